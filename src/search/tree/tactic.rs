//! The names and prices of the tactics. What each one does is in `tactics`.

use super::Cost;

macro_rules! tactics {
    ($($variant:ident: $key:literal, $cost:literal, $summary:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Tactic { $($variant),* }

        const ALL: &[Tactic] = &[$(Tactic::$variant),*];
        const ROWS: &[Row] = &[$(Row { key: $key, cost: $cost, summary: $summary }),*];
    };
}

struct Row {
    key: &'static str,
    cost: Cost,
    summary: &'static str,
}

// In order of cost, which is the order in which they are tried at a goal.
tactics! {
    Lemma: "lemma", 0, "conjecture and prove a simpler form of a predicate";
    Plan: "by", 0, "do what the `by` of the statement says";
    Solve: "solve", 0, "build the witnesses from the pieces, or find a contradiction";
    Permute: "permute", 0, "take a known element to the front of a list, where order does not count";
    Fact: "fact-induction", 0, "conclude from proved facts and the induction hypothesis";
    Cases: "cases", 0, "take a goal without metavariables apart";
    Rebuild: "rebuild", 0, "put the pieces together so that an invariant holds, by a lemma if need be";
    Tighten: "tighten", 0, "a lemma that also says how the measures of an invariant change, so that a caller can repair its node";
    Halves: "divide-input", 0, "halve the input, after divide-and-conquer";
    Cover: "cover", 1, "cover set on an input or on a part of one";
    Induct: "induct", 1, "cover set where the definitions of such a goal are stuck";
    Witness: "witness", 1, "the witness, or the test, that samples pick among small terms";
    Order: "order", 1, "the comparison that a witness needs, among elements only";
    Condition: "condition", 1, "a comparison that the goal itself makes";
    Branch: "branch", 1, "cases on the answer of a Boolean call";
    OutputHead: "output-head", 1, "induction on a metavariable, after cover-output";
    Question: "question", 1, "a lemma that decides the next condition that the goal states";
    Laws: "laws", 2, "conclude from laws that samples suggest about two functions, or go back from a stated lemma";

    Tuple: "tuple", 2, "the whole goal as a lemma that also gives what each step would compute anew";
    OutputLast: "output-last", 2, "the last element of the output, after cover-output";
    Compare: "compare", 2, "two constants: cases on the order of two elements";
    Induction: "induction", 2, "a recursive call on parts of the inputs, or on what the unfolded goal asks for";
    Known: "known", 2, "a call of an earlier spec of the file";
    Emptiness: "emptiness", 2, "cases on whether a list or tree is empty";
    Strengthen: "strengthen", 3, "a lemma that says what is stuck of more terms";
    Equate: "equate", 3, "a lemma that equates a term in the way with a small one";
    ArrangeFirst: "arrange-first", 3, "as arrange, where a bound on cost leaves just the time for it";
    Compose: "compose", 3, "as witness, with calls on built terms and with the functions of the spec";
    CompareOtherwise: "compare-otherwise", 3, "two constants, with the ties in another case";
    Halve: "halve", 3, "cut a piece into halves, where sizes matter";
    TakeOut: "take-out", 3, "take an element out of a piece that holds it";
    Residual: "residual", 4, "what the recursive calls leave to do, as a lemma on their results";
    OutputShape: "output-shape", 4, "a constructor on recursive calls, with a lemma for their arguments";
    OutputSizes: "output-sizes", 4, "a lemma for the sizes of the outputs, and one for outputs of given sizes";
    Accumulate: "accumulate", 4, "the whole goal as a lemma with one more input, in which the output grows";
    Pair: "pair", 4, "pair multisets: a lemma that joins two pieces";
    Split: "split", 4, "split a piece around an element";
    Test: "test", 4, "a lemma that decides a condition";
    Extreme: "extreme", 4, "take the least or the greatest element out of a piece";
    DivideAndConquer: "divide-and-conquer", 5, "the cover set of no, one, and more elements";
    CoverOutput: "cover-output", 5, "cover set on the output";
    FreeInduction: "free-induction", 5, "a recursive call on rearranged pieces";
    Flatten: "flatten", 6, "the whole goal as a lemma on lists instead of trees";
    Convert: "convert", 6, "a lemma that reshapes one piece";
    Inspect: "inspect", 6, "the whole goal as a lemma that can take a recursive call's result apart";
    Cascade: "cascade", 7, "cascading: the whole goal as a lemma";
    SplitThree: "split-three", 9, "split a piece into what is below, equal to and above an element, and recurse";
    Arrange: "arrange", 10, "the whole goal as a lemma on lists or trees with some property of the file";
    Sample: "sample", 10, "as compose and residual, where a multiset equation has steered in vain";
}

impl Tactic {
    /// The names of tactics that a release had and samples have replaced. Switching one off is no error.
    pub const RETIRED: [&str; 2] = ["grow", "generalize"];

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

    /// Whether its lemmas may well be as hard as the goal.
    pub fn is_speculative(self) -> bool {
        !matches!(
            self,
            Self::Lemma
                | Self::Plan
                | Self::Fact
                | Self::Cases
                | Self::Induct
                | Self::Cover
                | Self::Witness
                | Self::Laws
                | Self::Strengthen
                | Self::Equate
                | Self::Compose
                | Self::OutputSizes
                | Self::Permute
                | Self::Rebuild
                | Self::Tighten
        )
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

    pub fn first_absent(self) -> Option<Tactic> {
        ALL.get(self.0.trailing_ones() as usize).copied()
    }
}

impl FromIterator<Tactic> for TacticSet {
    fn from_iter<I: IntoIterator<Item = Tactic>>(tactics: I) -> Self {
        tactics.into_iter().fold(Self::default(), Self::with)
    }
}
