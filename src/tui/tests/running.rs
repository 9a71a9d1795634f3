use crossterm::event::{Event, KeyCode};

use super::Driver;
use crate::search::Settings;
use crate::store::Document;
use crate::tui::state::Origin;

fn with_numbers() -> Driver {
    let saved = include_str!("../../../tests/exports/numbers-and-data.ron");
    Driver::new(Document::from_state("n.ron", saved, Settings::default()).unwrap(), Origin::File("n.ron".into()))
}

#[test]
fn input_is_typed_recalled_and_pasted() {
    let mut driver = Driver::sorted();
    driver.press("r").enter("3 1 2").shows("= ⟨1, 2, 3⟩").shows("3 comparisons").shows("meets the spec");
    driver.press("r").enter("pear fig apple").shows("= ⟨apple, fig, pear⟩");
    driver.press("r up up").shows("› 3 1 2").enter(" 0").shows("= ⟨0, 1, 2, 3⟩");
    driver.send(Event::Paste("9,\r\n8\n".to_owned())).press("enter").shows("= ⟨8, 9⟩");
    driver.press("r").enter("1 two").shows("all integers or all words").shows("› 1 two");
    assert_eq!(driver.navigator.reading.marks().history.len(), 4);
}

#[test]
fn a_whole_call_runs_any_proved_function() {
    let mut driver = Driver::sorted();
    driver.enter(":run Merge[<1, 4>, <2, 3>]").shows("= ⟨1, 2, 3, 4⟩");
    driver.enter(":run Insert[1, <3, 2>]").shows("breaks the condition IsSorted[X]");
    driver.enter(":run Nothing[1]").shows("no function `Nothing`");
    driver.enter("/lemma Insert").press("enter").enter(":run Sort[<2, 1>]").shows("= ⟨1, 2⟩");
    Driver::example("sort").press("r").shows("not proved");
}

#[test]
fn random_input_meets_the_precondition() {
    let mut driver = Driver::sorted();
    driver.enter(":spec Merge").press("%").enter("40").shows("meets the spec");
    let outcome = driver.navigator.running.job().unwrap().outcome.as_ref().unwrap().as_ref().unwrap();
    assert!(outcome.results[0].1.size() >= 40);
}

#[test]
fn rewrites_are_stepped_through() {
    let mut driver = Driver::sorted();
    driver.press("r").enter("2 1").press("t").shows("▸ Sort[a :: U] = Insert[a, Sort[U]]");
    driver.press("right right").shows("▸ Sort[⟨⟩] = ⟨⟩").press("left").shows("▸ Sort[a :: U]");
    driver.press("G").shows("▸ Insert[").shows("1 comparison so far");
}

#[test]
fn a_run_blocks_nothing_and_can_be_cancelled() {
    let mut driver = Driver::sorted();
    driver.navigator.run_random("200000").unwrap();
    driver.handle(Event::Key(KeyCode::Down.into()));
    driver.at("cover set").shows("Running; esc cancels.").press("esc").shows("Cancelled.");
}

#[test]
fn trees_are_drawn() {
    let mut driver = Driver::on("spec Same[T: Tree] -> S: Tree ensures S = T");
    driver
        .press("space")
        .prove()
        .press("r")
        .enter("1 2 3 40 5")
        .shows("  ┌─3────┐")
        .shows("┌─2   ┌──5")
        .shows("1     40");
}

#[test]
fn panes_are_copied() {
    let mut driver = Driver::sorted();
    assert!(driver.press("backtab y").clipboard().starts_with("Sort[⟨⟩] = ⟨⟩\nSort[a :: U] = Insert[a, Sort[U]]\n"));
    assert_eq!(driver.press("r").enter("2 1").press("tab y").clipboard(), "⟨1, 2⟩");
    assert!(driver.press("esc j y").clipboard().contains("\n  ✓ case X₀ = ⟨⟩\n"));
}

#[test]
fn algorithms_are_ranked_and_picked() {
    let mut driver = Driver::sorted();
    driver
        .press("a")
        .shows("measured")
        .shows("n log n")
        .press("right right g enter")
        .shows("alone")
        .lacks("Insert-Sort");
    driver.press("a g").choose("Insert-Sort").shows("Insert-Sort alone").shows("Algorithm · Insert-Sort");
}

#[test]
fn exports_go_to_the_clipboard_or_a_file() {
    let (mut driver, folder) = (Driver::sorted(), tempfile::tempdir().unwrap());
    assert!(driver.press("X").choose("haskell").clipboard().contains("sort ::"));
    let file = folder.path().join("Sort.hs");
    std::fs::write(&file, "mine").unwrap();
    driver.enter(&format!(":export haskell {}", file.display())).shows("Replace the file?").press("enter");
    assert_eq!(std::fs::read_to_string(&file).unwrap(), "mine");
    driver.enter(&format!(":export haskell {}", file.display())).press("y");
    assert!(std::fs::read_to_string(&file).unwrap().contains("sort ::"));
    for (target, name, is_written) in
        [("coq", "my-sort.v", false), ("coq", "my_sort.v", true), ("rust", "my-sort.rs", true)]
    {
        let file = folder.path().join(name);
        driver.enter(&format!(":export {target} {}", file.display())).shows(if is_written {
            "Wrote"
        } else {
            "Coq takes"
        });
        assert_eq!(file.exists(), is_written, "{name}");
    }
}

#[test]
fn a_text_that_tmux_would_drop_is_offered_a_file() {
    let (mut driver, folder) = (Driver::sorted(), tempfile::tempdir().unwrap());
    let (file, text) = (folder.path().join("long.txt"), "x".repeat(786_430));
    driver.navigator.copy("the pane", text.clone());
    driver.shows("too long").lacks("Copied").press("enter").shows("Write to: sort.txt").press("ctrl-u");
    driver.enter(&file.to_string_lossy()).shows("Wrote the pane");
    assert!(driver.effects.is_empty() && std::fs::read_to_string(file).unwrap() == text);
    driver.navigator.copy("the pane", "x".repeat(786_000));
    assert_eq!(driver.press("g").clipboard().len(), 786_000);
}

#[test]
fn the_charts_legend_fits() {
    let mut driver = Driver::sorted();
    driver.press("a");
    for size in [(120, 36), (80, 24), (60, 20)] {
        driver.size = size;
        driver.shows("• this  · others");
    }
}

#[test]
fn a_users_tree_is_drawn_with_its_stored_fields() {
    let mut driver = with_numbers();
    driver.enter(":spec Join").shows("cost O(1)").press("r").enter("Fork[1, Tip, 3, Tip] 5 Tip 4");
    driver.shows("   ┌───5(8)").shows("  3(1)").press("%").enter("3").shows("meets the spec");
}

#[test]
fn a_lemma_shows_its_parts_and_has_nothing_to_run() {
    let mut driver = with_numbers();
    driver.enter(":spec Total").shows("part a₀ ≤ a₀").shows("arbitrary element").shows("no outputs");
    for key in ["r", "%", "a"] {
        driver.press("g").press(key).shows("Total is a lemma without outputs");
    }
    driver.enter(":run Double[4]").shows("= 8").enter(":export rust").shows("a lemma has no code");
    assert!(driver.press("X").choose("markdown").clipboard().contains("Proof of Total"));
}

#[test]
fn a_caller_runs_on_top_of_the_algorithm_on_show() {
    let source = "spec Any[X: List] -> V: Tree ensures M[V] = M[X] and IsSearchTree[V]
        spec Same[X: List] -> W: Tree ensures W = Any[X]";
    let settings = Settings { all: true, timeout: std::time::Duration::MAX, ..Settings::default() };
    let mut document = Document::from_spec("any.spec", source, settings).unwrap();
    document.workspace.run();
    let (mut driver, mut meanings) = (Driver::new(document, Origin::File("any.spec".into())), Vec::new());
    driver.enter(":spec Any");
    for place in 0..driver.navigator.reading.catalog().listed.len().min(12) {
        driver.press(&format!("a g {}enter", "down ".repeat(place)));
        let [callee, caller] = ["Any", "Same"].map(|name| {
            let job = driver.enter(&format!(":run {name}[<1, 2, 3, 0>]")).navigator.running.job().unwrap();
            job.outcome.as_ref().unwrap().as_ref().unwrap().results[0].1.clone()
        });
        assert_eq!(callee, caller);
        meanings.push(callee);
    }
    assert!(meanings.iter().any(|meaning| *meaning != meanings[0]), "the algorithms must differ");
}

#[test]
fn the_table_has_the_bound_beside_the_counts_and_the_space() {
    let mut driver = Driver::sorted();
    driver.press("a").shows("O(n log n)  n log n").shows("depth").shows("built");
    driver.size = (80, 24);
    driver.shows("compares  rewrites  depth   built  fns algorithm").shows("Insert-Sort");
    driver.size = (60, 20);
    driver.lacks("built").press("left left").shows("built▴");
}
