//! The algorithms found for a lemma, numbered as `prove --all` numbers them.

use std::sync::Arc;
use std::time::Instant;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::algorithm::RewriteRule;
use crate::kernel::{Action, Inference, Proof};
use crate::search::{LemmaId, MoveId, Solution, Status, Workspace};
use crate::telling::nickname;

/// The most that are listed for one lemma.
pub const MAX_LISTED: usize = 200;

#[derive(Clone, Debug)]
pub struct Found {
    /// From 1; nothing for a proof that is not in the list.
    pub number: Option<usize>,
    pub nickname: Option<String>,
    pub solution: Solution,
}

#[derive(Default)]
pub struct Catalog {
    pub listed: Vec<Arc<Found>>,
    /// The same, the most notable first: the one that others call, those with a name, the simplest.
    pub notable: Vec<Arc<Found>>,
    /// For each move, the first of `notable` that takes it.
    pub standing: FxHashMap<MoveId, usize>,
    /// The workspace's revision when this was made.
    revision: u64,
}

impl Catalog {
    fn of(workspace: &Workspace, lemma: LemmaId) -> Self {
        let mut catalog = Self { revision: workspace.revision(), ..Self::default() };
        if workspace.status(lemma) != Status::Proved {
            return catalog;
        }
        for (index, solution) in workspace.solutions(lemma, MAX_LISTED).into_iter().enumerate() {
            let is_free = |name: &String| catalog.listed.iter().all(|found| found.nickname.as_ref() != Some(name));
            let nickname = nickname(&solution.theorem).filter(is_free);
            catalog.listed.push(Arc::new(Found { number: Some(index + 1), nickname, solution }));
        }
        catalog.notable = catalog.listed.iter().cloned().sorted_by_key(|found| found.nickname.is_none()).collect();
        if let Some(used) = workspace.best_solution(lemma).filter(|_| !workspace.is_stated(lemma)) {
            catalog.notable.insert(0, catalog.identify(used));
        }
        for (standing, found) in catalog.notable.iter().enumerate().rev() {
            catalog.standing.extend(found.solution.moves.iter().map(|&id| (id, standing)));
        }
        catalog
    }

    /// The listed algorithm with this proof, if there is one.
    pub fn identify(&self, solution: Solution) -> Arc<Found> {
        let listed = self.listed.iter().find(|found| found.solution.moves == solution.moves).cloned();
        listed.unwrap_or_else(|| Arc::new(Found { number: None, nickname: None, solution }))
    }

    pub fn through(&self, id: MoveId) -> Option<&Arc<Found>> {
        self.notable.get(*self.standing.get(&id)?)
    }
}

/// Catalogs may take one part in this many of the time, so that keys seldom wait for one.
const CATALOG_SHARE: u32 = 100;

/// The catalog of each lemma that was looked at.
#[derive(Default)]
pub struct Catalogs {
    known: FxHashMap<LemmaId, Arc<Catalog>>,
    empty: Arc<Catalog>,
    is_growing: bool,
    /// While the tree grows, none is made anew before this.
    next: Option<Instant>,
}

impl Catalogs {
    pub fn of(&self, lemma: LemmaId) -> &Arc<Catalog> {
        self.known.get(&lemma).unwrap_or(&self.empty)
    }

    pub fn clear(&mut self) {
        self.known.clear();
    }

    pub fn set_growing(&mut self, is_growing: bool) {
        self.is_growing = is_growing;
    }

    pub fn refresh(&mut self, workspace: &Workspace, lemma: LemmaId) {
        let started = Instant::now();
        let may_wait = |known: &Catalog| self.is_growing && Some(started) < self.next && !known.listed.is_empty();
        if self.known.get(&lemma).is_none_or(|known| known.revision != workspace.revision() && !may_wait(known)) {
            self.known.insert(lemma, Catalog::of(workspace, lemma).into());
            self.next = Some(started + started.elapsed() * CATALOG_SHARE);
        }
    }
}

impl Found {
    /// As short as can be, for a row of the tree.
    pub fn tag(&self) -> Option<String> {
        self.nickname.clone().or_else(|| Some(format!("#{}", self.number?)))
    }

    pub fn name(&self) -> String {
        let own = self.solution.theorem.spec().title();
        self.nickname.clone().unwrap_or_else(|| {
            self.number.filter(|&number| number > 1).map_or(own.clone(), |number| format!("{own} #{number}"))
        })
    }
}

/// The algorithm on show.
pub struct Shown {
    pub found: Arc<Found>,
    /// Each rule, with the steps that conclude its branches of the proof.
    pub rules: Vec<(RewriteRule, Vec<Arc<Inference>>)>,
}

impl Shown {
    pub fn new(found: Arc<Found>) -> Self {
        let theorem = &found.solution.theorem;
        let owners = theorem.lemmas().iter().chain([theorem]);
        let ends: FxHashMap<_, _> = owners.map(|owner| (owner.spec().name, branch_ends(owner.proof()))).collect();
        let with_ends = |rule: &RewriteRule| {
            let own = ends.get(&rule.function.spec)?.get(rule.branches.clone())?;
            Some((rule.clone(), own.iter().copied().cloned().collect()))
        };
        let rules = theorem.algorithm().rules.iter().filter_map(with_ends).collect();
        Self { found, rules }
    }
}

/// A step that ends each branch with a rule. Once the witnesses are settled, further cases make no branches.
fn branch_ends(proof: &Proof) -> Vec<&Arc<Inference>> {
    let inference = proof.inference();
    match inference.step().action {
        Action::Absurd => Vec::new(),
        _ if inference.sequent().is_settled() || proof.subproofs().is_empty() => {
            vec![proof.inferences().find(|end| end.step().action == Action::Conclude).unwrap_or(inference)]
        }
        _ => proof.subproofs().iter().flat_map(branch_ends).collect(),
    }
}
