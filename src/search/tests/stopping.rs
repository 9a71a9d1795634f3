//! A search can be stopped anywhere, and is none the worse for it.

use std::time::Duration;

use super::{SORT, rules, searched, settings, workspace};
use crate::deadline::{self, Deadline};
use crate::kernel::{Action, Inference, Rejection, Rule, Step};
use crate::search::{LemmaId, Outcome, Pick, Proposal, Settings, Shelf, Status, Stop, Tactic, Workspace};

/// Between them they use pieces, samples, laws, the shapes of an invariant, and a bound.
const SOURCES: [&str; 5] = [
    SORT,
    include_str!("../../../proofs/laws/reverse.spec"),
    include_str!("../../../proofs/numbers/count.spec"),
    include_str!("../../../proofs/cost/fibonacci.spec"),
    include_str!("../../../proofs/balanced/leftist-merge.spec"),
];

#[test]
fn a_search_that_is_stopped_again_and_again_still_finds_its_proofs() {
    for (source, seed) in SOURCES.into_iter().zip(0..) {
        let (mut rng, mut workspace) = (fastrand::Rng::with_seed(seed), workspace(source, settings(false)));
        let mut stops = 0;
        loop {
            let effort = |workspace: &Workspace| workspace.lemmas().iter().map(|each| each.effort).sum::<usize>();
            let (before, checkpoints) = (effort(&workspace), 1 << rng.u32(..16));
            deadline::stopped_after(rng.u32(..checkpoints), || workspace.advance());
            stops += usize::from(effort(&workspace) == before);
            if !workspace.advance() {
                break;
            }
        }
        assert!(stops > 5, "{stops} stops in {source}");
        assert!(workspace.specs().all(|spec| matches!(workspace.outcome(spec), Outcome::Proved(_))), "{source}");
        let mut rejections = workspace.moves().iter().filter_map(|each| each.rejection.as_ref());
        assert_eq!(rejections.find(|(_, why)| !matches!(why, Rejection::TooCostly { .. })), None);
    }
}

#[test]
fn a_move_that_there_is_no_time_to_check_is_neither_proved_nor_refused() {
    let source = "lemma L[a: Elem, b: Elem, c: Elem, X: List]
        requires IsSorted[a :: b :: c :: a :: b :: c :: X] ensures a = c and IsSorted[c :: b :: a :: X]";
    let mut workspace = workspace(source, settings(false));
    let (lemma, root) = (LemmaId(0), workspace[LemmaId(0)].root);
    let step = Inference::new(&workspace[root].sequent, Step { rule: Rule::Conclude, action: Action::Conclude });
    let closing = Proposal { tactic: Tactic::Solve, cost: 0, steps: vec![step.unwrap()] };
    let id = deadline::stopped_after(0, || workspace.attach(root, closing, true)).unwrap();
    assert_eq!((workspace[id].status, &workspace[id].rejection), (Status::Open, &None));
    workspace.advance();
    assert_eq!((workspace[id].status, workspace.status(lemma)), (Status::Proved, Status::Proved));
}

#[test]
fn with_no_time_left_the_first_algorithm_is_still_given() {
    let (workspace, sort) = (searched(SORT, settings(true)), LemmaId(0));
    let (listed, cheapest) = Deadline::after(Duration::ZERO).govern(|| {
        let mut shelf = Shelf::new(200);
        shelf.stock(&workspace, sort);
        (shelf.algorithms(&workspace, sort, 200), shelf.solution(&workspace, sort, Pick::Cheapest))
    });
    let all = workspace.solutions(sort, 200);
    assert!(listed.len() < all.len() && cheapest.is_some());
    assert_eq!(rules(&listed[0]), rules(&all[0]));
    assert!(deadline::omissions().contains(&"listing the alternatives"));
}

#[test]
fn the_search_without_a_missed_bound_is_within_the_time_limit() {
    let source = include_str!("../../../proofs/unprovable/linear-sort.spec");
    let timeout = Duration::from_secs(1000);
    for (spent, is_reached) in [(timeout / 10 * 9, true), (timeout, false)] {
        let mut workspace = workspace(source, Settings { timeout, ..settings(false) });
        workspace.set_head_start(spent);
        workspace.run();
        let lemma = &workspace[LemmaId(0)];
        assert_eq!((lemma.stop, lemma.effort, lemma.reached.is_some()), (Some(Stop::TimeLimit), 0, is_reached));
    }
}
