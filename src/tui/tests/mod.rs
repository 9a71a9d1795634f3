//! Drives the pure state as a user would, with the prover and background tasks run in line.

mod background;
mod files;
mod keeping;
mod keys;
mod manual;
mod panics;
mod pasting;
mod reading;
mod revising;
mod running;
mod screens;
mod settings;
mod steering;
mod typing;

use crossterm::event::{Event, KeyCode, KeyModifiers, MouseEvent, MouseEventKind};
use itertools::Itertools;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::examples::Example;
use super::keys::Key;
use super::panes::row_text;
use super::settings::Preferences;
use super::state::{Effect, Navigator, Origin, Prompt, Shift};
use super::{dialogs, input, screen};
use crate::search::Settings;
use crate::store::Document;
use crate::syntax::Notation;

/// A search for Sort, saved so that tests do not depend on how the prover is tuned.
const SORT: &str = include_str!("../../../tests/navigator/sort.ron");

struct Driver {
    navigator: Navigator,
    size: (u16, u16),
    /// The effects that only a host can carry out.
    effects: Vec<Effect>,
    shift: Option<Shift>,
}

impl Driver {
    fn new(document: Document, origin: Origin) -> Self {
        let navigator = Navigator::new(document, origin, Preferences::default(), Notation::Unicode, false);
        let mut driver = Self { navigator, size: (120, 36), effects: Vec::new(), shift: None };
        driver.settle();
        driver
    }

    fn sorted() -> Self {
        Self::new(Document::from_state("sort.ron", SORT, Settings::default()).unwrap(), Origin::File("sort.ron".into()))
    }

    /// With the prover off.
    fn on(source: &str) -> Self {
        Self::new(
            Document::from_spec("test.spec", source, Settings::default()).unwrap(),
            Origin::File("test.spec".into()),
        )
    }

    fn example(name: &str) -> Self {
        Self::on(Example::named(name).unwrap().source)
    }

    fn open(path: &std::path::Path) -> Self {
        Self::new(crate::store::open(path, Settings::default()).unwrap(), Origin::File(path.to_owned()))
    }

    fn settle(&mut self) {
        loop {
            input::catch_up(&mut self.navigator);
            self.navigator.settle();
            let effects = std::mem::take(&mut self.navigator.effects);
            if effects.is_empty() {
                break drop(self.frame());
            }
            for effect in effects {
                match effect {
                    Effect::Spawn(task) => task()(&mut self.navigator),
                    other => self.effects.push(other),
                }
            }
        }
    }

    /// Without a frame or background work after it, as within a burst.
    fn handle(&mut self, event: Event) {
        input::handle(&mut self.navigator, event);
    }

    /// The text of the open prompt.
    fn typed(&self) -> Option<&str> {
        self.navigator.prompts.open().map(Prompt::text)
    }

    fn send(&mut self, event: Event) -> &mut Self {
        self.handle(event);
        self.settle();
        self
    }

    /// Keys by their names, separated by spaces.
    fn press(&mut self, keys: &str) -> &mut Self {
        for key in keys.split(' ') {
            self.send(Event::Key(Key::parse(key).unwrap().into()));
        }
        self
    }

    /// Types a line, and Enter.
    fn enter(&mut self, text: &str) -> &mut Self {
        text.chars().for_each(|character| self.handle(Event::Key(KeyCode::Char(character).into())));
        self.press("enter")
    }

    /// Uses the mouse on the first place where a text shows.
    fn mouse(&mut self, kind: MouseEventKind, text: &str) -> &mut Self {
        let screen = self.screen();
        let find = |(row, line): (usize, &str)| Some((row as u16, line[..line.find(text)?].width() as u16));
        let (row, column) =
            screen.lines().enumerate().find_map(find).unwrap_or_else(|| panic!("no `{text}` in\n{screen}"));
        self.send(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }))
    }

    /// Lets the prover work until it stops.
    fn prove(&mut self) -> &mut Self {
        while self.navigator.is_proving() {
            self.advance();
        }
        self.settle();
        self
    }

    /// One slice, as the prover's thread does it.
    fn advance(&mut self) {
        if self.navigator.is_proving() {
            drop(self.navigator.renew(&mut self.shift));
            drop(self.shift.as_mut().and_then(Shift::advance).map(|report| self.navigator.receive(report)));
        }
    }

    /// Applies the first listed rule whose line has this text.
    fn apply(&mut self, text: &str) -> &mut Self {
        self.press("m").choose(text)
    }

    /// Chooses the first entry of a window that has this text.
    fn choose(&mut self, text: &str) -> &mut Self {
        for _ in 0..200 {
            let window = self.navigator.windows.top().unwrap();
            let selected = window.selected()..window.selected() + 1;
            if dialogs::page(&window.dialog).entries(&self.navigator, selected, 200)[0].to_string().contains(text) {
                return self.press("enter");
            }
            self.press("down");
        }
        panic!("no entry `{text}` in\n{}", self.screen());
    }

    fn frame(&mut self) -> Buffer {
        let mut frame = Buffer::empty(Rect::new(0, 0, self.size.0, self.size.1));
        self.navigator.adopt(screen::draw(&self.navigator, &mut frame));
        frame
    }

    fn screen(&mut self) -> String {
        let frame = self.frame();
        let rows = frame.content.chunks(self.size.0.max(1).into());
        rows.map(|row| row.iter().map(|cell| cell.symbol()).collect::<String>().trim_end().to_owned()).join("\n")
    }

    fn selected(&self) -> String {
        row_text(&self.navigator, self.navigator.reading.selection()).to_string()
    }

    #[track_caller]
    fn at(&mut self, text: &str) -> &mut Self {
        assert!(
            self.selected().contains(text),
            "`{}` is selected, not `{text}`, in\n{}",
            self.selected(),
            self.screen()
        );
        self
    }

    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        assert!(screen.contains(text), "no `{text}` in\n{screen}");
        self
    }

    #[track_caller]
    fn lacks(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        assert!(!screen.contains(text), "`{text}` is in\n{screen}");
        self
    }

    fn has_quit(&self) -> bool {
        self.effects.iter().any(|effect| matches!(effect, Effect::Quit))
    }

    /// The file that an editor was last asked for.
    fn edited_file(&self) -> std::path::PathBuf {
        match self.effects.last() {
            Some(Effect::Edit(path)) => path.clone(),
            _ => panic!("no editor was asked for"),
        }
    }

    fn clipboard(&self) -> &str {
        match self.effects.last() {
            Some(Effect::Copy(text)) => text,
            _ => panic!("nothing was copied"),
        }
    }
}
