//! The formats that an algorithm can be taken away in, to the clipboard or to a file.

use std::sync::Arc;

use ratatui::text::Line;

use super::{Dialog, Hints, Then};
use crate::export::Target;
use crate::tui::input::Purpose;
use crate::tui::keys::Action;
use crate::tui::look::Ink;
use crate::tui::state::{Found, Navigator};

pub struct Exports(pub Arc<Found>);

/// Each target, with whether it goes to a file.
fn entries() -> impl Iterator<Item = (Target, bool)> {
    Target::all().flat_map(|target| [(target, false), (target, true)])
}

impl Dialog for Exports {
    fn title(&self, _: &Navigator) -> String {
        format!("Export {}", self.0.name())
    }

    fn count(&self, _: &Navigator) -> usize {
        entries().count()
    }

    fn entry(&self, navigator: &Navigator, index: usize, _: usize) -> Line<'static> {
        let spans = entries().nth(index).map(|(target, is_file)| {
            let place =
                if is_file { format!("to a .{} file", target.extension()) } else { "to the clipboard".to_owned() };
            [navigator.look.span(Ink::Key, format!("{:10}", target.key())), navigator.look.span(Ink::Text, place)]
        });
        spans.into_iter().flatten().collect()
    }

    fn act(&mut self, navigator: &mut Navigator, index: usize, action: Action) -> Then {
        match entries().nth(index).filter(|_| action == Action::Open) {
            None => return Then::Stay,
            Some((target, false)) => {
                navigator.export(target, "", false).unwrap_or_else(|problem| navigator.complain(problem))
            }
            Some((target, true)) => {
                let file = navigator.session.file_name(target.extension());
                navigator.ask(Purpose::Command, &format!("export {} {file}", target.key()));
            }
        }
        Then::Close
    }

    fn hints(&self) -> Hints {
        &[(&[Action::Up, Action::Down], "move"), (&[Action::Open], "export")]
    }

    fn max_width(&self) -> u16 {
        44
    }
}
