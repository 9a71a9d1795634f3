//! The bookmarks and notes of every lemma.

use ratatui::text::Line;

use super::page::{Lines, Page};
use crate::store;
use crate::tui::look::Ink;
use crate::tui::panes::row_text;
use crate::tui::state::{Marks, Navigator};

impl Page for Marks {
    fn title(&self, _: &Navigator) -> String {
        "Bookmarks and notes".to_owned()
    }

    fn entry(&self, navigator: &Navigator, index: usize, _: usize) -> Line<'static> {
        let (reading, place) = (&navigator.reading, self.0[index]);
        let lemma = navigator.workspace()[reading.lemma_of(place)].spec.name;
        [navigator.look.span(Ink::Lemma, format!("{lemma:12} "))]
            .into_iter()
            .chain(row_text(navigator, place))
            .collect()
    }

    fn preview_height(&self) -> u16 {
        4
    }

    fn preview(&self, navigator: &Navigator, index: usize, width: usize) -> Lines {
        let (reading, look, place) = (&navigator.reading, &navigator.look, self.0[index]);
        let note = reading.marks().notes.get(&place).map(|note| look.prose(Ink::Note, &store::sanitize(note), width));
        let goal = look.expr(reading.outline().sequents(place).1.goal());
        [note.unwrap_or_default(), look.formula(vec![look.span(Ink::Faint, "Goal: ")], Ink::Text, &goal, width)]
            .concat()
    }

    fn max_width(&self) -> u16 {
        80
    }
}
