//! A goal as the tactics see it: its pieces, its history, and what its assumptions entail.

use std::cell::RefCell;
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::pieces::{Pieces, take};
use super::{Daring, View};
use crate::kernel::Sequent;
use crate::logic::{Expr, Name, Op, Sort, Spec, Theory};
use crate::search::conjecture::{Arrangement, Balance, Catalog, Usage, Vocabulary, any_element, has_all};
use crate::search::tree::{GoalId, LemmaId, Status, Tactic, Tree};

/// The entailments already asked about at a goal.
#[derive(Clone, Default)]
pub struct Answers {
    entailed: RefCell<FxHashMap<Expr, bool>>,
    /// Each with how many facts were proved when it was made.
    views: RefCell<Vec<(Daring, usize, Arc<View>)>>,
}

impl Answers {
    /// Those that still hold with more assumptions.
    pub fn inherited(&self) -> Self {
        let entailed =
            self.entailed.borrow().iter().filter(|&(_, &holds)| holds).map(|(&claim, _)| (claim, true)).collect();
        Self { entailed: RefCell::new(entailed), ..Self::default() }
    }
}

pub struct Situation<'a> {
    pub tree: &'a Tree,
    pub catalog: &'a Catalog,
    pub goal: GoalId,
    pub sequent: &'a Arc<Sequent>,
    pub spec: &'a Arc<Spec>,
    pub vocabulary: &'a Vocabulary,
    pub balance: Option<Arc<Balance>>,
    pub pieces: Pieces,
    /// The tactics that led here, nearest first, without the recalling of facts.
    pub history: Vec<Tactic>,
    answers: &'a Answers,
}

impl<'a> Situation<'a> {
    pub fn new(tree: &'a Tree, catalog: &'a Catalog, goal: GoalId, answers: &'a Answers) -> Self {
        let (sequent, lemma) = (&tree[goal].sequent, &tree[tree[goal].lemma]);
        let balance = catalog.balance(&lemma.spec);
        let mut pieces = Pieces::initial(balance.as_deref(), sequent.arguments());
        for call in sequent.calls() {
            pieces.record(&call.callee, catalog.balance(&call.callee).as_deref(), &call.args);
        }
        // What a rule has put around its holes is spoken for.
        if let Some(balance) = balance.as_ref().filter(|_| tree.path(goal).any(|id| tree[id].tactic == Tactic::Plan)) {
            let counted = sequent.witnesses().iter().zip(&balance.outputs).filter(|&(_, &is_counted)| is_counted);
            for piece in counted.flat_map(|(witness, _)| witness.pieces()).filter(|piece| piece.is_ground()) {
                take(&mut pieces.live, piece);
            }
        }
        let tactics = tree.path(goal).map(|above| tree[above].tactic).filter(|&t| t != Tactic::Lemma);
        // What a plan has done counts as one cover set, so that the search goes on below it as it would in a case.
        let tactics = tactics.dedup_by(|&a, &b| (a, b) == (Tactic::Plan, Tactic::Plan));
        let history = tactics.map(|tactic| if tactic == Tactic::Plan { Tactic::Cover } else { tactic }).collect();
        Self {
            tree,
            catalog,
            goal,
            sequent,
            spec: &lemma.spec,
            vocabulary: catalog.vocabulary(tree[goal].lemma),
            balance,
            pieces,
            history,
            answers,
        }
    }

    pub fn theory(&self) -> &'a Theory {
        &self.tree.file().theory
    }

    /// The goal, which must have no metavariables, with the facts applied that fit it.
    pub fn view(&self, daring: Daring) -> Arc<View> {
        let proved = self.proved_facts().count();
        if let Some((.., known)) = self.answers.views.borrow().iter().find(|own| (own.0, own.1) == (daring, proved)) {
            return known.clone();
        }
        let view = Arc::new(View::new(self, self.sequent.goal(), daring, None));
        self.answers.views.borrow_mut().push((daring, proved, view.clone()));
        view
    }

    /// The facts that are proved and may be used here.
    pub fn proved_facts(&self) -> impl Iterator<Item = LemmaId> {
        let (tree, user) = (self.tree, self.tree[self.goal].lemma);
        let is_above = move |lemma: LemmaId| {
            if tree.is_stated(lemma) { lemma.0 < tree[user].knows } else { tree[lemma].knows <= tree[user].knows }
        };
        let is_recalled = |lemma: LemmaId| self.sequent.definitions().recalled().contains(&self.tree[lemma].spec);
        (0..tree.lemmas().len()).map(LemmaId).filter(move |&lemma| {
            tree[lemma].spec.is_fact()
                && tree.can_build_on(lemma)
                && is_above(lemma)
                && !is_recalled(lemma)
                && !tree.reaches(lemma, user)
        })
    }

    /// The lemma that has this form, if there is one. Nothing at all if that has failed, or is still in
    /// progress above, for that is induction or a loop.
    pub fn stated_already(&self, arrangement: &Arrangement) -> Option<Option<LemmaId>> {
        let (tree, user) = (self.tree, self.tree[self.goal].lemma);
        let equals = self.catalog.with_form(&arrangement.form);
        let is_usable =
            |lemma: LemmaId| tree.can_build_on(lemma) || (tree.status(lemma) == Status::Open && !tree.is_stated(lemma));
        match equals.iter().copied().find(|&lemma| !tree.is_stated(lemma) || lemma.0 < tree[user].knows) {
            _ if equals.iter().any(|&lemma| tree.reaches(lemma, user)) => None,
            Some(lemma) => is_usable(lemma).then_some(Some(lemma)),
            None => Some(None),
        }
    }

    pub fn may_pose(&self, unnamed: &Spec) -> bool {
        // Under a bound it may be posed with any budget, so it must not be in progress with this one either.
        let bounded =
            self.spec.cost.filter(|_| !unnamed.is_fact()).map(|cost| Spec { cost: Some(cost), ..unnamed.clone() });
        bounded.iter().chain([unnamed]).all(|spec| self.stated_already(&self.catalog.arrange(spec)).is_some())
    }

    /// Whether the pieces of a goal can steer. In a rich spec, only a multiset equation or an invariant accounts for them.
    pub fn has_pieces(&self) -> bool {
        let vocabulary = self.vocabulary;
        !vocabulary.is_rich || vocabulary.asks_of_elements || self.balance.is_some() || vocabulary.invariant.is_some()
    }

    /// Whether its lemma is a statement with a `by`, or one that a `by` has named.
    pub fn has_plan(&self) -> bool {
        self.tree.file().plans.contains_key(&self.spec.name) || self.tree.file().reserves(self.spec.name)
    }

    /// The lemmas that the file states and that may be used here. Whoever wrote one meant it to be.
    pub fn given_facts(&self) -> impl Iterator<Item = Arc<Usage>> {
        self.proved_facts()
            .filter(|&lemma| self.tree.is_stated(lemma))
            .map(|lemma| self.catalog.usage(self.tree, lemma))
    }

    pub fn normalize(&self, formula: Expr) -> Expr {
        self.sequent.definitions().normalize(formula)
    }

    /// The assumptions that samples must be made to meet: what a call ensures holds of itself.
    pub fn constraints(&self) -> Expr {
        let ensured = self.sequent.calls().iter().flat_map(|call| call.callee.postcondition(&call.args).conjuncts());
        let ensured = ensured.collect_vec();
        Expr::all(self.sequent.assumptions().iter().copied().filter(|each| !ensured.contains(each)))
    }

    /// The assumptions in normal form, one conjunct at a time.
    pub fn assumed(&self) -> Vec<Expr> {
        self.normalize(Expr::all(self.sequent.assumptions().iter().copied())).conjuncts()
    }

    pub fn entails(&self, claim: Expr) -> bool {
        self.normalize(claim).conjuncts().into_iter().all(|part| self.entails_normal(part))
    }

    pub fn entails_normal(&self, claim: Expr) -> bool {
        *self.answers.entailed.borrow_mut().entry(claim).or_insert_with(|| self.sequent.context().entails(claim))
    }

    pub fn is_undecided(&self, formula: Expr) -> bool {
        !self.entails(formula) && !self.entails(formula.negated())
    }

    /// The name of one of the spec's functions, without the letter or number that an auxiliary has gained.
    pub fn family(&self, output: usize) -> &'static str {
        let name = self.spec.functions[output].as_str();
        let bare = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
        let bare = bare.strip_suffix(|letter: char| letter.is_ascii_uppercase()).unwrap_or(bare);
        if bare.is_empty() || self.tree.is_stated(self.tree[self.goal].lemma) { name } else { bare }
    }

    pub fn was_posed_by(&self, tactic: Tactic) -> bool {
        self.tree.posed_by(self.tree[self.goal].lemma) == Some(tactic)
    }

    /// The place of the input in which the output grows, if the lemma was posed for one.
    pub fn accumulator(&self) -> Option<usize> {
        (self.was_posed_by(Tactic::Accumulate) && self.balance.is_some()).then(|| self.spec.inputs.len() - 1)
    }

    /// How many of the moves above are of one of these tactics.
    pub fn count(&self, tactics: &[Tactic]) -> u32 {
        self.history.iter().filter(|tactic| tactics.contains(tactic)).count() as u32
    }

    /// The results of all calls so far.
    pub fn results(&self) -> Vec<Expr> {
        self.sequent.calls().iter().flat_map(|call| call.callee.results(&call.args)).collect()
    }

    /// Every constant and call result of a sort, consumed or not.
    pub fn terms(&self, sort: Sort) -> Vec<Expr> {
        self.sequent.constants().into_iter().chain(self.results()).filter(|term| term.sort() == sort).collect()
    }

    /// The sort to read other collections as: the spec's own kind of list, or else the theory's first.
    pub fn sequence(&self) -> Sort {
        let own = self.spec.outputs.iter().chain(&self.spec.inputs).map(|variable| variable.sort());
        own.chain(self.theory().sorts()).find(|sort| sort.is_sequence()).unwrap_or(Sort::Elem)
    }

    /// The live lists and trees.
    pub fn collections(&self) -> Vec<Expr> {
        self.pieces
            .live
            .iter()
            .copied()
            .filter(|piece| piece.sort().is_collection())
            .unique_with_hasher(FxBuildHasher)
            .collect()
    }

    /// The elements that matter from here on: all but those that a call has consumed.
    pub fn elements(&self) -> Vec<Expr> {
        let calls = self.sequent.calls().iter();
        let consumed =
            calls.flat_map(|call| self.catalog.balance(&call.callee).map_or_else(Vec::new, |b| b.flow(&call.args).0));
        let consumed = consumed.collect_vec();
        self.terms(Sort::Elem).into_iter().filter(|e| self.pieces.live.contains(e) || !consumed.contains(e)).collect()
    }

    /// The non-empty lists and trees that cover sets took apart, outermost first.
    pub fn compounds(&self) -> Vec<Expr> {
        let parts = self.sequent.arguments().iter().flat_map(|argument| argument.subterms());
        parts.filter(|part| part.sort().is_collection() && !part.args().is_empty()).collect()
    }

    /// Whether a piece is the one result of a call: built up, so not worth taking apart again.
    pub fn is_finished(&self, piece: Expr) -> bool {
        let Op::Call(function) = piece.op() else { return false };
        let is_from = |callee: &Spec| {
            callee.name == function.spec && (callee.outputs.len() == 1 || callee.name == self.spec.name)
        };
        self.sequent.calls().iter().any(|call| is_from(&call.callee))
    }

    /// For each list or tree to be found, its sort and the predicates that the goal asks of it.
    pub fn wants(&self) -> Vec<(Sort, Vec<Name>)> {
        // Of a disjunction that the assumptions do not settle, the first part that the outputs could meet.
        let demanded = |part: Expr| match part.op() {
            Op::Or if !part.subterms().any(|inner| matches!(inner.op(), Op::Predicate(_)) && !inner.is_ground()) => {
                Vec::new()
            }
            Op::Or if part.args().iter().any(|&case| case.is_ground() && self.entails(case)) => Vec::new(),
            Op::Or => part.args().iter().find(|case| !case.is_ground()).map_or_else(Vec::new, |case| case.conjuncts()),
            _ => vec![part],
        };
        let goal = self.normalize(self.sequent.goal()).conjuncts().into_iter().flat_map(demanded).collect_vec();
        let asked = |output: Expr| {
            let names = goal.iter().filter_map(|part| match part.op() {
                Op::Predicate(name) if part.args() == [output] => Some(name),
                _ => None,
            });
            (output.sort(), names.collect())
        };
        self.sequent
            .metavariables()
            .into_iter()
            .filter(|meta| meta.sort().is_collection())
            .map(asked)
            .unique_with_hasher(FxBuildHasher)
            .collect()
    }

    /// The predicates known to hold of a list or tree.
    pub fn properties(&self, term: Expr) -> Vec<Name> {
        let recalled = self.sequent.definitions().recalled().iter().flat_map(|fact| fact.ensures.subterms());
        let recalled = recalled.filter_map(|part| match (part.op(), part.args()) {
            (Op::Predicate(name), [only]) => Some((name, only.sort())),
            _ => None,
        });
        let candidates = self.vocabulary.properties.iter().copied().chain(recalled).unique_with_hasher(FxBuildHasher);
        candidates
            .filter(|&(_, sort)| sort == term.sort())
            .map(|(name, _)| name)
            .filter(|&name| self.entails(has_all(&[name], term)))
            .collect()
    }

    /// What is known of some terms alone, in the words of the spec.
    pub fn facts(&self, terms: &[Expr]) -> Vec<Expr> {
        let relations = terms.iter().filter(|term| term.sort().has_elements()).array_combinations();
        let relations = relations.flat_map(|[&first, &second]| self.relations(first, second));
        let properties = terms.iter().flat_map(|&term| has_all(&self.properties(term), term).conjuncts());
        relations.chain(properties).collect()
    }

    fn relations(&self, first: Expr, second: Expr) -> Vec<Expr> {
        let mut known = Vec::new();
        for (low, high) in [(first, second), (second, first)] {
            if self.vocabulary.order && self.entails(low.at_most(high)) {
                if (self.vocabulary.strict || self.vocabulary.equality) && self.entails(low.below(high)) {
                    return vec![low.below(high)];
                }
                known.push(low.at_most(high));
            }
        }
        if self.vocabulary.equality {
            let x = any_element();
            let candidates = match (first.sort() == Sort::Elem, second.sort() == Sort::Elem) {
                (true, true) => vec![first.equals(second), first.equals(second).negated()],
                (true, false) => vec![first.within(second), first.within(second).negated()],
                (false, true) => vec![second.within(first), second.within(first).negated()],
                (false, false) => vec![Expr::forall(x, x.within(first).implies(x.within(second).negated()))],
            };
            known.extend(candidates.into_iter().find(|&candidate| self.entails(candidate)));
        }
        known
    }
}
