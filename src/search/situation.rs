//! A goal as the tactics see it: its pieces, its history, and what its assumptions entail.

use std::cell::RefCell;
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::balance::{Balance, Pieces};
use super::vocabulary::Vocabulary;
use super::{GoalId, Tactic, TacticSet, Workspace};
use crate::kernel::Sequent;
use crate::logic::{Expr, Name, Op, Sort, Spec};

/// The entailments already asked about at a goal.
#[derive(Clone, Default)]
pub struct Answers(RefCell<FxHashMap<Expr, bool>>);

impl Answers {
    /// Those that still hold with more assumptions.
    pub fn inherited(&self) -> Self {
        Self(RefCell::new(
            self.0.borrow().iter().filter(|&(_, &holds)| holds).map(|(&claim, _)| (claim, true)).collect(),
        ))
    }
}

pub struct Situation<'a> {
    pub workspace: &'a Workspace,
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
    pub fn new(workspace: &'a Workspace, goal: GoalId, answers: &'a Answers) -> Self {
        let (sequent, lemma) = (&workspace[goal].sequent, &workspace[workspace[goal].lemma]);
        let balance = workspace.catalog.balance(&lemma.spec);
        let mut pieces = Pieces::initial(balance.as_deref(), sequent.arguments());
        for call in sequent.calls() {
            pieces.record(&call.callee, workspace.catalog.balance(&call.callee).as_deref(), &call.args);
        }
        let history =
            workspace.path(goal).map(|above| workspace[above].tactic).filter(|&t| t != Tactic::Lemma).collect();
        Self {
            workspace,
            goal,
            sequent,
            spec: &lemma.spec,
            vocabulary: &lemma.vocabulary,
            balance,
            pieces,
            history,
            answers,
        }
    }

    /// The tactics that the search does not try here.
    pub fn held_back(&self) -> TacticSet {
        Tactic::all().filter(|tactic| !tactic.is_timely(self)).collect()
    }

    pub fn normalize(&self, formula: Expr) -> Expr {
        self.sequent.definitions().normalize(formula)
    }

    /// The assumptions in normal form, one conjunct at a time.
    pub fn assumed(&self) -> Vec<Expr> {
        self.normalize(Expr::all(self.sequent.assumptions().iter().copied())).conjuncts()
    }

    pub fn entails(&self, claim: Expr) -> bool {
        self.normalize(claim).conjuncts().into_iter().all(|part| self.entails_normal(part))
    }

    pub fn entails_normal(&self, claim: Expr) -> bool {
        *self.answers.0.borrow_mut().entry(claim).or_insert_with(|| self.sequent.context().entails(claim))
    }

    pub fn is_undecided(&self, formula: Expr) -> bool {
        !self.entails(formula) && !self.entails(formula.negated())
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
        own.chain(self.workspace.file.theory.sorts()).find(|sort| sort.is_sequence()).unwrap_or(Sort::Elem)
    }

    /// The live lists and trees.
    pub fn collections(&self) -> Vec<Expr> {
        self.pieces.live.iter().copied().filter(|piece| piece.sort().is_collection()).unique().collect()
    }

    /// The elements that matter from here on: all but those that a call has consumed.
    pub fn elements(&self) -> Vec<Expr> {
        let calls = self.sequent.calls().iter();
        let consumed = calls.flat_map(|call| {
            self.workspace.catalog.balance(&call.callee).map_or_else(Vec::new, |b| b.flow(&call.args).0)
        });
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
            .unique()
            .collect()
    }

    /// The predicates known to hold of a list or tree.
    pub fn properties(&self, term: Expr) -> Vec<Name> {
        let recalled = self.sequent.definitions().recalled().iter().flat_map(|fact| fact.ensures.subterms());
        let recalled = recalled.filter_map(|part| match (part.op(), part.args()) {
            (Op::Predicate(name), [only]) => Some((name, only.sort())),
            _ => None,
        });
        let candidates = self.vocabulary.properties.iter().copied().chain(recalled).unique();
        candidates
            .filter(|&(_, sort)| sort == term.sort())
            .map(|(name, _)| name)
            .filter(|&name| self.entails(has_all(&[name], term)))
            .collect()
    }
}

/// States that each of some predicates holds of `term`.
pub fn has_all(properties: &[Name], term: Expr) -> Expr {
    Expr::all(properties.iter().map(|&name| Expr::new(Op::Predicate(name), [term])))
}
