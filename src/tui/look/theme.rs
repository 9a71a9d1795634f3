//! Themes: a style for each kind of thing on screen, read from RON as changes to another theme.

use std::collections::BTreeMap;

use ratatui::style::{Color, Modifier, Style};
use serde::Deserialize;

use crate::tui::settings::from_ron;

/// A kind of thing on screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Ink {
    Text,
    Faint,
    Border,
    Focus,
    Title,
    Selection,
    Proved,
    Open,
    Failed,
    Metavariable,
    Lemma,
    Algorithm,
    Added,
    Changed,
    Used,
    Note,
    Key,
    Error,
}

#[derive(Clone, Debug, Default)]
pub struct Theme {
    pub name: String,
    styles: BTreeMap<Ink, Style>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ThemeFile {
    /// The theme that it changes.
    pub base: Option<String>,
    styles: BTreeMap<Ink, Change>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Change {
    fg: Option<Colour>,
    bg: Option<Colour>,
    bold: Option<bool>,
    dim: Option<bool>,
    italic: Option<bool>,
    underline: Option<bool>,
    reverse: Option<bool>,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "String")]
struct Colour(Color);

impl TryFrom<String> for Colour {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let unknown =
            |_| format!("`{text}` is not a colour: write a name such as \"red\", \"0\" to \"255\", or \"#rrggbb\"");
        text.parse().map(Self).map_err(unknown)
    }
}

const BUILT_IN: [(&str, &str); 4] = [
    ("terminal", include_str!("../../../themes/terminal.ron")),
    ("dark", include_str!("../../../themes/dark.ron")),
    ("light", include_str!("../../../themes/light.ron")),
    ("high-contrast", include_str!("../../../themes/high-contrast.ron")),
];

impl Theme {
    /// The default first; the others are changes to it.
    pub fn built_in() -> Vec<Self> {
        let mut themes: Vec<Self> = Vec::new();
        for (name, text) in BUILT_IN {
            let file = from_ron(text).expect("the built-in themes are well formed");
            themes.push(themes.first().cloned().unwrap_or_default().changed(name, &file));
        }
        themes
    }

    pub fn changed(mut self, name: &str, file: &ThemeFile) -> Self {
        self.name = name.to_owned();
        for (&ink, change) in &file.styles {
            let style = self.styles.entry(ink).or_default();
            style.fg = change.fg.map(|colour| colour.0).or(style.fg);
            style.bg = change.bg.map(|colour| colour.0).or(style.bg);
            let switches = [
                (change.bold, Modifier::BOLD),
                (change.dim, Modifier::DIM),
                (change.italic, Modifier::ITALIC),
                (change.underline, Modifier::UNDERLINED),
                (change.reverse, Modifier::REVERSED),
            ];
            for (switch, modifier) in switches {
                match switch {
                    Some(true) => *style = style.add_modifier(modifier),
                    Some(false) => *style = style.remove_modifier(modifier),
                    None => {}
                }
            }
        }
        self
    }

    pub fn style(&self, ink: Ink) -> Style {
        self.styles.get(&ink).copied().unwrap_or_default()
    }
}
