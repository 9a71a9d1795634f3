//! Typed steps, and the windows that help to find them.

use super::Driver;
use crate::search::{Status, Tactic};

const SPLIT: &str =
    ":pose spec SmEq, Bigger[a: Elem, X: List] -> V: List, W: List ensures M[X] = M[V] + M[W] and V <= a and a < W";
const CONC: &str = ":pose spec Conc[X: List, Y: List] -> V: List requires X <= Y and IsSorted[X] and IsSorted[Y] \
                    ensures M[V] = M[X] + M[Y] and IsSorted[V]";
pub const QUICK_SORT: [&str; 13] = [
    ":cases X0",
    ":take V* := <>",
    SPLIT,
    CONC,
    ":take V* := Conc[Sort[SmEq[a0, U0]], a0 :: Sort[Bigger[a0, U0]]]",
    ":cases X0",
    ":take V* := <>, W* := <>",
    ":cases b0 <= a0",
    ":take V* := b0 :: SmEq[a0, U0], W* := Bigger[a0, U0]",
    ":take V* := SmEq[a0, U0], W* := b0 :: Bigger[a0, U0]",
    ":cases X0",
    ":take Y0",
    ":take a0 :: Conc[U0, Y0]",
];

const APPEND: &str = "function Append[List, List] -> List Append[<>, Y] := Y Append[a :: U, Y] := a :: Append[U, Y]\n";

impl Driver {
    /// Each must be accepted.
    #[track_caller]
    pub fn steps(&mut self, lines: &[&str]) -> &mut Self {
        for line in lines {
            let ink = self.enter(line).navigator.message().map(|message| message.0);
            assert!(ink != Some(crate::tui::look::Ink::Error), "`{line}` was refused:\n{}", self.screen());
        }
        self
    }

    /// The whole message, however the screen wraps it.
    #[track_caller]
    pub fn says(&mut self, text: &str) -> &mut Self {
        let message = self.navigator.message().map(|message| message.1.clone()).unwrap_or_default();
        assert!(message.contains(text), "no `{text}` in `{message}`");
        self
    }

    #[track_caller]
    fn refuses(&mut self, line: &str, why: &str) -> &mut Self {
        let before = (self.navigator.workspace().revision(), self.navigator.workspace().lemmas().len());
        self.enter(line).says(why).navigator.prompts.take();
        assert_eq!((self.navigator.workspace().revision(), self.navigator.workspace().lemmas().len()), before);
        self
    }

    pub fn is_all_proved(&self) -> bool {
        let workspace = self.navigator.workspace();
        workspace.specs().all(|spec| workspace.best_solution(spec).is_some())
    }
}

#[test]
fn quick_sort_is_derived_by_typed_steps_and_saved() {
    let (mut driver, folder) = (Driver::example("sort"), tempfile::tempdir().unwrap());
    driver.steps(&QUICK_SORT).says("The kernel accepts the proof of Sort.").shows("Algorithm · Quick-Sort");
    assert!(driver.navigator.workspace().moves().iter().all(|made| made.by_hand));
    let file = folder.path().join("quick.ron");
    driver.enter(&format!(":w {}", file.display()));
    let mut reopened = Driver::open(&file);
    assert!(reopened.is_all_proved());
    reopened.press("r").enter("3 1 2").shows("⟨1, 2, 3⟩").enter(":spec Conc").shows("Posed by hand");
}

#[test]
fn min_sort_is_derived_by_induction_on_a_metavariable() {
    let mut driver = Driver::example("sort");
    driver.size = (80, 24);
    driver.steps(&[":cases X0 = <>", ":take <>", ":take V* := a* :: Sort[W*]"]).shows("Size[W*] < Size[X₀]");
    driver.steps(&[
        ":pose spec min, Trim[X: List] -> y: Elem, V: List requires X != <> ensures M[y :: V] = M[X] and y <= V",
    ]);
    driver.refuses(":take a* := min[X0], W* := X0", "which fails for X₀ = ⟨0⟩");
    driver.steps(&[
        ":take a* := min[X0], W* := Trim[X0]",
        ":cases X0 = <>, <a>, a :: b :: U",
        ":take y* := a0, V* := <>",
        ":cases a0 <= b0",
        ":take y* := min[a0 :: U0], V* := b0 :: Trim[a0 :: U0]",
        ":take y* := min[b0 :: U0], V* := a0 :: Trim[b0 :: U0]",
    ]);
    assert!(driver.says("accepts the proof of Sort").shows("Min-Sort").is_all_proved());
}

#[test]
fn a_refusal_names_the_condition_and_values_that_break_it() {
    let insert =
        "spec Insert[a: Elem, X: List] -> V: List requires IsSorted[X] ensures M[V] = {a} + M[X] and IsSorted[V]";
    let mut driver = Driver::example("merge");
    driver.steps(&[&format!(":pose {insert}"), ":cases X0", ":take Y0"]);
    driver
        .refuses(":take Merge[Insert[a0, U0], Y0]", "is not smaller than Merge[a₀ :: U₀, Y₀]: the size of X must fall");
    driver.says("fails for a₀ = 0, U₀ = ⟨⟩, Y₀ = ⟨⟩, Insert[a₀, U₀] = ⟨0⟩.");
    driver.refuses(":take a0 :: Merge[U0, Y0]", "needs IsSorted[a₀ :: Merge[U₀, Y₀]], which fails for a₀ = 1");
    driver.refuses(":use Insert[a0, a0 :: Y0]", "requires IsSorted[a₀ :: Y₀], which fails for a₀ = 1, Y₀ = ⟨0⟩");
    driver.refuses(":have a0 < U0", "does not follow: it fails for a₀ = 0, U₀ = ⟨0⟩");
    driver.steps(&[":have a0 <= U0"]).shows("+ (3) a₀ ≤ U₀");
}

#[test]
fn a_mistyped_step_says_how_to_mend_it() {
    let mut driver = Driver::example("insert");
    for (line, why) in [
        (":take V* := a :: X0", "the variables here are `V*`, `a0`, `X0`"),
        (":take W* := X0", "the metavariables here are `V*`"),
        (":take V* := a0", "expected a list, found an element"),
        (":take V* := X0, V* := X0", "two witnesses"),
        (":take V* := V*", "still holds a metavariable"),
        (":cases a0", "has no constructors"),
        (":cases M[X0]", "has no constructors"),
        (":take if a0 <= X0 then X0 else <>", "Cannot read it"),
        (":cases X0 = <>, <b>", "no case covers"),
        (":cases X0 = <>, a :: U", "`a0` is in use"),
        (":cases X0 = <>, in0 :: U", "cannot name a constant"),
        (":use Insrt[a0, X0]", "did you mean `Insert`?"),
        (":have V* = X0", "cannot speak of a metavariable"),
        (":use Insert", "give its arguments"),
        (":pose spec Insert[X: List] -> V: List ensures true", "already defined"),
        (":pose lemma Wrong[X: List] ensures IsSorted[X]", "X = ⟨1, 0⟩"),
        (":pose Sort", "expected `spec` or `lemma`"),
    ] {
        driver.refuses(line, why);
    }
    driver.steps(&[":cases X0 = <>, _ :: _"]).shows("case X₀ = b₀ :: U₀");
}

#[test]
fn a_lemma_is_proved_and_used_by_typed_steps() {
    let mut driver =
        Driver::on(&format!("{APPEND}lemma Twice[X: List] ensures Size[Append[X, X]] = Size[X] + Size[X]"));
    driver.refuses(":take X0", "no metavariable").refuses(":use Twice[X0]", "is not smaller");
    driver.steps(&[
        ":pose lemma Adds[X: List, Y: List] ensures Size[Append[X, Y]] = Size[X] + Size[Y]",
        ":use Adds[X0, X0]",
    ]);
    assert!(driver.says("Next is Adds").steps(&[":cases X0", ":use Adds[U0, Y0]"]).is_all_proved());
}

#[test]
fn a_witness_that_seems_right_is_left_to_be_proved() {
    let mut driver = Driver::on(&format!("{APPEND}spec Same[X: List] -> V: List ensures Append[V, <>] = X"));
    assert!(!driver.steps(&[":take X0"]).says("still to be proved").is_all_proved());
    assert!(driver.press("p").prove().is_all_proved());
}

#[test]
fn the_prover_proves_and_uses_what_is_posed() {
    let mut driver = Driver::example("sort");
    driver.steps(&[
        ":pose spec Put[b: Elem, Y: List] -> W: List requires IsSorted[Y] ensures M[W] = {b} + M[Y] and IsSorted[W]",
    ]);
    assert!(driver.press("p").prove().shows("Sort[a :: U] = Put[a, Sort[U]]").is_all_proved());
}

#[test]
fn typed_steps_and_posing_are_undone_and_redone() {
    let mut driver = Driver::example("sort");
    driver.steps(&QUICK_SORT[..4]).press("c").enter("mind the pivot").steps(&QUICK_SORT[4..]);
    (0..10).for_each(|_| _ = driver.press("u"));
    driver.says("Undone: posing Conc").shows("mind the pivot").refuses(QUICK_SORT[4], "`Conc`");
    (0..10).for_each(|_| _ = driver.press("U"));
    assert!(driver.is_all_proved());
    assert_eq!(Vec::from_iter(driver.navigator.reading.marks().notes.values()), ["mind the pivot"]);
}

#[test]
fn names_are_completed_and_the_list_of_rules_leads_to_typed_steps() {
    let mut driver = Driver::example("sort");
    driver.steps(&QUICK_SORT[..3]).apply(":take");
    assert_eq!(driver.typed(), Some("take V* := "));
    assert_eq!(driver.press("S o tab B tab a tab , U tab").typed(), Some("take V* := Sort[Bigger[a0,U0"));
    driver.press("ctrl-c").apply(":pose").press("l tab");
    assert_eq!(driver.typed(), Some("pose lemma "));
}

#[test]
fn a_goal_is_shown_on_values_that_meet_its_assumptions() {
    let mut driver = Driver::example("insert");
    driver.steps(&[":cases X0", ":take <a0>", ":cases a0 <= b0"]).press("V").shows("example 1 of");
    let numbers = |screen: &str, start: &str| -> Vec<u32> {
        let line = screen.lines().find_map(|line| line.split_once(&format!("  {start} = "))).unwrap().1;
        line.split(|c: char| !c.is_ascii_digit()).filter_map(|digits| digits.parse().ok()).collect()
    };
    for _ in 0..3 {
        let screen = driver.screen();
        let given = ["a₀", "b₀", "U₀"].map(|name| numbers(&screen, name)).concat();
        assert!(given.is_sorted() && given == numbers(&screen, "V*"), "{screen}");
        driver.press("right");
    }
    driver.shows("example 4 of");
    Driver::on("lemma All[X: List] ensures IsSorted[X]").press("V").shows("break the goal").shows("X₀ = ⟨1, 0⟩");
    Driver::on("lemma No[a: Elem] requires a < a ensures false").press("V").says("No small values");
}

#[test]
fn a_review_shows_what_the_algorithm_on_show_does_without() {
    let mut driver = Driver::on("spec Any[X: List] -> a: Elem requires X != <> and IsSorted[X] ensures a in X");
    driver.press("W").says("not proved").steps(&[":cases X0", ":take b0"]).press("W");
    driver.shows("valid for X = ⟨0, 1⟩").shows("does not need").shows("  IsSorted[X]").lacks("  X ≠ ⟨⟩");
}

#[test]
fn a_diagnosis_leads_to_the_lemma_that_is_missing() {
    let mut driver = Driver::example("sort");
    let kept = [Tactic::Solve, Tactic::Cover, Tactic::Induction, Tactic::Pair, Tactic::Convert];
    let others = Vec::from_iter(Tactic::all().filter(|tactic| !kept.contains(tactic)).map(Tactic::key));
    driver.enter(&format!(":disable {}", others.join(" "))).enter(":nodes 400");
    driver.press("space").prove().shows("Unknown").press("enter").shows("would be a proof if 1 lemma held").press("y");
    assert!(driver.clipboard().starts_with("spec Insert[a: Elem, X: List] -> V: List\n  requires IsSorted[X]"));
    driver.choose("stuck at").shows("Sort › Insert");
    driver.steps(&[":cases a0 <= b0", ":take a0 :: b0 :: U0", ":take b0 :: Insert[a0, U0]"]).says("proof of Sort");
    assert_eq!(driver.navigator.workspace().status(driver.navigator.reading.lemma()), Status::Proved);
}

#[test]
fn lemmas_that_were_only_tried_are_folded() {
    let mut driver = Driver::sorted();
    let entries = |driver: &Driver| driver.navigator.entries_of(&driver.navigator.windows.top().unwrap().dialog);
    let folded = entries(driver.press("L").shows("✓ Insert").press("G").shows("only tried"));
    assert!(entries(driver.press("enter").lacks("only tried")) > folded);
}

#[test]
fn a_diagnosis_passes_over_a_lemma_that_larger_values_break() {
    let mut driver =
        Driver::on("function Twice[Nat] -> Nat Twice[k] := k + k lemma Below[n: Nat] ensures n < Twice[100] + 1");
    driver
        .steps(&[":pose lemma Small[n: Nat] ensures n <= Twice[100]", ":use Small[n0]"])
        .press("V")
        .shows("break the goal");
    driver.press("esc").enter(":spec Below").press("D").shows("open goal").lacks("lemma        Small");
}

#[test]
fn a_step_that_turns_out_too_costly_is_reported() {
    let mut driver = Driver::on("spec Same[X: List] -> V: List ensures V = X cost O(1)");
    driver.steps(&[":pose spec Copy[X: List] -> V: List ensures V = X", ":take Copy[X0]", ":cases X0", ":take <>"]);
    assert!(!driver.enter(":take a0 :: Copy[U0]").says("not shown to stay within O(1)").is_all_proved());
}

#[test]
fn the_tutorials_walk_ends_in_a_proof() {
    let page = include_str!("../../../docs/tutorial.md").split_once("## When the prover is stuck").unwrap().1;
    let block = |kind: &str| page.split("```").filter_map(move |block| block.strip_prefix(kind)).collect::<String>();
    let mut driver = Driver::on(&block("spec\n"));
    driver.enter(":nodes 500").press("space").prove().press("D").choose("Wiggle[a₀ :: U₀]");
    let typed = block("text\n");
    let (wrong, right) = typed.split_once('\n').unwrap();
    driver.refuses(wrong, "fails for").steps(&Vec::from_iter(right.lines()));
    assert!(driver.is_all_proved(), "{}", driver.screen());
}

#[test]
fn a_name_is_enough_to_use_and_a_result_can_be_taken_apart() {
    let mut driver = Driver::on(&format!("{APPEND}lemma Empty[X: List] ensures Append[X, <>] = X"));
    assert!(driver.steps(&[":cases X0", ":use Empty"]).is_all_proved());

    let mut driver = Driver::on(
        "spec Copy[X: List] -> V: List ensures V = X
         spec IsEmpty[X: List] -> p: Bool ensures p iff X = <>",
    );
    driver.steps(&[":take X0", ":spec IsEmpty", ":cases Copy[X0]"]).shows("Copy[X₀] = ⟨⟩");
    assert!(driver.steps(&[":take true", ":take false"]).says("Next is Head, Tail").press("p").prove().is_all_proved());
}

#[test]
fn a_definition_can_be_run() {
    Driver::on(&format!("{APPEND}lemma Same[X: List] ensures X = X"))
        .enter(":run Append[<1>, <2, 3>]")
        .shows("⟨1, 2, 3⟩");
}
