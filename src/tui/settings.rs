//! The user's settings: a theme, more themes, and keys, each as a partial override.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use ron::extensions::Extensions;
use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::input::Keymap;
use super::look::{Theme, ThemeFile};
use crate::store;

pub struct Preferences {
    /// Never empty.
    pub themes: Vec<Theme>,
    pub theme: usize,
    pub keymap: Keymap,
    pub mouse: bool,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct SettingsFile {
    theme: Option<String>,
    mouse: Option<bool>,
    keys: BTreeMap<String, Vec<String>>,
}

/// Reads RON in which an optional field needs no `Some`.
pub fn from_ron<T: DeserializeOwned>(text: &str) -> Result<T, String> {
    let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
    options.from_str(text).map_err(|error| error.to_string())
}

fn read<T: DeserializeOwned>(path: &Path) -> Result<T, String> {
    let text = store::read_text(path).map_err(|error| error.to_string())?;
    from_ron(&text).map_err(|error| format!("{}:{error}", path.display()))
}

impl Default for Preferences {
    fn default() -> Self {
        Self { themes: Theme::built_in(), theme: 0, keymap: Keymap::default(), mouse: true }
    }
}

impl Preferences {
    pub fn folder() -> Option<PathBuf> {
        let set = std::env::var_os("XDG_CONFIG_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
        Some(set.or_else(|| Some(std::env::home_dir()?.join(".config")))?.join("sortilege"))
    }

    /// Applies all that is right in a folder of settings, and returns what is wrong.
    pub fn load(&mut self, folder: &Path) -> Vec<String> {
        let entries = std::fs::read_dir(folder.join("themes")).into_iter().flatten().flatten();
        let paths = entries.map(|entry| entry.path()).sorted();
        let paths = paths.filter(|path| path.extension().is_some_and(|end| end.eq_ignore_ascii_case("ron")));
        let mut problems = paths.filter_map(|path| self.add_theme(&path).err()).collect_vec();
        let path = folder.join("settings.ron");
        match path.exists().then(|| read(&path)) {
            Some(Ok(file)) => {
                problems.extend(self.apply(file).iter().map(|wrong| format!("{}: {wrong}", path.display())))
            }
            Some(Err(problem)) => problems.push(problem),
            None => {}
        }
        problems
    }

    fn apply(&mut self, file: SettingsFile) -> Vec<String> {
        self.mouse = file.mouse.unwrap_or(self.mouse);
        let theme = file.theme.and_then(|name| self.choose_theme(&name).err());
        file.keys.iter().filter_map(|(action, keys)| self.keymap.rebind(action, keys).err()).chain(theme).collect()
    }

    /// A file named like a built-in theme changes that theme.
    fn add_theme(&mut self, path: &Path) -> Result<(), String> {
        let (file, name): (ThemeFile, _) = (read(path)?, path.file_stem().unwrap_or_default().to_string_lossy());
        let namesake = self.find_theme(&name).ok();
        let base = file.base.as_deref().map_or(Ok(namesake.unwrap_or(0)), |base| self.find_theme(base));
        let base = base.map_err(|problem| format!("{}: {problem}", path.display()))?;
        let theme = self.themes[base].clone().changed(&name, &file);
        match namesake {
            Some(index) => self.themes[index] = theme,
            None => self.themes.push(theme),
        }
        Ok(())
    }

    fn find_theme(&self, name: &str) -> Result<usize, String> {
        let names = || self.themes.iter().map(|theme| &theme.name);
        names()
            .position(|known| known == name)
            .ok_or_else(|| format!("no theme `{name}`; there are {}", names().join(", ")))
    }

    pub fn choose_theme(&mut self, name: &str) -> Result<(), String> {
        self.theme = self.find_theme(name)?;
        Ok(())
    }
}
