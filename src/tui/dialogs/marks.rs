//! The bookmarks and notes of every lemma.

use itertools::Itertools;
use ratatui::text::Line;

use super::{Dialog, Lines, Then};
use crate::search::Presence;
use crate::store::{self, Place};
use crate::tui::keys::Action;
use crate::tui::look::Ink;
use crate::tui::panes::row_text;
use crate::tui::state::{Navigator, moves_to};

pub struct Marks(Vec<Place>);

impl Marks {
    pub fn of(navigator: &Navigator) -> Result<Self, String> {
        let (marks, workspace) = (&navigator.session.document.marks, navigator.workspace());
        let is_present =
            |&place: &Place| moves_to(workspace, place).all(|id| workspace[id].presence != Presence::Retracted);
        let places = marks.bookmarks.iter().merge(marks.notes.keys()).dedup().copied().filter(is_present).collect_vec();
        let (bookmark, note) = (navigator.key(Action::Bookmark), navigator.key(Action::Note));
        if places.is_empty() {
            Err(format!("Nothing is marked: {bookmark} sets a bookmark, {note} writes a note."))
        } else {
            Ok(Self(places))
        }
    }
}

impl Dialog for Marks {
    fn title(&self, _: &Navigator) -> String {
        "Bookmarks and notes".to_owned()
    }

    fn count(&self, _: &Navigator) -> usize {
        self.0.len()
    }

    fn entry(&self, navigator: &Navigator, index: usize, _: usize) -> Line<'static> {
        let (session, place) = (&navigator.session, self.0[index]);
        let lemma = navigator.workspace()[session.lemma_of(place)].spec.name;
        [navigator.look.span(Ink::Lemma, format!("{lemma:12} "))]
            .into_iter()
            .chain(row_text(navigator, place))
            .collect()
    }

    fn preview_height(&self) -> u16 {
        4
    }

    fn preview(&self, navigator: &Navigator, index: usize, width: usize) -> Lines {
        let (session, look, place) = (&navigator.session, &navigator.look, self.0[index]);
        let note =
            session.document.marks.notes.get(&place).map(|note| look.prose(Ink::Note, &store::sanitize(note), width));
        let goal = look.expr(session.sequents(place).1.goal());
        [note.unwrap_or_default(), look.formula(vec![look.span(Ink::Faint, "Goal: ")], Ink::Text, &goal, width)]
            .concat()
    }

    fn act(&mut self, navigator: &mut Navigator, index: usize, action: Action) -> Then {
        if action != Action::Open {
            return Then::Stay;
        }
        navigator.jump(self.0[index]);
        Then::Close
    }

    fn max_width(&self) -> u16 {
        80
    }
}
