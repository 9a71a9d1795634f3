//! The pictures of the README and the manual, taken from the real screen. To renew them:
//!
//!     PICTURES=assets cargo test --release --test navigator picture -- --include-ignored

use std::path::{Path, PathBuf};

use itertools::Itertools;
use tempfile::tempdir;
use vt100::{Cell, Color, Screen};

use crate::terminal::{BINARY, Terminal, command};

/// Of a cell, and of the margin, in pixels.
const WIDTH: u16 = 9;
const HEIGHT: u16 = 19;
const MARGIN: u16 = 12;

fn paint(colour: Color) -> String {
    let Color::Rgb(red, green, blue) = colour else { panic!("the dark theme gives every cell its colours") };
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// Ink, paper and weight.
fn style(cell: &Cell) -> (Color, Color, bool) {
    if cell.inverse() {
        (cell.bgcolor(), cell.fgcolor(), cell.bold())
    } else {
        (cell.fgcolor(), cell.bgcolor(), cell.bold())
    }
}

/// Box characters are drawn as lines, which join whatever the reader's font.
fn strokes(symbol: &str, x: u16, y: u16) -> Option<String> {
    let (middle, level, right, bottom) = (x + WIDTH / 2, y + HEIGHT / 2, x + WIDTH, y + HEIGHT);
    let arms = [
        ("─┐┘┤", format!("H{x}")),
        ("─┌└├", format!("H{right}")),
        ("│└┘├┤", format!("V{y}")),
        ("│┌┐├┤", format!("V{bottom}")),
    ];
    let arms = arms.iter().filter(|(symbols, _)| symbols.contains(symbol));
    Some(arms.map(|(_, arm)| format!("M{middle} {level}{arm}")).join("")).filter(|path| !path.is_empty())
}

fn svg(screen: &Screen) -> String {
    let (rows, columns, paper) = (screen.size().0.get(), screen.size().1.get(), screen.cell(0, 0).unwrap().bgcolor());
    let (width, height) = (columns * WIDTH + 2 * MARGIN, rows * HEIGHT + 2 * MARGIN);
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" font-size="15" font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace">"#
        ),
        format!(r#"<rect width="{width}" height="{height}" rx="8" fill="{}"/>"#, paint(paper)),
    ];
    for row in 0..rows {
        let cells = (0..columns).map(|column| (MARGIN + column * WIDTH, screen.cell(row, column).unwrap()));
        for ((ink, behind, bold), run) in &cells.chunk_by(|(_, cell)| style(cell)) {
            let (run, y, ink) = (run.collect_vec(), MARGIN + row * HEIGHT, paint(ink));
            if behind != paper {
                let (x, width, fill) = (run[0].0, run.len() as u16 * WIDTH, paint(behind));
                lines.push(format!(r#"<rect x="{x}" y="{y}" width="{width}" height="{HEIGHT}" fill="{fill}"/>"#));
            }
            let marks =
                run.iter().map(|(x, cell)| (*x, cell.contents())).filter(|(_, symbol)| !symbol.trim().is_empty());
            let (boxes, letters): (Vec<_>, Vec<_>) = marks.partition(|&(x, symbol)| strokes(symbol, x, y).is_some());
            if !boxes.is_empty() {
                let path = boxes.iter().filter_map(|&(x, symbol)| strokes(symbol, x, y)).join("");
                lines.push(format!(r#"<path d="{path}" stroke="{ink}"/>"#));
            }
            if !letters.is_empty() {
                let (places, text) =
                    (letters.iter().map(|mark| mark.0).join(" "), letters.iter().map(|mark| mark.1).join(""));
                let (text, weight) =
                    (text.replace('&', "&amp;").replace('<', "&lt;"), if bold { r#" font-weight="bold""# } else { "" });
                lines.push(format!(r#"<text x="{places}" y="{}" fill="{ink}"{weight}>{text}</text>"#, y + HEIGHT - 5));
            }
        }
    }
    lines.join("\n") + "\n</svg>\n"
}

fn destination() -> Option<PathBuf> {
    std::env::var_os("PICTURES").map(PathBuf::from)
}

fn start(home: &Path, file: Option<&str>, size: (u16, u16)) -> Terminal {
    let mut command = command(BINARY, home);
    command.args(["--theme", "dark"].into_iter().chain(file));
    command.env("COLORTERM", "truecolor");
    let mut terminal = Terminal::start(command, size);
    terminal.shows("proved ·");
    terminal
}

fn take(terminal: &mut Terminal, name: &str) -> String {
    let picture = svg(terminal.shows("meets the spec").shows("q quit").output.0.lock().unwrap().parser.screen());
    destination().into_iter().for_each(|folder| std::fs::write(folder.join(name), &picture).unwrap());
    picture
}

#[test]
fn picture_of_insert_sort() {
    let home = tempdir().unwrap();
    let mut terminal = start(home.path(), destination().is_none().then_some(crate::SORT), (112, 32));
    terminal.send("/Merge-Sort\rl/Quick-Sort\rlg/lemma Insert\r").shows("• used").send("r3 1 2\r");
    let picture = take(&mut terminal, "insert-sort.svg");
    assert!(picture.contains(">Insert-Sort</text>") && picture.contains(">⟨1,2,3⟩</text>"));
}

#[test]
#[ignore = "searches for AVL insertion"]
fn picture_of_a_double_rotation() {
    const AVL: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/proofs/balanced/avl-insert.spec");
    const TREE: &str = "Fork[3, Fork[2, Fork[1, Tip, 1, Tip], 2, Fork[1, Tip, 4, Tip]], 5, Fork[1, Tip, 6, Tip]]";
    let home = tempdir().unwrap();
    let mut terminal = start(home.path(), Some(AVL), (130, 44));
    terminal.send("j\r/lemma Repair\r\r").shows("Algorithm · Repair");
    let picture = take(terminal.send(&format!(":run Insert[3, {TREE}]\r")), "navigator.svg");
    assert!(picture.contains(">costO(1)<") && picture.contains("MakeFork[MakeFork[T,a,P],c,MakeFork[Q,b,R]]"));
}
