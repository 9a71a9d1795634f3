//! The user's settings: a theme, more themes, and keys, each as a partial override.

use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::keys::{BINDINGS, Key, Keymap};
use super::look::{Theme, ThemeFile};
use crate::store::{self, Ron};

pub struct Preferences {
    /// Never empty.
    pub themes: Vec<Theme>,
    pub theme: usize,
    pub keymap: Keymap,
    pub mouse: bool,
    /// The megabytes that the formulas of earlier searches may take.
    pub memory: usize,
}

/// Applies a file, and returns what is wrong with it.
fn apply_file(path: &Path, apply: impl FnOnce(&str) -> Vec<String>) -> Vec<String> {
    match store::read_text(path) {
        Ok(text) => apply(&text).iter().map(|problem| format!("{}:{problem}", path.display())).collect(),
        Err(error) => vec![error.to_string()],
    }
}

impl Default for Preferences {
    fn default() -> Self {
        Self { themes: Theme::built_in(), theme: 0, keymap: Keymap::default(), mouse: true, memory: 800 }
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
        let mut problems = paths.flat_map(|path| apply_file(&path, |text| self.add_theme(&path, text))).collect_vec();
        let path = folder.join("settings.ron");
        if path.exists() {
            problems.extend(apply_file(&path, |text| self.apply(text)));
        }
        problems
    }

    fn apply(&mut self, text: &str) -> Vec<String> {
        Ron::new(text).read_entries(|entry, problems| {
            match entry.key.name() {
                "theme" => entry.value.read::<Option<String>>()?.map_or(Ok(()), |name| self.choose_theme(&name))?,
                "mouse" => self.mouse = entry.value.read::<Option<bool>>()?.unwrap_or(self.mouse),
                "memory" => self.memory = entry.value.read::<Option<usize>>()?.unwrap_or(self.memory),
                "keys" => problems.extend(self.bind(&entry.value)),
                other => return Err(format!("there is no setting `{other}`; there are theme, mouse, memory and keys")),
            }
            Ok(())
        })
    }

    fn bind(&mut self, table: &Ron) -> Vec<String> {
        let mut taken: Vec<(Key, &str)> = Vec::new();
        table.read_entries(|entry, problems| {
            let name: String = entry.key.read()?;
            let binding = BINDINGS.iter().find(|binding| binding.name == name);
            let binding = binding.ok_or_else(|| format!("there is no action `{name}`"))?;
            let free_key = |text: &String| {
                let key = Key::parse(text)?;
                let rival = taken.iter().find(|&&(other, owner)| other == key && owner != name);
                rival.map_or(Ok(key), |(_, owner)| Err(format!("`{text}` is already the key for `{owner}`")))
            };
            let (keys, wrong): (Vec<_>, Vec<_>) =
                entry.value.read::<Vec<String>>()?.iter().map(free_key).partition_result();
            // An action is left without keys only on purpose.
            if !keys.is_empty() || wrong.is_empty() {
                self.keymap.rebind(binding.action, &keys);
            }
            taken.extend(keys.iter().map(|&key| (key, binding.name)));
            problems.extend(wrong.iter().map(|problem| format!("{}: {problem}", entry.key.line())));
            Ok(())
        })
    }

    /// A file named like a built-in theme changes that theme.
    fn add_theme(&mut self, path: &Path, text: &str) -> Vec<String> {
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let (file, problems) = ThemeFile::read(text, |base| self.find_theme(base));
        let namesake = self.find_theme(&name).ok();
        let theme = self.themes[file.base.or(namesake).unwrap_or(0)].clone().changed(&name, &file);
        match namesake {
            Some(index) => self.themes[index] = theme,
            None => self.themes.push(theme),
        }
        problems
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
