//! The manual's tables are those of the code.

use itertools::Itertools;

use super::Driver;
use crate::tui::commands::COMMANDS;
use crate::tui::keys::{BINDINGS, Key};

const MANUAL: &str = include_str!("../../../docs/navigator.md");

#[test]
fn every_key_has_one_action() {
    let keys = BINDINGS.iter().flat_map(|binding| binding.keys.split(' ')).collect_vec();
    assert!(keys.iter().all(|key| Key::parse(key).is_ok()) && keys.iter().all_unique());
    assert!(BINDINGS.iter().map(|binding| binding.name).all_unique());
}

#[test]
fn the_manual_lists_the_keys_and_commands() {
    for (group, bindings) in &BINDINGS.iter().chunk_by(|binding| binding.group) {
        let keys = |keys: &str| keys.split(' ').map(|key| format!("`{key}`")).join(" ");
        let rows =
            bindings.map(|binding| format!("| {} | {} | `{}` |\n", keys(binding.keys), binding.help, binding.name));
        let table = format!("| {group} | What it does | Action |\n|---|---|---|\n{}\n", rows.collect::<String>());
        assert!(MANUAL.contains(&table), "docs/navigator.md should have:\n\n{table}");
    }
    let rows = COMMANDS.iter().map(|command| {
        format!("| `{}` | {} |\n", format!(":{} {}", command.name, command.argument).trim(), command.help)
    });
    let table = format!("|---|---|\n{}\n", rows.collect::<String>());
    assert!(MANUAL.contains(&table), "docs/navigator.md should have:\n\n{table}");
}

#[test]
fn the_manuals_settings_are_accepted() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("themes")).unwrap();
    let blocks = MANUAL.split("```ron\n// ").skip(1).filter_map(|block| block.split("```").next()?.split_once('\n'));
    blocks.for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    let mut preferences = Driver::sorted().navigator.preferences;
    assert_eq!(preferences.load(folder.path()), Vec::<String>::new());
    assert_eq!(preferences.themes[preferences.theme].name, "mine");
}

#[test]
fn commands_are_completed_and_checked() {
    let mut driver = Driver::sorted();
    driver.press(": t h tab h tab").shows(":theme high-contrast").press("enter").shows("Theme: high-contrast");
    driver
        .enter(":fly")
        .shows("no command :fly")
        .enter(":theme")
        .shows("Write :theme NAME")
        .press(": up up")
        .shows(":fly");
}
