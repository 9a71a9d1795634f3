//! The saved format, as plain data. Released names here must stay readable for ever.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::ron_text::Ron;
use super::text::unify_line_breaks;
use crate::kernel::{Measure, Rule};
use crate::syntax::is_line_break;

/// It goes up whenever a release could not read what is written, or would read it otherwise. The tests list the
/// vocabulary of each version.
pub const VERSION: u32 = 2;

/// The largest saved state, in bytes, and the most steps in one: they bound the memory of a replay.
pub const MAX_STATE: u64 = 256 << 20;
pub const MAX_STEPS: usize = 2_000_000;
const MAX_COMMAS: usize = 16_000_000;

/// Whether reading a text could take too much memory: each entry of a list takes room, however short it is.
pub fn has_too_many_entries(text: &str) -> bool {
    // The first count is quick, but takes in comments and strings. Sums that fit a byte are made many at a time.
    let commas = |chunk: &[u8]| usize::from(chunk.iter().fold(0_u8, |sum, &byte| sum + u8::from(byte == b',')));
    text.as_bytes().chunks(128).map(commas).sum::<usize>() > MAX_COMMAS
        && Ron::new(text).tokens().filter(|token| token.text() == ",").count() > MAX_COMMAS
}

/// Text that is borrowed from the file unless it holds an escape.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Text<'a>(#[serde(borrow)] pub Cow<'a, str>);

impl<'a, T: Into<Cow<'a, str>>> From<T> for Text<'a> {
    fn from(text: T) -> Self {
        Self(text.into())
    }
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct State<'a> {
    pub version: u32,
    /// Relative to the folder of the saved state.
    #[serde(default)]
    pub spec_file: Option<String>,
    /// The lines of the spec file.
    pub source: Vec<String>,
    /// What the numbers in `GoalRow::tried` stand for.
    #[serde(default)]
    pub tactics: Vec<String>,
    pub lemmas: Vec<LemmaRow>,
    #[serde(default, borrow)]
    pub goals: Vec<GoalRow<'a>>,
    #[serde(borrow)]
    pub moves: Vec<MoveRow<'a>>,
    #[serde(default)]
    pub notes: Vec<(Node, String)>,
    #[serde(default)]
    pub bookmarks: Vec<Node>,
    #[serde(default)]
    pub folds: Vec<(Node, Fold)>,
    #[serde(default)]
    pub selection: Option<Node>,
    #[serde(default)]
    pub history: Vec<String>,
}

impl State<'_> {
    /// The spec file, as a text that means today what it meant when it was saved.
    pub fn source_text(&self) -> String {
        let text = self.source.join("\n");
        match self.version {
            1 => unify_line_breaks(&text.split_inclusive(['\n', '\r']).map(with_unbroken_comment).collect::<String>()),
            _ => unify_line_breaks(&text),
        }
    }
}

/// In version 1 only `\n` and `\r` ended a comment. Any other break becomes a space, if it would now bring text to life.
fn with_unbroken_comment(line: &str) -> String {
    let (code, comment) = line.split_at(line.find('#').unwrap_or(line.len()));
    let is_dead = |part: &str| part.trim_start().chars().next().is_none_or(|first| first == '#');
    if comment.split(is_line_break).all(is_dead) {
        return line.to_owned();
    }
    code.to_owned() + &comment.replace(|c| is_line_break(c) && c != '\n' && c != '\r', " ")
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LemmaRow {
    pub name: String,
    pub root: usize,
    /// A claim, which the replay must bear out.
    #[serde(default, skip_serializing_if = "is_default")]
    pub proved: bool,
    /// Whether the user stated it. It then stands among the specs of the file, though `source` lacks it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub posed: bool,
    /// Nothing for a spec of `source`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub statement: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub counterexample: Option<Vec<String>>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub doubt: Option<Vec<String>>,
    /// An input on which the rules after its `by` go wrong.
    #[serde(default, skip_serializing_if = "is_default")]
    pub flaw: Option<Vec<String>>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub sampled: usize,
    #[serde(default, skip_serializing_if = "is_default")]
    pub effort: usize,
    #[serde(default, skip_serializing_if = "is_default")]
    pub evaluations: usize,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct GoalRow<'a> {
    pub id: usize,
    /// Places in `State::tactics`, as in `0-4 7`.
    #[serde(borrow)]
    pub tried: Text<'a>,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MoveRow<'a> {
    pub id: usize,
    pub goal: usize,
    #[serde(default, skip_serializing_if = "is_default")]
    pub subgoals: Vec<usize>,
    #[serde(default, borrow)]
    pub tactic: Text<'a>,
    #[serde(default)]
    pub cost: u32,
    #[serde(default, skip_serializing_if = "is_default")]
    pub by_hand: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub state: MoveState,
    /// The metavariables that its steps bring in, as in `U: List`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub metavariables: Vec<String>,
    /// Written by `layout`, a line each.
    #[serde(borrow, skip_serializing)]
    pub steps: Vec<(Rule, ActionRow<'a>)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum MoveState {
    #[default]
    Active,
    Pruned,
    Retracted,
    /// Active, and the kernel had refused it before it was saved.
    Refused,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(bound(deserialize = "'de: 'a"))]
pub enum ActionRow<'a> {
    Cover(Text<'a>, Vec<Text<'a>>, Option<Measure>),
    Decide(Vec<Text<'a>>),
    Call(Text<'a>, Vec<Text<'a>>),
    Recall(Text<'a>),
    Derive(Text<'a>),
    Restate(Text<'a>),
    Solve(Vec<(Text<'a>, Text<'a>)>),
    Split(Vec<Text<'a>>),
    Fix(Text<'a>),
    Conclude,
    Absurd,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Node {
    Goal(usize),
    Step(usize, usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Fold {
    Open,
    Closed,
}
