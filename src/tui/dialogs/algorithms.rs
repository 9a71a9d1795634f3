//! The algorithms found, as a table that sorts by any column, with a chart of their growth.

use std::ops::Range;

use itertools::Itertools;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::chart;
use super::page::{Hints, Lines, Page};
use crate::algorithm::{Growth, Sample};
use crate::telling::auxiliaries;
use crate::tui::keys::Action;
use crate::tui::look::{Ink, Look, grouped};
use crate::tui::panes::put_lines;
use crate::tui::state::{Algorithms, Measured, Navigator, SortKey};

#[derive(Clone, Copy)]
struct Column {
    key: SortKey,
    heading: &'static str,
    width: usize,
    /// The spaces after it.
    gap: usize,
    is_number: bool,
    /// Nothing while it is being measured.
    text: fn(&Measured) -> Option<String>,
}

fn count_text(row: &Measured, count: fn(Sample) -> u64) -> Option<String> {
    let is_cut_short = row.cost.as_ref()?.growth == Growth::Steeper;
    Some(
        row.largest().map_or("-".to_owned(), |sample| {
            format!("{}{}", if is_cut_short { ">" } else { "" }, grouped(count(sample)))
        }),
    )
}

const COLUMNS: [Column; 8] = [
    Column {
        key: SortKey::Number,
        heading: "#",
        width: 3,
        gap: 2,
        is_number: true,
        text: |row| Some(row.found.number?.to_string()),
    },
    Column {
        key: SortKey::Bound,
        heading: "bound",
        width: 10,
        gap: 2,
        is_number: false,
        text: |row| Some(row.algorithm.bound.map_or("-".to_owned(), |bound| bound.to_string())),
    },
    Column {
        key: SortKey::Growth,
        heading: "growth",
        width: 8,
        gap: 2,
        is_number: false,
        text: |row| Some(row.cost.as_ref()?.growth.to_string()),
    },
    Column {
        key: SortKey::Comparisons,
        heading: "comparisons",
        width: 12,
        gap: 2,
        is_number: true,
        text: |row| count_text(row, |sample| sample.comparisons),
    },
    Column {
        key: SortKey::Rewrites,
        heading: "rewrites",
        width: 9,
        gap: 2,
        is_number: true,
        text: |row| count_text(row, |sample| sample.rewrites),
    },
    Column {
        key: SortKey::Depth,
        heading: "depth",
        width: 6,
        gap: 2,
        is_number: true,
        text: |row| count_text(row, |sample| sample.space.depth as u64),
    },
    Column {
        key: SortKey::Constructors,
        heading: "built",
        width: 7,
        gap: 2,
        is_number: true,
        text: |row| count_text(row, |sample| sample.space.constructors),
    },
    Column {
        key: SortKey::Functions,
        heading: "functions",
        width: 10,
        gap: 2,
        is_number: true,
        text: |row| Some(row.functions().to_string()),
    },
];

/// What the columns leave for an algorithm's name.
const NAME_WIDTH: usize = 11;

impl Algorithms {
    /// Where room is short the columns narrow, and then the last give way, but never the one that sorts.
    fn columns(&self, width: usize) -> Vec<Column> {
        let fit = |columns: &[Column]| {
            columns.iter().map(|column| column.cell("").len()).sum::<usize>() + NAME_WIDTH <= width
        };
        let mut columns = if fit(&COLUMNS) { COLUMNS } else { COLUMNS.map(Column::narrowed) }.to_vec();
        while !fit(&columns) {
            let Some(last) = columns.iter().rposition(|column| column.key != self.sorted_by) else { break };
            columns.remove(last);
        }
        columns
    }
}

impl Column {
    fn narrowed(self) -> Self {
        let (heading, width) = match self.key {
            SortKey::Comparisons => ("compares", 9),
            SortKey::Functions => ("fns", 4),
            _ => (self.heading, self.width),
        };
        Self { heading, width, gap: 1, ..self }
    }

    fn cell(&self, text: &str) -> String {
        let cell = if self.is_number { format!("{text:>0$}", self.width) } else { format!("{text:0$}", self.width) };
        cell + &" ".repeat(self.gap)
    }
}

fn line(look: &Look, row: &Measured, columns: &[Column], width: usize) -> Line<'static> {
    let cell =
        |column: &Column| look.span(Ink::Text, column.cell(&(column.text)(row).unwrap_or(look.ellipsis().to_owned())));
    let mut line: Line = columns.iter().map(cell).collect();
    let (ink, text) = match (&row.found.nickname, &auxiliaries(&row.found.solution.theorem)[..]) {
        (Some(name), _) => (Ink::Algorithm, name.clone()),
        (None, []) => (Ink::Faint, "no auxiliary".to_owned()),
        (None, names) => (Ink::Faint, format!("with {}", names.join(", "))),
    };
    line.push_span(look.span(ink, look.clip(&text, width.saturating_sub(line.width()))));
    line
}

impl Page for Algorithms {
    fn title(&self, navigator: &Navigator) -> String {
        format!("Algorithms for {}", navigator.workspace()[navigator.reading.lemma()].spec.name)
    }

    fn preamble(&self, navigator: &Navigator, width: usize) -> Lines {
        let (look, rows) = (&navigator.look, navigator.running.costs().rows());
        let size = rows
            .iter()
            .filter_map(Measured::largest)
            .map(|sample| format!(" of size {}", sample.size))
            .max_by_key(|text| (text.len(), text.clone()));
        let remark =
            format!("The bound is proved. The rest is measured, on the worst input{}.", size.unwrap_or_default());
        let heading = |column: &Column| match column.key == self.sorted_by {
            true => look.span(Ink::Key, column.cell(&format!("{}{}", column.heading, look.pick("^", "▴")))),
            false => look.span(Ink::Title, column.cell(column.heading)),
        };
        let columns = self.columns(width);
        let headings = columns.iter().map(heading).chain([look.span(Ink::Title, "algorithm")]);
        [look.prose(Ink::Faint, &remark, width), vec![headings.collect()]].concat()
    }

    fn entries(&self, navigator: &Navigator, indices: Range<usize>, width: usize) -> Lines {
        let (columns, rows) = (self.columns(width), navigator.running.costs().sorted(self.sorted_by));
        rows.skip(indices.start).take(indices.len()).map(|row| line(&navigator.look, row, &columns, width)).collect()
    }

    fn preview_height(&self) -> u16 {
        14
    }

    fn draw_preview(&self, navigator: &Navigator, index: usize, area: Rect, buffer: &mut Buffer) {
        let (look, Some(row)) = (&navigator.look, navigator.running.costs().row(self.sorted_by, index)) else { return };
        let left = Rect { width: area.width / 2, ..area };
        let rules = &row.algorithm.rules;
        let lines = rules
            .iter()
            .flat_map(|rule| look.formula(Vec::new(), Ink::Text, &rule.text(look.notation), left.width.into()));
        put_lines(&lines.collect_vec(), left, buffer);
        let others = navigator.running.costs().rows().iter().filter_map(|row| row.cost.as_ref());
        let right = Rect { x: left.right() + 2, width: (area.width - left.width).saturating_sub(2), ..area };
        row.cost.iter().for_each(|cost| chart::draw(look, cost, others.clone(), right.intersection(area), buffer));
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
