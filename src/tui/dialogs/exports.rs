//! The formats that an algorithm can be taken away in, to the clipboard or to a file.

use ratatui::text::Line;

use super::page::{Hints, Page};
use crate::tui::keys::Action;
use crate::tui::look::Ink;
use crate::tui::state::{Exports, Navigator};

impl Page for Exports {
    fn title(&self, _: &Navigator) -> String {
        format!("Export {}", self.0.name())
    }

    fn entry(&self, navigator: &Navigator, index: usize, _: usize) -> Line<'static> {
        let spans = Self::entries().nth(index).map(|(target, is_file)| {
            let place =
                if is_file { format!("to a .{} file", target.extension()) } else { "to the clipboard".to_owned() };
            [navigator.look.span(Ink::Key, format!("{:10}", target.key())), navigator.look.span(Ink::Text, place)]
        });
        spans.into_iter().flatten().collect()
    }

    fn hints(&self) -> Hints {
        &[(&[Action::Up, Action::Down], "move"), (&[Action::Open], "export")]
    }

    fn max_width(&self) -> u16 {
        44
    }
}
