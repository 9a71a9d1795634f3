//! The algorithms found, as a table that sorts by any column, with a chart of their growth.

use std::cmp::Ordering;

use itertools::Itertools;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Dialog, Hints, Lines, Then, chart};
use crate::algorithm::{Growth, Sample};
use crate::telling::auxiliaries;
use crate::tui::keys::Action;
use crate::tui::look::{Ink, grouped};
use crate::tui::panes::put_lines;
use crate::tui::state::{Measured, Navigator};

pub struct Algorithms {
    sorted_by: usize,
}

struct Column {
    heading: &'static str,
    width: usize,
    is_number: bool,
    /// Nothing while it is being measured.
    text: fn(&Measured) -> Option<String>,
    order: fn(&Measured, &Measured) -> Ordering,
}

fn largest(row: &Measured) -> Option<Sample> {
    row.cost.as_ref()?.samples.last().copied()
}

/// A count from a smaller size than the others is a lower bound, and ranks after them.
fn by_count(row: &Measured, count: fn(Sample) -> u64) -> impl Ord + use<> {
    (std::cmp::Reverse(largest(row).map(|sample| sample.size)), largest(row).map(count))
}

fn count_text(row: &Measured, count: fn(Sample) -> u64) -> Option<String> {
    let is_cut_short = row.cost.as_ref()?.growth == Growth::Steeper;
    Some(
        largest(row).map_or("-".to_owned(), |sample| {
            format!("{}{}", if is_cut_short { ">" } else { "" }, grouped(count(sample)))
        }),
    )
}

const COLUMNS: [Column; 5] = [
    Column {
        heading: "#",
        width: 3,
        is_number: true,
        text: |row| Some(row.found.number?.to_string()),
        order: |a, b| a.found.number.cmp(&b.found.number),
    },
    Column {
        heading: "growth",
        width: 8,
        is_number: false,
        text: |row| Some(row.cost.as_ref()?.growth.to_string()),
        order: |a, b| (a.cost.is_none(), &a.cost).cmp(&(b.cost.is_none(), &b.cost)),
    },
    Column {
        heading: "comparisons",
        width: 12,
        is_number: true,
        text: |row| count_text(row, |sample| sample.comparisons),
        order: |a, b| by_count(a, |sample| sample.comparisons).cmp(&by_count(b, |sample| sample.comparisons)),
    },
    Column {
        heading: "rewrites",
        width: 9,
        is_number: true,
        text: |row| count_text(row, |sample| sample.rewrites),
        order: |a, b| by_count(a, |sample| sample.rewrites).cmp(&by_count(b, |sample| sample.rewrites)),
    },
    Column {
        heading: "functions",
        width: 10,
        is_number: true,
        text: |row| Some(functions(row).to_string()),
        order: |a, b| functions(a).cmp(&functions(b)),
    },
];

fn functions(row: &Measured) -> usize {
    row.algorithm.specs().map(|spec| spec.functions.len()).sum()
}

impl Column {
    fn cell(&self, text: &str) -> String {
        if self.is_number { format!("{text:>0$}  ", self.width) } else { format!("{text:0$}  ", self.width) }
    }
}

impl Algorithms {
    pub fn open(navigator: &mut Navigator) -> Result<(), String> {
        navigator.runnable()?;
        navigator.show(Self { sorted_by: 0 });
        navigator.session.costs.is_wanted = true;
        Ok(())
    }

    fn row<'a>(&self, navigator: &'a Navigator, index: usize) -> Option<&'a Measured> {
        navigator.session.costs.rows.iter().sorted_by(|a, b| (COLUMNS[self.sorted_by].order)(a, b)).nth(index)
    }
}

impl Dialog for Algorithms {
    fn title(&self, navigator: &Navigator) -> String {
        format!("Algorithms for {}", navigator.workspace()[navigator.session.lemma()].spec.name)
    }

    fn preamble(&self, navigator: &Navigator, width: usize) -> Lines {
        let (look, rows) = (&navigator.look, &navigator.session.costs.rows);
        let size = rows
            .iter()
            .filter_map(largest)
            .map(|sample| format!(" of size {}", sample.size))
            .max_by_key(|text| (text.len(), text.clone()));
        let remark =
            format!("Growth is measured, not proved. Counts are for the worst input{}.", size.unwrap_or_default());
        let heading = |(index, column): (usize, &Column)| match index == self.sorted_by {
            true => look.span(Ink::Key, column.cell(&format!("{}{}", column.heading, look.pick("^", "▴")))),
            false => look.span(Ink::Title, column.cell(column.heading)),
        };
        let headings = COLUMNS.iter().enumerate().map(heading).chain([look.span(Ink::Title, "algorithm")]);
        [look.prose(Ink::Faint, &remark, width), vec![headings.collect()]].concat()
    }

    fn count(&self, navigator: &Navigator) -> usize {
        navigator.session.costs.rows.len()
    }

    fn start(&self, navigator: &Navigator) -> usize {
        navigator.session.shown.as_ref().and_then(|shown| shown.found.number).map_or(0, |number| number - 1)
    }

    fn entry(&self, navigator: &Navigator, index: usize, width: usize) -> Line<'static> {
        let (look, Some(row)) = (&navigator.look, self.row(navigator, index)) else { return Line::default() };
        let cell = |column: &Column| {
            look.span(Ink::Text, column.cell(&(column.text)(row).unwrap_or(look.ellipsis().to_owned())))
        };
        let mut line: Line = COLUMNS.iter().map(cell).collect();
        let (ink, text) = match (&row.found.nickname, &auxiliaries(&row.found.solution.theorem)[..]) {
            (Some(name), _) => (Ink::Algorithm, name.clone()),
            (None, []) => (Ink::Faint, "no auxiliary".to_owned()),
            (None, names) => (Ink::Faint, format!("with {}", names.join(", "))),
        };
        line.push_span(look.span(ink, look.clip(&text, width.saturating_sub(line.width()))));
        line
    }

    fn preview_height(&self) -> u16 {
        14
    }

    fn draw_preview(&self, navigator: &Navigator, index: usize, area: Rect, buffer: &mut Buffer) {
        let (look, Some(row)) = (&navigator.look, self.row(navigator, index)) else { return };
        let left = Rect { width: area.width / 2, ..area };
        let rules = row.algorithm.rules();
        let lines = rules
            .iter()
            .flat_map(|rule| look.formula(Vec::new(), Ink::Text, &rule.text(look.notation), left.width.into()));
        put_lines(&lines.collect_vec(), left, buffer);
        let others = navigator.session.costs.rows.iter().filter_map(|row| row.cost.as_ref());
        let right = Rect { x: left.right() + 2, width: (area.width - left.width).saturating_sub(2), ..area };
        row.cost.iter().for_each(|cost| chart::draw(look, cost, others.clone(), right.intersection(area), buffer));
    }

    fn act(&mut self, navigator: &mut Navigator, index: usize, action: Action) -> Then {
        let Some(found) = self.row(navigator, index).map(|row| row.found.clone()) else { return Then::Stay };
        match action {
            Action::Fold | Action::Unfold => {
                self.sorted_by =
                    (self.sorted_by + if action == Action::Fold { COLUMNS.len() - 1 } else { 1 }) % COLUMNS.len();
                return Then::Select(0);
            }
            Action::Open => navigator.open_algorithm(found),
            Action::Run | Action::Random | Action::Export => {
                navigator.open_algorithm(found);
                navigator.settle();
                navigator.act(action);
            }
            Action::Algorithms => {}
            _ => return Then::Stay,
        }
        Then::Close
    }

    fn hints(&self) -> Hints {
        use Action::*;
        &[
            (&[Up, Down], "move"),
            (&[Fold, Unfold], "sort by"),
            (&[Open], "its proof"),
            (&[Run], "run"),
            (&[Export], "export"),
        ]
    }
}
