//! Takes results away: to a file, or to the clipboard.

use std::path::PathBuf;

use super::{Effect, Navigator};
use crate::export::{self, Target};
use crate::store::{self, Overwrite};
use crate::tui::look::count;

/// Terminals drop, or choke on, much more than this.
const MAX_COPIED: usize = 1 << 20;

impl Navigator {
    pub fn copy(&mut self, what: &str, text: String) {
        if text.len() > MAX_COPIED {
            return self
                .complain(format!("At {}, {what} is too long for a terminal's clipboard.", count(text.len(), "byte")));
        }
        self.say(format!("Copied {what}: {}.", count(text.lines().count(), "line")));
        self.effects.push(Effect::Copy(text));
    }

    /// With no file, to the clipboard.
    pub fn export(&mut self, target: Target, file: &str, force: bool) -> Result<(), String> {
        let (found, path) = (self.runnable()?, (!file.is_empty()).then(|| Self::typed_path(file)));
        if path.as_ref().and_then(|path| path.extension()).is_some_and(|end| end.eq_ignore_ascii_case("spec")) {
            return Err(format!("That is the name of a spec file; choose one that ends in .{}", target.extension()));
        }
        if let Some(stem) = path.as_ref().and_then(|path| path.file_stem()?.to_str()) {
            target.check_stem(stem).map_err(|error| error.to_string())?;
        }
        let what = format!("{} as {}", found.name(), target.key());
        let overwrite = if force { Overwrite::Anything } else { Overwrite::Nothing };
        self.say(format!("Exporting {what}{}", self.look.ellipsis()));
        let render = move |_: &dyn Fn() -> bool| {
            export::render(target, &found.solution.theorem).map_err(|error| error.to_string())
        };
        self.session.export = Some(self.spawn(render, move |navigator, text| {
            let done = text.and_then(|text| match path {
                Some(path) => navigator.write(what, path, text, overwrite),
                None => {
                    navigator.copy(&what, text);
                    Ok(())
                }
            });
            done.unwrap_or_else(|problem| navigator.complain(problem));
        }));
        Ok(())
    }

    fn write(&mut self, what: String, path: PathBuf, text: String, overwrite: Overwrite) -> Result<(), String> {
        match store::write_file(&path, &text, overwrite) {
            Ok(()) => self.say(format!("Wrote {what} to {}.", path.display())),
            Err(error) if error.needs_consent() => {
                self.message = None;
                self.ask_to_replace(&error, move |navigator| navigator.write(what, path, text, Overwrite::Anything));
            }
            Err(error) => return Err(error.to_string()),
        }
        Ok(())
    }
}
