//! The table of tactics. A tactic looks at a goal and proposes moves; a new one is a file and a row.

mod calls;
mod cascade;
mod characterize;
mod close;
mod compare;
mod conquer;
mod cover;
mod cover_output;
mod divide;
mod fact;
mod generalize;
mod inspect;
mod pair;
mod prepare;
mod question;

use super::offers::Offers;
use super::situation::Situation;
use super::tree::Cost;

struct Row {
    key: &'static str,
    cost: Cost,
    summary: &'static str,
    /// Whether the search tries it at a goal. This keeps moves in one order: covers, comparisons, calls.
    is_timely: fn(&Situation) -> bool,
    propose: fn(&Situation, &mut Offers),
}

macro_rules! tactics {
    ($($variant:ident: $key:literal, $cost:literal, $is_timely:expr, $propose:path, $summary:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Tactic { $($variant),* }

        const ALL: &[Tactic] = &[$(Tactic::$variant),*];
        const ROWS: &[Row] =
            &[$(Row { key: $key, cost: $cost, summary: $summary, is_timely: $is_timely, propose: $propose }),*];
    };
}

// In order of cost, which is the order in which they are tried at a goal.
tactics! {
    Lemma: "lemma", 0, characterize::is_timely, characterize::propose, "conjecture and prove a simpler form of a predicate";
    Solve: "solve", 0, |_| true, close::propose, "build the witnesses from the pieces, or find a contradiction";
    Fact: "fact-induction", 0, |at| at.spec.is_fact(), fact::propose, "prove a fact from its smaller instances";
    Halves: "divide-input", 0, conquer::follows_cover, conquer::propose_halves_of_input, "halve the input, after divide-and-conquer";
    Cover: "cover", 1, cover::is_timely, cover::propose, "cover set on an input or on a part of one";
    Order: "order", 1, compare::only_elements, compare::propose_needed, "the comparison that a witness needs, among elements only";
    Condition: "condition", 1, compare::has_conditions, compare::propose_stated, "a comparison that the goal itself makes";
    Branch: "branch", 1, question::awaits_answer, question::propose_branch, "cases on the answer of a Boolean call";
    OutputHead: "output-head", 1, cover_output::follows_cover, cover_output::propose_head, "induction on a metavariable, after cover-output";
    Question: "question", 1, question::has_questions, question::propose_next_question, "a lemma that decides the next condition that the goal states";
    Compare: "compare", 2, compare::is_timely, compare::propose, "two constants: cases on the order of two elements";
    Induction: "induction", 2, calls::is_timely, calls::propose_induction, "a recursive call on parts of the inputs";
    Known: "known", 2, calls::knows_specs, calls::propose_known, "a call of an earlier spec of the file";
    Emptiness: "emptiness", 2, question::minds_emptiness, question::propose_emptiness, "cases on whether a list or tree is empty";
    Grow: "grow", 3, close::may_grow, close::propose_larger, "build witnesses that repeat pieces";
    CompareOtherwise: "compare-otherwise", 3, compare::is_timely, compare::propose_others, "two constants, with the ties in another case";
    Halve: "halve", 3, divide::minds_sizes, divide::propose_halves, "cut a piece into halves, where sizes matter";
    TakeOut: "take-out", 3, divide::minds_membership, divide::propose_removal, "take an element out of a piece that holds it";
    Pair: "pair", 4, calls::is_timely, pair::propose, "pair multisets: a lemma that joins two pieces";
    Split: "split", 4, divide::minds_order, divide::propose_split, "split a piece around an element";
    Test: "test", 4, calls::is_timely, question::propose_lemma, "a lemma that decides a condition";
    Extreme: "extreme", 4, divide::minds_extremes, divide::propose_extreme, "take the least or the greatest element out of a piece";
    Generalize: "generalize", 4, generalize::is_timely, generalize::propose, "the whole goal as a lemma, with a fixed argument of a predicate set free";
    DivideAndConquer: "divide-and-conquer", 5, conquer::is_at_start, conquer::propose_cover, "the cover set of no, one, and more elements";
    CoverOutput: "cover-output", 5, conquer::is_at_start, cover_output::propose, "cover set on the output";
    FreeInduction: "free-induction", 5, calls::may_rearrange, calls::propose_free_induction, "a recursive call on rearranged pieces";
    Flatten: "flatten", 6, prepare::has_whole_trees, prepare::propose_on_lists, "the whole goal as a lemma on lists instead of trees";
    Convert: "convert", 6, calls::is_timely, pair::propose_conversion, "a lemma that reshapes one piece";
    Inspect: "inspect", 6, inspect::is_timely, inspect::propose, "the whole goal as a lemma that can take a recursive call's result apart";
    Cascade: "cascade", 7, cascade::is_timely, cascade::propose, "cascading: the whole goal as a lemma";
    Arrange: "arrange", 10, prepare::has_whole_inputs, prepare::propose_on_arranged_lists, "the whole goal as a lemma on lists with some property of the file";
}

impl Tactic {
    pub fn all() -> impl Iterator<Item = Self> {
        ALL.iter().copied()
    }

    /// Its name on the command line and in saved states.
    pub fn key(self) -> &'static str {
        ROWS[self as usize].key
    }

    pub fn from_key(key: &str) -> Option<Self> {
        Self::all().find(|tactic| tactic.key() == key)
    }

    pub fn summary(self) -> &'static str {
        ROWS[self as usize].summary
    }

    /// The least that one of its moves costs.
    pub fn cost(self) -> Cost {
        ROWS[self as usize].cost
    }

    /// Whether its moves end a branch without a call, so that no alternative could be better.
    pub(super) fn closes_directly(self) -> bool {
        matches!(self, Self::Solve | Self::Grow)
    }

    /// Whether it makes sense at all at a goal.
    pub(super) fn suits(self, at: &Situation) -> bool {
        match self {
            Self::Solve | Self::Cover => true,
            Self::Lemma | Self::Fact => (ROWS[self as usize].is_timely)(at),
            Self::Halves | Self::OutputHead | Self::CoverOutput => {
                !at.spec.is_fact() && (ROWS[self as usize].is_timely)(at)
            }
            _ => !at.spec.is_fact(),
        }
    }

    pub(super) fn is_timely(self, at: &Situation) -> bool {
        // These two covers differ from the plain one only in the move that follows them.
        let is_in_turn = match at.history.first() {
            Some(Self::DivideAndConquer) if conquer::follows_cover(at) => matches!(self, Self::Solve | Self::Halves),
            Some(Self::CoverOutput) => matches!(self, Self::Solve | Self::OutputHead),
            _ if question::awaits_answer(at) => matches!(self, Self::Solve | Self::Branch),
            _ => true,
        };
        is_in_turn && self.suits(at) && (ROWS[self as usize].is_timely)(at)
    }

    pub(super) fn propose(self, at: &Situation, offers: &mut Offers) {
        (ROWS[self as usize].propose)(at, offers);
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TacticSet(u64);

impl TacticSet {
    pub fn contains(self, tactic: Tactic) -> bool {
        self.0 >> tactic as u64 & 1 == 1
    }

    pub fn with(self, tactic: Tactic) -> Self {
        Self(self.0 | 1 << tactic as u64)
    }

    pub fn without(self, tactic: Tactic) -> Self {
        Self(self.0 & !(1 << tactic as u64))
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub(super) fn first_absent(self) -> Option<Tactic> {
        ALL.get(self.0.trailing_ones() as usize).copied()
    }
}

impl FromIterator<Tactic> for TacticSet {
    fn from_iter<I: IntoIterator<Item = Tactic>>(tactics: I) -> Self {
        tactics.into_iter().fold(Self::default(), Self::with)
    }
}
