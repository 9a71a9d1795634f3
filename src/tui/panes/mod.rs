//! Draws the tree and the panes beside it. A new pane is a file and a row in `table`.

mod algorithm;
mod assumptions;
mod content;
mod frame;
mod goal;
mod layout;
mod run;
mod step;
mod table;
mod tree;
mod value;

pub use algorithm::rule_lines;
pub use frame::{Frame, put_lines};
pub use layout::draw;
pub use step::statement;
pub use table::{Opens, opens, text, visible};
pub use tree::row_text;
pub use value::tree_lines;
