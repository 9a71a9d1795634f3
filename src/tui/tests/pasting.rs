//! Pasted commands, and refused steps.

use crossterm::event::Event;

use super::Driver;

impl Driver {
    fn paste(&mut self, text: &str) -> &mut Self {
        self.send(Event::Paste(text.to_owned()))
    }
}

/// The lines of the first block in the manual's part on typed steps that has several commands.
fn quick_sort() -> &'static str {
    let manual = include_str!("../../../docs/navigator.md");
    manual.split("```text\n").find(|block| block.starts_with(":cases")).unwrap().split("```").next().unwrap()
}

#[test]
fn pasted_commands_run_one_by_one() {
    let lines = quick_sort();
    let forms = [lines.to_owned(), lines.trim().replace('\n', "\r"), lines.replace(" ensures", "\r\n  ensures")];
    for (text, is_after_colon) in forms.iter().flat_map(|text| [(text, false), (text, true)]) {
        let mut driver = Driver::example("sort");
        if is_after_colon {
            driver.press(":");
        }
        assert_eq!(driver.paste(text).says("Next is SmEq").typed(), None);
    }
    let mut driver = Driver::example("sort");
    assert_eq!(driver.press(":").paste(":cases X0").typed(), Some("cases X0"));
    driver.press("enter").steps(&["::take <>"]).shows("✓ V* := ⟨⟩");
}

#[test]
fn a_paste_stops_at_the_first_line_that_is_refused_or_opens_a_window() {
    let mut driver = Driver::example("sort");
    driver.paste(":cases X0\n:take zz\n:take <>\n:q!\n").says("`zz`").says("2 lines left");
    assert_eq!(driver.typed(), Some("take zz"));
    assert!(!driver.press("esc").lacks("V* := ⟨⟩").has_quit());
    assert!(!driver.paste(":help\n:q!\n").says("1 line left").has_quit());
    let mut driver = Driver::sorted();
    assert!(!driver.paste(":review\n:q!\n").says("a window is open").has_quit());
}

#[test]
fn a_refused_step_stays_for_mending_with_its_reason() {
    let mut driver = Driver::example("sort");
    assert_eq!(driver.enter(":cases X1").typed(), Some("cases X1"));
    driver.press("backspace").says("`X1`").steps(&["0"]).shows("case X₀ = ⟨⟩");
    assert_eq!(
        driver.enter(":pose lemma L[a: Elem] ensures a < a").typed(),
        Some("pose lemma L[a: Elem] ensures a < a")
    );
    driver.press("esc").lacks("is not posed");
}
