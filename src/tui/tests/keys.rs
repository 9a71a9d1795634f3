//! Bytes from a terminal, on a simulated clock.

use std::collections::VecDeque;
use std::io;
use std::time::Duration;

use crossterm::event::Event;
use itertools::Itertools;

use super::Driver;
use crate::syntax::Notation;
use crate::tui::host::next_events;
use crate::tui::keys::{Decoder, Key};

/// Pieces of input, each after a pause in milliseconds.
struct Link(VecDeque<(u64, Vec<u8>)>);

impl Link {
    fn of(pieces: &[(u64, &str)]) -> Self {
        Self(pieces.iter().map(|&(pause, text)| (pause, text.into())).collect())
    }

    /// Fails when nothing more can happen.
    fn receive(&mut self, patience: Option<Duration>) -> io::Result<Option<Vec<u8>>> {
        match (self.0.front_mut(), patience.map(|patience| patience.as_millis() as u64)) {
            (None, None) => Err(io::ErrorKind::UnexpectedEof.into()),
            (Some((pause, _)), Some(patience)) if *pause >= patience => {
                *pause -= patience;
                Ok(None)
            }
            _ => Ok(self.0.pop_front().map(|(_, bytes)| bytes)),
        }
    }

    fn play(mut self, driver: &mut Driver) -> &mut Driver {
        let mut decoder = Decoder::default();
        while let Ok(events) = next_events(&mut decoder, driver.typed().is_some(), |patience| self.receive(patience)) {
            events.into_iter().for_each(|event| driver.handle(event));
        }
        driver
    }

    fn names(mut self) -> String {
        let mut decoder = Decoder::default();
        let batches = std::iter::from_fn(|| next_events(&mut decoder, false, |patience| self.receive(patience)).ok());
        let name = |event| match event {
            Event::Key(key) => Key::from(key).text(Notation::Ascii),
            Event::Mouse(mouse) => format!("{:?}@{},{}", mouse.kind, mouse.column, mouse.row),
            other => format!("{other:?}"),
        };
        batches.flatten().map(name).join(" ")
    }
}

#[test]
fn the_keys_of_each_terminal_are_known() {
    for (bytes, names) in [
        ("\x1b[A\x1bOB\x1b[6~\x1b[Z\x1b[3~", "up down pagedown backtab delete"),
        ("\x1b[H\x1bOH\x1b[1~\x1b[7~\x1b[F\x1b[4~\x1b[8~\x1bOw", "home home home home end end end end"),
        ("\x1bOp\x1bOq\x1bOy\x1bOk\x1bOm\x1bOo\x1bOM", "0 1 9 + - / enter"),
        ("\x1bOP\x1b[11~\x1b[[A\x1b[24~", "f1 f1 f1 f12"),
        ("\x1b[1;3D\x1b\x1b[D\x1b[1;5C\x1bOc\x1b[3^", "alt-left alt-left ctrl-right ctrl-right ctrl-delete"),
        ("\x0e\x1d\x1f\0\x1bé\x1b\x7f", "ctrl-n ctrl-] ctrl-_ ctrl-space alt-é alt-backspace"),
        ("\x1b[99;5u\x1b[27;5;115~", "ctrl-c ctrl-s"),
        ("\x1b[<65;3;2M\x1b[<0;3;2m\x1b[M #\"", "ScrollDown@2,1 Down(Left)@2,1"),
        ("\x1b[I\x1b[?1;2Xq\x1b[1;\rj", "q enter j"),
        ("\x1b\x1b\x1b", "esc esc esc"),
    ] {
        assert_eq!(Link::of(&[(0, bytes)]).names(), names, "{bytes:?}");
    }
}

#[test]
fn keys_that_are_far_apart_stay_apart() {
    for (pieces, names) in [
        (&[(0, "\x1b"), (2000, "O"), (100, "j")][..], "esc O j"),
        (&[(0, "\x1b"), (2000, "["), (100, "A")], "esc [ A"),
        (&[(0, "\x1b"), (100, "O"), (2000, "j")], "esc O j"),
        (&[(0, "\x1b"), (100, "j"), (100, "\x1b"), (100, "\x1b")], "esc j esc esc"),
        (&[(0, "\x1b[1;"), (2000, "j")], "j"),
        (&[(0, "\x1b[200~lost"), (60_000, "q")], "Paste(\"lost\") q"),
    ] {
        assert_eq!(Link::of(pieces).names(), names, "{pieces:?}");
    }
}

#[test]
fn a_prompt_keeps_what_is_typed() {
    for (pieces, text) in [
        (&[(0, "cab\x1b"), (60, "[D"), (0, "x")][..], "axb"),
        (&[(0, "cab\x1b"), (500, "["), (500, "D"), (0, "x")], "axb"),
        (&[(0, "cone two\x1bbx")], "one xtwo"),
        (&[(0, "cone two\x1b[1;3Dx")], "one xtwo"),
        (&[(0, "cone two\x01\x1bfx")], "one xtwo"),
        (&[(0, "cone two\x1b"), (300, "b\x1bdx")], "one x"),
        (&[(0, "cone\x1b"), (500, "xq")], "oneq"),
        (&[(0, "cone\x1bx\x1b\x18\x1b[1;3Ax")], "onex"),
    ] {
        let mut driver = Driver::sorted();
        assert_eq!(Link::of(pieces).play(driver.press("j")).lacks("pruned").typed(), Some(text), "{pieces:?}");
    }
}

#[test]
fn esc_still_closes_a_prompt() {
    assert_eq!(Link::of(&[(0, "/ab\x1b")]).play(&mut Driver::sorted()).typed(), None);
    assert_eq!(Link::of(&[(0, "/ab\x1b"), (700, "j")]).play(&mut Driver::sorted()).at("cover set").typed(), None);
}

#[test]
fn however_keys_are_cut_and_delayed_a_prompt_gets_the_same_text() {
    const LETTERS: [&str; 12] = ["x", "q", "b", "O", "[", "A", "~", "3", " ", "é", "⟨", "𝑥"];
    const OTHERS: &str = "\x7f|\x01|\x05|\x17|\x1b[D|\x1bOD|\x1b[C|\x1b[H|\x1bOw|\x1bOq|\x1b[3~|\x1b[1;5D|\x1b[1;3D|\
        \x1b\x1b[C|\x1bx|\x1b.|\x1bb|\x1bf|\x1bd|\x1b\x7f|\x1b[15~|\x1b[[A|\x1b[<64;10;5M|\x1b[M`xx|\x1b[200~x\r\x1b[Aé\x1b[201~";
    let (others, mut driver) = (OTHERS.split('|').collect_vec(), Driver::sorted());
    driver.press("j");
    for seed in 0..200 {
        let mut random = fastrand::Rng::with_seed(seed);
        let length = if seed == 0 { 2000 } else { 30 };
        let keys = (0..length)
            .filter_map(|_| if random.bool() { random.choice(LETTERS) } else { random.choice(others.clone()) });
        let keys = ["c"].into_iter().chain(keys).chain(["x"]).collect_vec();
        let bytes = keys.concat().into_bytes();
        let one_by_one = keys.iter().map(|&key| (5000, key.into())).collect();
        let (mut rest, mut cut) = (&bytes[..], VecDeque::new());
        while let Some(piece) = rest.split_off(..random.usize(1..=4).min(rest.len())).filter(|piece| !piece.is_empty())
        {
            cut.push_back((random.choice([0, 39, 41, 60, 250, 500]).unwrap(), piece.to_vec()));
        }
        let [expected, slow, burst] = [one_by_one, cut, [(0, bytes.clone())].into()].map(|pieces| {
            let text = Link(pieces).play(&mut driver).typed().map(str::to_owned);
            driver.handle(Event::Key(Key::parse("ctrl-c").unwrap().into()));
            text
        });
        assert!(expected.as_ref().is_some_and(|text| text.contains('x')), "seed {seed}: {keys:?}");
        assert_eq!([&slow, &burst], [&expected; 2], "seed {seed}: {keys:?}");
    }
    driver.at("cover set").lacks("[+]");
}

#[test]
fn no_bytes_leave_the_decoder_stuck() {
    for seed in 0..2000 {
        let mut random = fastrand::Rng::with_seed(seed);
        let noise = (0..12).map(|_| {
            let byte = if random.bool() { random.u8(..) } else { *random.choice(b"\x1b\x1b\x1b[[OM<;19~u").unwrap() };
            (random.u64(..3) * random.u64(..400), vec![byte])
        });
        let names = Link(noise.chain([(20_000, b"q".to_vec())]).collect()).names();
        assert_eq!(names.rsplit(' ').next(), Some("q"), "seed {seed}");
    }
}
