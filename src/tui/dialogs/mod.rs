//! Draws the windows over the panes, with a file for each.

mod algorithms;
mod chart;
mod diagnosis;
mod examples;
mod exports;
mod help;
mod lemmas;
mod marks;
mod moves;
mod page;
mod question;
mod rewrites;
mod rules;
mod specs;
mod window;

pub use window::{draw, page};
