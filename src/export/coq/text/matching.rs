//! Rows of patterns as nested `match`es that each look at one constructor.
//!
//! Every part of a pattern then has a variable, by which Coq can see that a recursive call is on a part.

use itertools::Itertools;

use super::Syntax;
use crate::export::coq::forms;
use crate::logic::{Constructor, Expr, Role, Sort};

/// The variable that stands for a part of a row's pattern.
#[derive(Clone, Copy)]
pub struct Place {
    pub column: usize,
    pub part: Expr,
    pub variable: Expr,
}

#[derive(Clone)]
struct Row {
    index: usize,
    places: Vec<Place>,
    /// The places whose patterns are still to be looked at.
    open: Vec<Place>,
}

impl Row {
    fn with(mut self, places: impl Iterator<Item = Place>) -> Self {
        for place in places {
            self.places.push(place);
            self.open.extend(place.part.role().is_none().then_some(place));
        }
        self
    }

    fn at(&self, subject: Expr) -> Option<Place> {
        self.open.iter().copied().find(|place| place.variable == subject)
    }
}

#[derive(Clone, Copy)]
enum Case {
    Zero,
    Successor,
    Built(Constructor),
}

impl Case {
    fn sorts(self) -> &'static [Sort] {
        match self {
            Self::Zero => &[],
            Self::Successor => &[Sort::Nat],
            Self::Built(constructor) => constructor.fields(),
        }
    }

    /// The patterns for its fields, if a pattern that is no variable has this case.
    fn fields(self, pattern: Expr) -> Option<Vec<Expr>> {
        match self {
            Self::Zero => predecessor(pattern).is_none().then(Vec::new),
            Self::Successor => predecessor(pattern).map(|less| vec![less]),
            Self::Built(constructor) => (pattern.constructor() == Some(constructor)).then(|| pattern.args().to_vec()),
        }
    }
}

/// The pattern for the number before.
pub fn predecessor(pattern: Expr) -> Option<Expr> {
    let (rest, numeral) = pattern.offset();
    Some(Expr::total(rest.into_iter().chain([Expr::number(numeral.checked_sub(1)?)])))
}

/// A variable that is not in use: one of `patterns` if possible, since that is what the user called it.
pub fn name_for(sort: Sort, patterns: impl Iterator<Item = Expr>, in_use: &[Expr]) -> Expr {
    let own = patterns.filter(|pattern| pattern.role().is_some()).map(|each| each.recast(Role::Plain, Role::Constant));
    let spare = || forms::variable(&format!("p{}", in_use.len()), sort, Role::Constant);
    own.into_iter().find(|variable| !in_use.contains(variable)).unwrap_or_else(spare)
}

/// Writes the text of one row, from its index and its places.
pub type Arm<'a> = &'a dyn Fn(usize, &[Place]) -> String;

/// The rows cover every value of `subjects` once.
pub fn compile(syntax: &Syntax, subjects: &[Expr], rows: &[&[Expr]], depth: usize, arm: Arm) -> String {
    let row = |(index, patterns): (usize, &&[Expr])| {
        let places = patterns.iter().zip(subjects).enumerate();
        Row { index, places: Vec::new(), open: Vec::new() }.with(places.map(|(column, (&part, &variable))| Place {
            column,
            part,
            variable,
        }))
    };
    split(syntax, &rows.iter().enumerate().map(row).collect_vec(), subjects, depth, arm)
}

fn split(syntax: &Syntax, rows: &[Row], in_use: &[Expr], depth: usize, arm: Arm) -> String {
    let Some(first) = rows.first() else { return String::new() };
    // The subject that most rows look at, so that few are written twice.
    let wanted = |subject: &Expr| rows.iter().filter(|row| row.at(*subject).is_some()).count();
    let Some(subject) = first.open.iter().rev().map(|place| place.variable).max_by_key(wanted) else {
        return arm(first.index, &first.places);
    };
    let cases = match subject.sort() {
        Sort::Nat => vec![Case::Zero, Case::Successor],
        sort => sort.constructors().iter().copied().map(Case::Built).collect(),
    };
    let indent = "  ".repeat(depth.min(20));
    let branch = |case: Case| {
        let mut names = in_use.to_vec();
        for (index, &sort) in case.sorts().iter().enumerate() {
            let patterns = rows.iter().filter_map(|row| Some(case.fields(row.at(subject)?.part)?[index]));
            names.push(name_for(sort, patterns, &names));
        }
        let variables = &names[in_use.len()..];
        let narrowed = |row: &Row| {
            let Some(Place { column, part, .. }) = row.at(subject) else { return Some(row.clone()) };
            let (fields, mut row) = (case.fields(part)?, row.clone());
            row.open.retain(|place| place.variable != subject);
            Some(row.with(fields.into_iter().zip(variables).map(|(part, &variable)| Place { column, part, variable })))
        };
        let pattern = match case {
            Case::Zero => "O".to_owned(),
            Case::Successor => format!("S{}", syntax.arguments(variables)),
            Case::Built(constructor) => syntax.term(Expr::construct(constructor, variables.iter().copied())),
        };
        let rest = split(syntax, &rows.iter().filter_map(narrowed).collect_vec(), &names, depth + 2, arm);
        format!("{indent}| {pattern} => {rest}\n")
    };
    format!("match {} with\n{}{indent}end", syntax.term(subject), cases.into_iter().map(branch).join(""))
}

/// What stands for each variable of a row's pattern.
pub fn values(pattern: Expr, places: &[Place]) -> Vec<Expr> {
    let value = |part: Expr| places.iter().find(|place| place.part == part).map_or(part, |place| place.variable);
    pattern.variables().into_iter().map(value).collect()
}
