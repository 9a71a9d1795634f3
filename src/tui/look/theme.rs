//! Themes: a style for each kind of thing on screen, read from RON as changes to another theme.

use std::collections::BTreeMap;

use ratatui::style::{Color, Modifier, Style};
use serde::Deserialize;

use crate::store::Ron;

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

#[derive(Debug, Default)]
pub struct ThemeFile {
    /// The number of the theme that it changes.
    pub base: Option<usize>,
    styles: BTreeMap<Ink, Style>,
}

const ATTRIBUTES: [(&str, Modifier); 5] = [
    ("bold", Modifier::BOLD),
    ("dim", Modifier::DIM),
    ("italic", Modifier::ITALIC),
    ("underline", Modifier::UNDERLINED),
    ("reverse", Modifier::REVERSED),
];

impl ThemeFile {
    /// All that is right in a text, and what is wrong.
    pub fn read(text: &str, find_theme: impl Fn(&str) -> Result<usize, String>) -> (Self, Vec<String>) {
        let mut file = Self::default();
        let problems = Ron::new(text).read_entries(|entry, problems| {
            match entry.key.name() {
                "base" => file.base = entry.value.read::<Option<String>>()?.as_deref().map(&find_theme).transpose()?,
                "styles" => problems.extend(entry.value.read_entries(|entry, problems| {
                    problems.extend(read_style(&entry.value, file.styles.entry(entry.key.read()?).or_default()));
                    Ok(())
                })),
                other => return Err(format!("a theme has no `{other}`; it has base and styles")),
            }
            Ok(())
        });
        (file, problems)
    }
}

fn read_style(text: &Ron, style: &mut Style) -> Vec<String> {
    text.read_entries(|entry, _| {
        let colour = || entry.value.read::<Option<Colour>>().map(|colour| colour.map(|Colour(colour)| colour));
        match entry.key.name() {
            "fg" => style.fg = colour()?,
            "bg" => style.bg = colour()?,
            name => {
                let known = ATTRIBUTES.into_iter().find(|(known, _)| *known == name);
                let (_, modifier) = known.ok_or_else(|| format!("a style has no `{name}`"))?;
                match entry.value.read()? {
                    Some(true) => *style = style.add_modifier(modifier),
                    Some(false) => *style = style.remove_modifier(modifier),
                    None => {}
                }
            }
        }
        Ok(())
    })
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
            let (file, problems) = ThemeFile::read(text, |_| Ok(0));
            debug_assert!(problems.is_empty(), "{problems:?}");
            themes.push(themes.first().cloned().unwrap_or_default().changed(name, &file));
        }
        themes
    }

    pub fn changed(mut self, name: &str, file: &ThemeFile) -> Self {
        self.name = name.to_owned();
        for (&ink, change) in &file.styles {
            let style = self.styles.entry(ink).or_default();
            *style = style.patch(*change);
        }
        self
    }

    pub fn style(&self, ink: Ink) -> Style {
        self.styles.get(&ink).copied().unwrap_or_default()
    }
}
