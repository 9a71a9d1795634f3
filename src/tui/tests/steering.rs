use super::Driver;
use crate::search::{GoalId, LemmaId, MoveId, Status, Tactic};
use crate::store::Place;
use crate::tui::state::{Prover, Shift};

fn nodes(driver: &Driver) -> usize {
    driver.navigator.workspace().moves().len()
}

fn sort_by_hand() -> Driver {
    let mut driver = Driver::example("sort");
    driver.shows("prover off").apply("cover set on X₀").at("case X₀ = ⟨⟩").apply("V* := ⟨⟩").at("case X₀ = a₀ :: U₀");
    driver.apply("induction on U₀").at("open goal").apply("pair multisets: lemma Insert");
    driver.apply("V* := Insert[a₀, Sort[U₀]]").at("lemma Insert");
    driver
}

#[test]
fn insert_sort_is_derived_by_hand() {
    let mut driver = sort_by_hand();
    assert_eq!(driver.navigator.workspace().status(LemmaId(0)), Status::Open);
    driver.press("enter").apply("cover set on X₀").apply("V* := a₀ :: ⟨⟩").apply("two constants");
    driver.at("case a₀ ≤ b₀").apply("V* := a₀ :: b₀ :: U₀").apply("induction on a₀, U₀");
    if driver.selected().contains("open goal") {
        driver.apply("V* := b₀ :: Insert[a₀, U₀]");
    }
    driver.press("b").shows("Sort[a :: U] = Insert[a, Sort[U]]").press("r").enter("3 1 2").shows("⟨1, 2, 3⟩");
    assert!(driver.navigator.workspace().moves().iter().all(|made| made.by_hand));
}

#[test]
fn a_note_on_an_open_goal_outlives_its_row() {
    let mut driver = Driver::example("sort");
    driver.apply("cover set on X₀").press("J").apply("induction on U₀").at("open goal").press("c").enter("stuck here");
    driver.apply("lemma Insert").enter("/lemma Insert").at("¶").shows("Note: stuck here");
}

#[test]
fn a_subtree_is_handed_to_the_prover() {
    let mut driver = sort_by_hand();
    let own =
        |driver: &Driver| driver.navigator.workspace().goals().iter().filter(|goal| goal.lemma == LemmaId(0)).count();
    let before = own(&driver);
    driver.press("p").prove().shows("Algorithm · Insert-Sort");
    assert_eq!(own(&driver), before);
}

#[test]
fn what_the_prover_adds_to_a_proof_by_hand_is_unsaved() {
    let (mut driver, folder) = (sort_by_hand(), tempfile::tempdir().unwrap());
    driver.enter(&format!(":w {}/sort.ron", folder.path().display())).lacks("[+]");
    driver.press("p").prove().shows("[+]").press("q").shows("Unsaved work");
}

#[test]
fn enter_on_an_open_goal_lists_its_rules() {
    Driver::example("sort").press("enter").shows("cover set on X₀");
}

#[test]
fn steps_and_prunings_are_undone_and_redone() {
    let mut driver = Driver::example("sort");
    driver.apply("cover set on X₀").apply("V* := ⟨⟩").press("u").lacks("✓ V* := ⟨⟩").press("u").lacks("case X₀");
    driver.press("u").shows("nothing to undo").press("U U").shows("✓ V* := ⟨⟩").press("U").shows("nothing to redo");

    let mut driver = Driver::sorted();
    driver.enter("/quick-sort").press("x").at("(pruned)").lacks("Algorithm · Quick-Sort");
    driver.press("u").shows("Algorithm · Quick-Sort").press("x x").shows("Algorithm · Quick-Sort");
}

#[test]
fn the_prover_pauses_steps_resumes_and_stops() {
    let mut driver = Driver::example("sort");
    driver.press("s").prove().shows("paused");
    let after_one = nodes(&driver);
    assert!(after_one > 0);
    driver.advance();
    assert_eq!(nodes(&driver), after_one);
    assert!(nodes(driver.press("s").prove()) > after_one);
    driver.press("space").shows("proving").press("S").shows("prover off").press("space ctrl-c");
    assert!(driver.navigator.steering.prover() == Prover::Off && !driver.has_quit());
    driver.press("space").prove().shows("proved");
}

#[test]
fn a_late_report_undoes_nothing_that_the_user_did() {
    for keys in ["space", "S", "m enter", ": r e s t a r t enter"] {
        let mut driver = Driver::example("sort");
        driver.press("space");
        drop(driver.navigator.renew(&mut driver.shift));
        let mut reports = std::iter::from_fn(|| driver.shift.as_mut().map(Shift::advance)).flatten();
        let late = reports.nth(1).unwrap();
        let before = driver.press(keys).navigator.workspace().revision();
        drop(driver.navigator.receive(late));
        assert_eq!(driver.navigator.workspace().revision(), before, "{keys}");
    }
}

#[test]
fn interruptions_do_not_change_what_is_found() {
    let (mut straight, mut interrupted) = (Driver::example("insert"), Driver::example("insert"));
    straight.press("space").prove();
    for _ in 0..5 {
        interrupted.press("space");
        (0..7).for_each(|_| interrupted.advance());
        interrupted.press("s").prove();
    }
    interrupted.press("space").prove();
    let steps = |driver: &Driver| {
        driver.navigator.workspace().moves().iter().map(|made| (made.parent, made.tactic)).collect::<Vec<_>>()
    };
    assert_eq!(steps(&interrupted), steps(&straight));
}

#[test]
fn folds_and_selection_survive_the_search() {
    let mut driver = Driver::example("sort");
    driver.apply("cover set on X₀").press("J");
    let selection = driver.navigator.reading.selection();
    driver.press("- space");
    while driver.navigator.is_proving() {
        driver.shift = None;
        driver.advance();
        driver.settle();
        assert_eq!(driver.navigator.reading.selection(), selection);
    }
    driver.shows("case X₀ = a₀ :: U₀");
}

#[test]
fn rules_are_switched_and_limits_set() {
    let mut driver = Driver::example("sort");
    driver.press("R").choose("] cover ").shows("[ ] cover ").press("esc").enter(":disable induction");
    assert_eq!(
        driver.navigator.workspace().settings().disabled,
        [Tactic::Cover, Tactic::Induction].into_iter().collect()
    );
    driver.press("m").lacks("cover set on X₀").press("esc").enter(":enable cover induction").enter(":nodes 3");
    driver.press("space").prove().shows("Unknown: memory limit.").shows("most advanced attempt");
    driver
        .enter(":timeout soon")
        .shows("in seconds")
        .enter(":nodes 100000")
        .enter(":restart")
        .press("space")
        .prove()
        .shows("proved");
}

#[test]
fn specs_without_a_proof_say_why() {
    Driver::example("min-of-anything").press("space").prove().shows("refuted").shows("no valid output for X = ⟨⟩");
    Driver::on("spec F[a: Elem] -> V: List requires a < a ensures M[V] = {a}").shows("`requires` seems never to hold");
    let mut driver = Driver::example("sort");
    driver.enter(":timeout 0.000000001").press("space").prove().shows("unknown").shows("Unknown: time limit.");
}

#[test]
fn a_spec_that_is_met_but_not_within_its_bound_shows_the_best_bound_reached() {
    let mut driver = Driver::example("unordered-member");
    driver.size = (300, 40);
    driver.enter(":nodes 1500").press("space").prove().shows("can be met").shows("reached is O(n).");
}

#[test]
fn specs_and_examples_are_picked() {
    let mut driver = Driver::on(
        "spec One[a: Elem] -> V: List ensures M[V] = {a}\nspec Two[a: Elem] -> V: List ensures M[V] = {a, a}",
    );
    driver.press("E").choose("Two[").at("Two").enter(":spec One").at("One");
    driver
        .press("E")
        .choose("paper/merge")
        .shows("merge.spec › Merge")
        .enter(":example trees/member")
        .shows("member.spec");
}

#[test]
fn a_prover_that_was_given_one_goal_starts_on_no_other_spec() {
    let source = ["One", "Two"].map(|name| format!("spec {name}[a: Elem] -> V: List ensures M[V] = {{a}}\n")).concat();
    for keys in ["p", "space S p"] {
        let mut driver = Driver::on(&source);
        assert!(!driver.press(keys).prove().enter(":spec Two").shows("prover off").navigator.is_proving());
        assert!(!driver.press("E").choose("Two[").navigator.is_proving());
        driver = Driver::on(&source);
        driver.press(keys).enter(":spec Two").prove().at("… Two");
    }
    Driver::on(&source).press("space").enter(":spec Two").prove().at("✓ Two");
}

#[test]
fn moves_that_the_prover_holds_back_are_not_said_to_have_run_out() {
    let mut driver = Driver::example("sort");
    let others = Tactic::all().filter(|&tactic| tactic != Tactic::Solve).map(Tactic::key).collect::<Vec<_>>();
    driver.enter(&format!(":disable {}", others.join(" "))).press("p").prove().shows("tries by itself.");

    let mut driver = Driver::open(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/navigator/moves-left.ron").as_ref());
    driver.navigator.jump(Place::Step(MoveId(12), 0));
    driver.press("p").prove().lacks("moves ran out");
    let is_proved = driver.navigator.workspace()[GoalId(15)].status == Status::Proved;
    driver.shows(if is_proved { "proved the subtree" } else { "to try by hand" });
}
