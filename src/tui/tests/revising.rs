//! The work that is kept when the spec file changes.

use std::fs;
use std::path::PathBuf;

use tempfile::TempDir;

use super::Driver;
use super::keeping::Run;

pub const INSERT: &str =
    "spec Insert[a: Elem, X: List] -> V: List requires IsSorted[X] ensures M[V] = {a} + M[X] and IsSorted[V]\n";
const SORT: &str = "spec Sort[X: List] -> V: List ensures M[V] = M[X] and IsSorted[V]\n";

pub struct Desk {
    pub driver: Driver,
    file: PathBuf,
    _folder: TempDir,
}

impl Desk {
    fn new(source: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("mine.spec");
        fs::write(&file, source).unwrap();
        Self { driver: Driver::open(&file), file, _folder: folder }
    }

    /// Insert by hand, with a bookmark on one case and a note on another.
    pub fn with_insert() -> Self {
        let mut desk = Self::new(INSERT);
        desk.driver.steps(&[":cases X0"]).press("*").steps(&[":take <a0>", ":cases a0 <= b0", ":take a0 :: b0 :: U0"]);
        desk.driver.press("c").enter("b goes first").steps(&[":take b0 :: Insert[a0, U0]"]);
        desk
    }

    pub fn change(&mut self, source: &str) -> &mut Driver {
        fs::write(&self.file, source).unwrap();
        assert!(!self.driver.navigator.watch(), "the file may be half written");
        assert!(self.driver.navigator.watch());
        self.driver.settle();
        &mut self.driver
    }
}

#[test]
fn steps_and_marks_outlast_new_names_and_a_weaker_spec() {
    let mut desk = Desk::with_insert();
    let source = INSERT.replace('X', "Xs").replace('V', "Out").replace("M[Out] = {a} + M[Xs]", "{a} + M[Xs] = M[Out]");
    let driver = desk.change(&format!("lemma Above[a: Elem] ensures a = a\n{source}"));
    driver.says("Carried over: 5 hand steps, 1 note, 1 bookmark.").shows("✓ Insert").shows("★").shows("¶").shows("[+]");
    assert!(!driver.shows("Out* := b₀ :: Insert[a₀, U₀]").navigator.watch());
}

#[test]
fn what_no_longer_applies_is_listed_and_can_be_had_back() {
    let mut desk = Desk::with_insert();
    let driver = desk.change(&INSERT.replace("IsSorted[V]", "IsSorted[V] and V <= a"));
    driver.shows("Not everything still applies").shows("`V* := a₀ :: b₀ :: U₀` in Insert no longer applies");
    driver.shows("fails for").press("esc").shows("✓ V* := a₀ :: ⟨⟩");

    let driver = desk.change(&INSERT.replace("Insert", "Put"));
    driver
        .shows("Its goal is gone")
        .shows("The bookmark at")
        .shows("b goes first")
        .press("esc g")
        .shows("Note: b goes first");
    assert!(driver.press("u u").says("Undone: the change of the spec file").is_all_proved());
    assert_eq!(Vec::from_iter(driver.navigator.reading.marks().notes.values()), ["b goes first"]);
    assert!(!driver.navigator.watch() && !driver.navigator.watch());
}

#[test]
fn a_file_with_an_error_changes_nothing_and_is_in_view_until_it_is_mended() {
    let mut desk = Desk::with_insert();
    for mended in [INSERT.to_owned(), format!("# mended\n{INSERT}")] {
        let driver = desk.change(&INSERT.replace("{a}", "{zz}")).press("j k");
        assert!(driver.shows("unknown variable `zz`").shows("mine.spec:1:").shows("old text: proved").is_all_proved());
        desk.change(&mended).lacks("`zz`").lacks("old text");
    }
    desk.driver.says("5 hand steps");
}

#[test]
fn the_top_line_has_the_verdicts_of_the_whole_file() {
    let mut driver = Driver::on(include_str!("../../../tests/navigator/hidden-refutation.spec"));
    driver.shows("file: 3 open").press("space").prove().shows("proved · file: 1 refuted, 2 proved");
    driver.size = (40, 20);
    driver.shows("proved · file: 1 refuted");
}

#[test]
fn what_was_posed_stays_until_the_file_states_it() {
    let mut desk = Desk::new(SORT);
    desk.driver.steps(&[&format!(":pose {}", INSERT.trim()), ":cases X0", ":take <>", ":take Insert[a0, Sort[U0]]"]);
    desk.driver.press("p").prove();
    assert!(desk.change(&format!("# new\n{SORT}")).says("3 hand steps, 1 posed statement").is_all_proved());
    assert!(desk.change(&format!("{INSERT}{SORT}")).says("3 hand steps.").is_all_proved());
    assert!(desk.driver.navigator.workspace().file().posed.is_empty());
}

#[test]
fn a_new_process_goes_on_with_the_work_its_earlier_versions_and_its_settings() {
    let mut desk = Desk::with_insert();
    let (home, state) = (tempfile::tempdir().unwrap(), desk.file.with_extension("ron"));
    desk.driver.enter(&format!(":w {}", state.display())).enter(":disable split").enter(":timeout 3").press("T v");
    // The formulas of every test in this process count towards it.
    desk.driver.navigator.preferences.memory = usize::MAX;
    assert!(!desk.change(&format!("# first\n{INSERT}")).navigator.wants_renewal());
    desk.driver.navigator.preferences.memory = 0;
    let driver = desk.change(&INSERT.replace("Insert", "Put")).shows("Not everything still applies");
    assert!(!driver.navigator.wants_renewal() && driver.press("esc").navigator.wants_renewal());

    let (mut run, mut heir) = (Run::new(desk.driver, home.path()), Driver::example("sort"));
    let driver = run.tend();
    let legacy = ron::to_string(&driver.navigator.bequeath()).unwrap();
    heir.navigator.recovery = driver.navigator.recovery.clone();
    heir.navigator.inherit(ron::from_str(&legacy).unwrap()).unwrap();
    assert!(!heir.navigator.wants_renewal());
    heir.says("is freed").press("g");
    assert_eq!(heir.frame(), driver.press("g").frame());
    assert_eq!(heir.navigator.workspace().settings(), driver.navigator.workspace().settings());
    assert_eq!(heir.press(": up").typed(), Some("timeout 3"));
    assert!(heir.press("esc u").says("Undone: the change of the spec file").shows("★").shows("¶").is_all_proved());
    heir.press("u").says("Undone: the change of the spec file").enter(":w").says("Saved to");

    desk.driver = heir;
    assert!(!desk.driver.navigator.watch() && !desk.driver.navigator.watch());
    desk.change(&format!("# last\n{INSERT}")).says("5 hand steps");
}

#[test]
fn typed_steps_are_written_into_the_file_once_that_is_confirmed() {
    let mut desk = Desk::with_insert();
    desk.driver.enter(":by").shows("Write this into the spec?").shows("+     Insert[a, <>] = a :: <>").press("n");
    assert_eq!(fs::read_to_string(&desk.file).unwrap(), INSERT);
    desk.driver.enter(":by").press("w").shows("Not everything still applies").press("esc").press("space").prove();
    let rules = "  by
    Insert[a, <>] = a :: <>
    Insert[a, b :: U] = a :: b :: U if a <= b
    Insert[a, b :: U] = b :: Insert[a, U] if b < a";
    assert_eq!(fs::read_to_string(&desk.file).unwrap(), format!("{INSERT}{rules}\n"));
    assert!(desk.driver.is_all_proved());
    desk.driver.enter(":by").says("has just this `by` already");
}

#[test]
fn half_a_proof_is_written_as_a_sketch_but_not_over_newer_text() {
    let mut desk = Desk::new(INSERT);
    desk.driver.enter(":by").says("no proof and no step by hand");
    desk.driver.steps(&[":cases X0", ":take <a0>"]).enter(":by").shows("Insert[a, b :: U] = ?");
    fs::write(&desk.file, SORT).unwrap();
    desk.driver.press("w").says("nothing was written");
    assert_eq!(fs::read_to_string(&desk.file).unwrap(), SORT);
}

#[test]
fn a_long_change_can_be_read_to_its_end() {
    let mut desk = Desk::new(SORT);
    desk.driver.size = (80, 24);
    desk.driver.steps(&super::typing::QUICK_SORT).enter(":by").shows("w  Write the proof of Sort");
    desk.driver.lacks("= Conc[Sort[").press("end").shows("= Conc[Sort[").press("w").press("space").prove();
    assert!(fs::read_to_string(&desk.file).unwrap().contains("spec SmEq, Bigger[") && desk.driver.is_all_proved());
}
