//! Limits, switches, refutations and steps by hand.

use super::{SORT, rules, searched, settings, workspace};
use crate::logic::Name;
use crate::search::{
    GoalId, LemmaId, MoveId, Outcome, Presence, Proposal, Scope, Settings, Status, Stop, Tactic, Workspace,
};
use crate::syntax::Notation;
use crate::telling::title;

const FIRST: LemmaId = LemmaId(0);

fn without(tactics: &[Tactic]) -> Settings {
    Settings { disabled: tactics.iter().copied().collect(), ..settings(false) }
}

fn counterexample(source: &str) -> Option<String> {
    let workspace = searched(source, Settings { max_nodes: 3000, ..settings(false) });
    match workspace.outcome(FIRST) {
        Outcome::Refuted(input) => Some(workspace.input_text(FIRST, &input, Notation::Ascii)),
        _ => None,
    }
}

/// Applies the cheapest move of this tactic that has a step with this title.
fn by_hand(workspace: &mut Workspace, goal: GoalId, tactic: Tactic, wanted: &str) -> MoveId {
    let has_step =
        |proposal: &Proposal| proposal.steps.iter().any(|step| title(step, Notation::Ascii).ends_with(wanted));
    let proposal = workspace
        .proposals(goal)
        .into_iter()
        .filter(|each| each.tactic == tactic)
        .find(has_step)
        .unwrap_or_else(|| panic!("no move `{wanted}`"));
    workspace.attach(goal, proposal, true).unwrap()
}

#[test]
fn counterexamples_are_smallest() {
    assert_eq!(counterexample(include_str!("../../../proofs/impossible/strict-sort.spec")).unwrap(), "X = <0, 0>");
    assert_eq!(counterexample(include_str!("../../../proofs/impossible/strict-split.spec")).unwrap(), "a = 0, X = <0>");
    assert_eq!(counterexample(include_str!("../../../proofs/impossible/min-of-anything.spec")).unwrap(), "X = <>");
}

#[test]
fn an_output_that_exists_but_cannot_be_computed_is_not_refuted() {
    assert_eq!(counterexample("spec above[a: Elem] -> b: Elem ensures a < b"), None);
    assert_eq!(counterexample("spec Long[a: Elem] -> V: List ensures Size[V] = 40"), None);
}

#[test]
fn an_output_that_is_only_too_large_for_sampling_casts_no_doubt() {
    let few = Tactic::all().filter(|tactic| ![Tactic::Solve, Tactic::Cover].contains(tactic)).collect::<Vec<_>>();
    let workspace = searched(include_str!("../../../proofs/reported/stutter.spec"), without(&few));
    assert_eq!((workspace[FIRST].stop, &workspace[FIRST].doubt), (Some(Stop::MovesRanOut), &None));
}

#[test]
fn a_failed_spec_says_why_and_the_next_is_still_proved() {
    let workspace = searched(&format!("spec above[a: Elem] -> b: Elem ensures a < b\n{SORT}"), settings(false));
    assert!(matches!(workspace.outcome(FIRST), Outcome::Unknown { stop: Some(Stop::MovesRanOut), .. }));
    assert!(matches!(workspace.outcome(LemmaId(1)), Outcome::Proved(_)));
}

#[test]
fn limits_stop_the_search_and_raising_them_resumes_it() {
    let no_time = Settings { timeout: std::time::Duration::ZERO, ..settings(false) };
    for (limited, stop) in
        [(Settings { max_nodes: 8, ..settings(false) }, Stop::MemoryLimit), (no_time, Stop::TimeLimit)]
    {
        let mut workspace = searched(SORT, limited);
        assert_eq!((workspace.status(FIRST), workspace[FIRST].stop), (Status::Open, Some(stop)));
        workspace.set_settings(settings(false));
        workspace.run();
        assert_eq!(workspace.status(FIRST), Status::Proved);
    }
}

#[test]
fn the_stuck_goal_is_the_case_that_got_nowhere() {
    let all_but_covers: Vec<Tactic> =
        Tactic::all().filter(|tactic| ![Tactic::Solve, Tactic::Cover].contains(tactic)).collect();
    let workspace = searched(SORT, without(&all_but_covers));
    let Outcome::Unknown { stop: Some(Stop::MovesRanOut), stuck } = workspace.outcome(FIRST) else {
        panic!("it was settled")
    };
    assert_eq!(workspace[stuck].sequent.goal().to_string(), "M[V*] = M[a0 :: U0] and IsSorted[V*]");
}

#[test]
fn a_tactic_that_is_off_is_not_used() {
    let workspace = searched(SORT, without(&[Tactic::Pair, Tactic::Cascade]));
    assert_eq!(workspace.status(FIRST), Status::Proved);
    assert!(workspace.moves().iter().all(|each| each.tactic != Tactic::Pair));
}

#[test]
fn a_precondition_that_never_holds_is_noticed() {
    let workspace = workspace(
        &format!("spec F[a: Elem, X: List] -> V: List requires a in X and a < X ensures V = X\n{SORT}"),
        settings(false),
    );
    assert!(workspace.seems_vacuous(FIRST));
    assert!(!workspace.seems_vacuous(LemmaId(1)));
}

#[test]
fn insert_sort_can_be_derived_by_hand_and_pruned_again() {
    let mut workspace = workspace(SORT, settings(false));
    let root = workspace[FIRST].root;
    let cover = by_hand(&mut workspace, root, Tactic::Cover, "cover set on X0");
    let [empty, mut goal] = workspace[cover].subgoals[..] else { panic!("two cases") };
    by_hand(&mut workspace, empty, Tactic::Solve, "V* := <>");
    for (tactic, wanted) in [(Tactic::Induction, "induction on U0"), (Tactic::Pair, "lemma Insert")] {
        let taken = by_hand(&mut workspace, goal, tactic, wanted);
        goal = workspace[taken].subgoals[0];
    }
    by_hand(&mut workspace, goal, Tactic::Solve, "V* := Insert[a0, Sort[U0]]");
    assert_eq!(workspace.status(FIRST), Status::Open, "the lemma is still to be proved");

    let insert = workspace.lemma_named(Name::new("Insert")).unwrap();
    workspace.set_scope(Scope::Subtree(workspace[insert].root));
    workspace.run();
    assert_eq!(rules(&workspace.best_solution(FIRST).unwrap())[1], "Sort[a :: U] = Insert[a, Sort[U]]");

    workspace.set_presence(cover, Presence::Pruned);
    assert!(workspace.solutions(FIRST, 1).is_empty());
    workspace.set_presence(cover, Presence::Active);
    assert_eq!(workspace.status(FIRST), Status::Proved);
}

#[test]
fn tactics_are_listed_by_cost_under_distinct_keys() {
    assert!(Tactic::all().map(Tactic::cost).is_sorted());
    assert!(Tactic::all().all(|tactic| Tactic::from_key(tactic.key()) == Some(tactic)));
}

#[test]
fn the_manual_lists_every_tactic() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/rules.md");
    let manual = std::fs::read_to_string(path).unwrap();
    let rows =
        Tactic::all().map(|tactic| format!("| `{}` | {} | {} |\n", tactic.key(), tactic.cost(), tactic.summary()));
    let table =
        format!("<!-- tactics -->\n| Tactic | Cost | What it proposes |\n|---|---|---|\n{}", rows.collect::<String>());
    let listed = &manual[manual.find("<!-- tactics -->").unwrap()..manual.find("<!-- end -->").unwrap()];
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(path, manual.replace(listed, &table)).unwrap();
    } else {
        assert_eq!(listed, table, "run the tests with UPDATE_DOCS=1");
    }
}

#[test]
fn predicates_that_use_each_other_twice_do_not_take_exponential_time() {
    let chain = (1..60).map(|n| format!("predicate P{n}[List] P{n}[X] := P{m}[X] iff not P{m}[X]\n", m = n - 1));
    let source = format!("predicate P0[List] P0[X] := IsSorted[X]\n{}", chain.collect::<String>());
    let source = format!("{source}spec F[X: List] -> V: List ensures M[V] = M[X] and P59[V]");
    assert_ne!(searched(&source, Settings { max_nodes: 20, ..settings(false) }).status(FIRST), Status::Proved);
}
