use crossterm::event::{MouseButton, MouseEventKind};
use itertools::Itertools;

use super::Driver;
use crate::search::{LemmaId, Settings};
use crate::store::{Document, Place};
use crate::tui::examples::EXAMPLES;
use crate::tui::state::{Origin, Outline, View};

const CLICK: MouseEventKind = MouseEventKind::Down(MouseButton::Left);

#[test]
fn keys_move_through_the_tree() {
    for (keys, row) in [
        ("down", "cover set on X₀"),
        ("j j", "case X₀ = ⟨⟩"),
        ("j j J", "case X₀ = a₀ :: U₀"),
        ("j j J K", "case X₀ = ⟨⟩"),
        ("j j J ^", "cover set on X₀"),
        ("j j left", "cover set on X₀"),
        ("j j right right", "V* := ⟨⟩"),
        ("G g", "Sort"),
        ("pagedown pageup k", "Sort"),
        ("j j j j <", "cover set on X₀"),
    ] {
        Driver::sorted().press(keys).at(row);
    }
}

#[test]
fn rows_agree_with_their_neighbours_in_every_view() {
    let mut driver = Driver::sorted();
    let reading = &mut driver.navigator.reading;
    for (view, routine) in itertools::iproduct!([View::Successful, View::Whole, View::Single], [false, true]) {
        reading.set_view(view);
        if reading.outline().routine != routine {
            reading.toggle_routine();
        }
        let root = reading.selection();
        reading.set_folds(reading.refolding(root, true)());
        let outline: Outline = reading.outline();
        let rows = outline.subtree(root).collect_vec();
        assert!(rows.len() > 5 && rows.iter().all_unique());
        assert_eq!(outline.below(root).collect_vec(), rows[1..]);
        assert!(outline.above(outline.bottom(root)).eq(rows.iter().rev().skip(1).copied()));
        for &row in &rows {
            assert_eq!(outline.row_for(row), row);
            assert!(outline.children(row).iter().all(|&child| outline.parent(child) == Some(row)));
        }
    }
}

#[test]
fn it_opens_with_the_algorithms_in_sight_and_no_dead_end() {
    let mut driver = Driver::sorted();
    driver.size = (80, 24);
    driver.shows("Insert-Sort").shows("Quick-Sort").shows("Merge-Sort").shows("Min-Sort").lacks("✗").lacks("… or");
    driver.press("v").shows("whole search").press("v").shows("Insert-Sort alone").lacks("Quick-Sort");
}

#[test]
fn an_unproved_spec_opens_on_its_promising_tries() {
    let mut document = Document::from_spec("sort.spec", EXAMPLES[0].source, Settings::default()).unwrap();
    let workspace = &mut document.workspace;
    let root = workspace[LemmaId(0)].root;
    let tries = workspace
        .proposals(root)
        .into_iter()
        .filter_map(|proposal| workspace.attach(root, proposal, false).ok())
        .count();
    let mut driver = Driver::new(document, Origin::Example(&EXAMPLES[0]));
    assert!(tries > 3);
    assert_eq!(driver.screen().matches("… or ").count(), 3);
    assert_eq!(driver.press("v").screen().matches(" or ").count(), tries);
}

#[test]
fn a_cascade_opens_from_its_use_with_a_way_back() {
    let mut driver = Driver::sorted();
    driver
        .enter("/lemma Insert")
        .press("enter")
        .shows("Sort › Insert")
        .shows("Conjectured in Sort")
        .shows("Algorithm · Insert");
    driver.press("j b").at("lemma Insert").lacks("Sort › Insert").press("F").shows("Sort › Insert").at("cover set");
    driver.press("w").lacks("Sort › Insert").at("lemma Insert");
    driver.press("L").choose("Merge").shows("Sort › Merge");
}

#[test]
fn a_rewrite_rule_leads_to_its_branch_and_back() {
    let mut driver = Driver::sorted();
    driver.press("backtab G enter").shows("Sort › Insert").shows("▸ Insert[");
    let Place::Step(id, _) = driver.navigator.reading.selection() else { panic!("a step is selected") };
    assert!(driver.navigator.workspace()[id].subgoals.is_empty());
    driver.press("b").shows("[Algorithm · Insert-Sort]").at("Sort");
    driver.press("g enter").at("V* := ⟨⟩").shows("▸ Sort[⟨⟩] = ⟨⟩");
}

#[test]
fn search_finds_rules_and_formulas_in_either_notation() {
    Driver::sorted().enter("/quick-sort").shows("Algorithm · Quick-Sort");
    Driver::sorted().enter("/IsSorted[Sort[U0]]").at("induction on U₀");
    Driver::sorted().enter("/M[Sort[U₀]] = M[U₀]").at("induction on U₀");
    Driver::sorted().enter("/expand multiset").at("expand multiset");
    Driver::sorted().enter("/nowhere").shows("No `nowhere`").at("Sort");
    let mut driver = Driver::sorted();
    let first = driver.enter("/induction").navigator.reading.selection();
    assert_ne!(driver.press("n").navigator.reading.selection(), first);
    assert_eq!(driver.press("N").navigator.reading.selection(), first);
}

#[test]
fn a_step_marks_what_it_added_and_used() {
    let mut driver = Driver::sorted();
    driver.enter("/induction on U0").shows("+ (1) M[Sort[U₀]] = M[U₀]").shows("+ (2) IsSorted[Sort[U₀]]");
    driver.enter("/lemma Insert").shows("• (2) IsSorted[Sort[U₀]]").shows("  (1) M[Sort[U₀]] = M[U₀]");
    driver.shows("IsSorted[V*]").press("i").lacks("IsSorted[V*]").shows("with V* := Insert[a₀, Sort[U₀]]");
}

#[test]
fn a_failure_says_why() {
    let mut driver = Driver::sorted();
    driver.press("j x g f").at("(pruned)").shows("Pruned by hand.");
    Driver::sorted().press("o").at("…").shows("whole search");
}

#[test]
fn the_selected_line_stays_still_while_rows_fold() {
    let mut driver = Driver::sorted();
    driver.size = (80, 24);
    driver.press("> pagedown pagedown pagedown ^");
    let before = (driver.navigator.reading.selection(), driver.navigator.reading.line());
    driver.press("- +");
    assert_eq!((driver.navigator.reading.selection(), driver.navigator.reading.line()), before);
}

#[test]
fn the_mouse_selects_folds_and_opens() {
    let mut driver = Driver::sorted();
    driver.mouse(CLICK, "lemma Insert").at("lemma Insert").mouse(CLICK, "lemma Insert").shows("Sort › Insert");
    driver.mouse(MouseEventKind::Down(MouseButton::Right), "Proof").mouse(CLICK, "▸ ✓ case X₀ = ⟨⟩").shows("V* := ⟨⟩");
    driver.press("g").mouse(MouseEventKind::ScrollDown, "cover set").at("V* := ⟨⟩");
    driver.mouse(CLICK, "Sort[⟨⟩] = ⟨⟩").shows("[Algorithm");
}

#[test]
fn the_goal_stays_while_assumptions_scroll_and_any_pane_zooms() {
    let mut driver = Driver::sorted();
    driver.size = (80, 18);
    driver.enter("/quick-sort").press("+").enter("/lemma Conc").shows("IsSorted[V*]");
    driver.press("tab tab G").shows("(1) M[").shows("IsSorted[V*]");
    driver.press("z").lacks("Goal").press("esc").shows("Goal");
}

#[test]
fn marks_are_listed_and_lead_back() {
    let mut driver = Driver::sorted();
    driver.press("j j *").shows("★").enter("/lemma Insert").press("enter j c").enter("why this split?");
    driver.shows("Note: why this split?").press("' enter").at("case X₀ = ⟨⟩");
    driver.press("' j").shows("why this split?").press("enter").shows("Sort › Insert");
}

#[test]
fn esc_and_a_key_may_arrive_as_one() {
    Driver::sorted().press("? alt-j").lacks("[Help]").at("cover set");
}

#[test]
fn a_split_arrow_key_loses_nothing() {
    for letter in ["A", "B", "C", "D", "H", "F"] {
        let mut driver = Driver::sorted();
        driver.press("j c h a l f").press(&format!("esc [ {letter}")).press("c").shows("Note: half").press("enter q");
        driver.press(&format!("esc [ {letter}"));
        assert!(!driver.has_quit());
        assert_eq!(driver.navigator.reading.marks().notes.len(), 1);
    }
}

#[test]
fn the_origin_of_a_lemma_is_the_use_that_was_opened() {
    let mut driver = Driver::sorted();
    driver.press("v >");
    let (reading, outline) = (&driver.navigator.reading, driver.navigator.reading.outline());
    let uses = outline.subtree(reading.selection()).filter(|&row| reading.lemma_used_at(row).is_some()).collect_vec();
    assert!(!uses.iter().map(|&row| reading.lemma_used_at(row)).all_unique());
    for row in uses {
        driver.navigator.jump(row);
        assert_eq!(driver.press("enter j w").navigator.reading.selection(), row);
    }
    Driver::sorted().enter(":spec Conc").press("w").at("✓").at("Conc").shows("Algorithm · Quick-Sort");
}

#[test]
fn a_tighter_hypothesis_says_what_was_added() {
    let mut driver = Driver::example("avl-insert");
    driver.press("space").prove().press("L").choose("InsertA").shows("Added to the hypothesis");
}
