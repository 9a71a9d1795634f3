use std::fs;

use ratatui::style::{Color, Modifier};
use tempfile::tempdir;

use super::Driver;
use crate::tui::keys::{Action, Decoder, Key};
use crate::tui::look::Ink;
use crate::tui::settings::Preferences;

fn loaded(name: &str, text: &str) -> (Preferences, Vec<String>) {
    let (folder, mut preferences) = (tempdir().unwrap(), Preferences::default());
    fs::create_dir(folder.path().join("themes")).unwrap();
    fs::write(folder.path().join(name), text).unwrap();
    let problems = preferences.load(folder.path());
    (preferences, problems)
}

#[test]
fn settings_override_only_what_they_name() {
    let (mut driver, folder) = (Driver::sorted(), tempdir().unwrap());
    fs::create_dir(folder.path().join("themes")).unwrap();
    fs::write(
        folder.path().join("themes/mine.ron"),
        "\u{feff}(base: \"dark\", styles: { proved: (fg: \"blue\") })\r\n",
    )
    .unwrap();
    fs::write(folder.path().join("themes/bad.ron"), r#"(styles: { proved: (fg: "plaid") })"#).unwrap();
    fs::write(
        folder.path().join("settings.ron"),
        r#"(theme: "mine", keys: { "down": ["ctrl-n", "x"], "fly": ["f"] })"#,
    )
    .unwrap();
    let preferences = &mut driver.navigator.preferences;
    let problems = preferences.load(folder.path());
    assert!(
        matches!(&problems[..], [colour, action] if colour.contains("`plaid`") && action.contains("`fly`")),
        "{problems:?}"
    );
    let (mine, dark) = (&preferences.themes[preferences.theme], &preferences.themes[1]);
    assert_eq!(mine.style(Ink::Proved).fg, Some(ratatui::style::Color::Blue));
    assert_eq!(mine.style(Ink::Failed), dark.style(Ink::Failed));
    driver
        .press("j")
        .at("Sort")
        .press("x ctrl-n k")
        .at("cover set")
        .lacks("pruned")
        .shows("ctrl-n move")
        .press("?")
        .shows("ctrl-n x");
}

#[test]
fn a_wrong_entry_leaves_the_rest() {
    for (text, problem) in [
        ("(theme: \"dark\",\n mous: false)", "settings.ron:2: there is no setting `mous`"),
        (r#"(mouse: "no", theme: "dark")"#, "bool"),
        (r#"(mouse false, theme: Some("dark"))"#, "expected a colon"),
        (r#"(keys: {"down": "j", "up": ["k"]}, theme: "dark")"#, "settings.ron:1:"),
        (r#"(keys: 3, theme: "dark")"#, "in brackets"),
        (r#"/* , */ (theme: "dark" // )"#, "never closed"),
        (r#"(theme: "dark"), mouse: false"#, "after the last bracket"),
    ] {
        let (preferences, problems) = loaded("settings.ron", text);
        assert_eq!(preferences.themes[preferences.theme].name, "dark", "{text}");
        assert!(matches!(&problems[..], [only] if only.contains(problem)), "{text}: {problems:?}");
    }
    let text = r#"(base: "nope", styles: { prved: (), proved: (fg: "blue", blod: true, italic: true) })"#;
    let (preferences, problems) = loaded("themes/mine.ron", text);
    let style = preferences.themes.last().unwrap().style(Ink::Proved);
    assert!(problems.len() == 3 && style.fg == Some(Color::Blue) && style.add_modifier.contains(Modifier::ITALIC));
}

#[test]
fn a_blank_file_sets_nothing() {
    for (name, text) in itertools::iproduct!(["settings.ron", "themes/mine.ron"], ["", " \n", "// soon", "()"]) {
        assert_eq!(loaded(name, text).1, Vec::<String>::new());
    }
}

#[test]
fn a_key_fires_or_is_reported() {
    let bound = |key: &str| loaded("settings.ron", &format!(r#"(keys: {{"zoom": ["{key}"]}})"#));
    for (key, bytes) in
        [("ctrl-N", "\x0e"), ("ctrl-]", "\x1d"), ("ctrl-/", "\x1f"), ("ctrl-@", "\0"), ("alt-ctrl-x", "\x1b\x18")]
    {
        let ((preferences, problems), mut decoder) = (bound(key), Decoder::default());
        decoder.feed(bytes.as_bytes());
        let pressed = decoder.take_events()[0].as_key_event().unwrap();
        assert_eq!((preferences.keymap.action(pressed.into()), problems), (Some(Action::Zoom), Vec::new()), "{key}");
    }
    for key in ["ctrl-i", "ctrl-m", "ctrl-[", "ctrl-1", "ctrl-é", "ctrl-enter", "alt-[", "f0", "f99"] {
        let (preferences, problems) = bound(key);
        assert!(matches!(&problems[..], [only] if only.contains(&format!("`{key}` cannot be used"))), "{problems:?}");
        assert_eq!(preferences.keymap.action(Key::parse("z").unwrap()), Some(Action::Zoom));
    }
    let (preferences, problems) = loaded("settings.ron", r#"(keys: {"up": ["ctrl-n"], "down": ["ctrl-N", "n"]})"#);
    assert!(problems[0].contains("already the key for `up`"));
    assert_eq!(preferences.keymap.action(Key::parse("n").unwrap()), Some(Action::Down));
}
