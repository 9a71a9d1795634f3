//! How the work of one algorithm grows with its input, against the others.

use itertools::Itertools;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::symbols::Marker;
use ratatui::text::Line;
use ratatui::widgets::{Axis, Chart, Dataset, GraphType, Widget};

use crate::algorithm::Cost;
use crate::tui::look::{Ink, Look, grouped};

/// Curves that rise above this many times the selected one leave the chart, so that it keeps its shape.
const HEADROOM: u64 = 4;

pub fn draw<'a>(look: &Look, selected: &Cost, others: impl Iterator<Item = &'a Cost>, area: Rect, buffer: &mut Buffer) {
    let (Some(last), Some(top_line)) = (selected.samples.last(), area.rows().next()) else { return };
    // Of each class of growth, the cheapest and the dearest stand for all.
    let classes = others.sorted().chunk_by(|cost| cost.growth);
    let others = classes
        .into_iter()
        .filter_map(|(_, class)| class.minmax().into_option())
        .flat_map(<[_; 2]>::from)
        .collect_vec();
    let highest = others.iter().flat_map(|cost| &cost.samples).map(|sample| sample.work()).max().unwrap_or(0);
    let top = highest.clamp(last.work(), last.work() * HEADROOM).max(1);
    let points =
        |cost: &Cost| cost.samples.iter().map(|sample| (sample.size as f64, sample.work() as f64)).collect_vec();
    let (own, others) = (points(selected), others.into_iter().map(points).collect_vec());

    let (mark, faint_mark) = look.pick(('*', '.'), ('•', '·'));
    let curve = |points, mark, ink| {
        Dataset::default().data(points).marker(Marker::Custom(mark)).graph_type(GraphType::Line).style(look.style(ink))
    };
    let curves =
        others.iter().map(|points| curve(points, faint_mark, Ink::Faint)).chain([curve(&own, mark, Ink::Algorithm)]);
    let axis = |end: u64, label: String| {
        Axis::default().bounds([0.0, end as f64]).labels(["0".to_owned(), label]).style(look.style(Ink::Faint))
    };
    let chart = Chart::new(curves.collect()).style(look.style(Ink::Text));
    let plot = Rect { y: area.y + 1, height: area.height - 1, ..area };
    chart
        .x_axis(axis(last.size as u64, format!("size {}", last.size)))
        .y_axis(axis(top, grouped(top)))
        .render(plot, buffer);
    for position in plot.positions() {
        if let Some((_, ascii)) =
            [("│", "|"), ("─", "-"), ("└", "+")].into_iter().find(|pair| pair.0 == buffer[position].symbol())
        {
            let symbol = look.pick(ascii, buffer[position].symbol()).to_owned();
            buffer[position].set_symbol(&symbol);
        }
    }
    let legend = |label: &str| {
        Line::from(vec![
            look.span(Ink::Faint, label),
            look.span(Ink::Algorithm, format!("{mark} this")),
            look.span(Ink::Faint, format!("  {faint_mark} others")),
        ])
    };
    let legends = ["Comparisons + rewrites: ", "Both counts: ", ""].map(legend);
    legends.into_iter().find(|legend| legend.width() <= area.width.into()).render(top_line, buffer);
}
