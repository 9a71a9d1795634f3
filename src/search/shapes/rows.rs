//! Every way in which some assumptions can hold, as far as small classes and tags tell ways apart.

use itertools::Itertools;

use super::classes::{Class, ELEMENT, Shapes};

use crate::logic::{Expr, Op, Sort};
use crate::search::samples::{Row, Val};

const MAX_ROWS: usize = 12_000;

fn pick<T: Copy>(row: &[T], columns: &[usize]) -> Vec<T> {
    columns.iter().map(|&column| row[column]).collect()
}

impl Shapes {
    /// The rows of some variables for which the assumptions can hold, the largest first. An entry is a class, a
    /// number, or the place of a tag's value. Nothing if a variable is of another kind, or the rows are too many.
    pub fn table(&mut self, kept: &[Expr], assumptions: &[Expr], inputs: &[Expr]) -> Option<Vec<Vec<usize>>> {
        let inputs = inputs.iter().filter(|input| input.sort() == self.invariant.sort);
        let measured = inputs.flat_map(|&input| self.invariant.measured(input)).filter(|each| each.sort() == Sort::Nat);
        let mut waiting = assumptions
            .iter()
            .copied()
            .chain(measured.map(|each| each.at_most(Expr::number(self.reach as u32 + 1))))
            .collect_vec();
        let mut left =
            kept.iter().copied().chain(waiting.iter().flat_map(|each| each.variables())).unique().collect_vec();
        let (mut variables, mut rows): (Vec<Expr>, Vec<Vec<usize>>) = (Vec::new(), vec![Vec::new()]);
        // The variable that is the most bound up with those so far is the next, which keeps the rows few.
        let rank = |variable: Expr, variables: &[Expr], waiting: &[Expr]| {
            let others = waiting.iter().filter(|each| each.contains(variable)).map(|each| each.variables());
            let open = |own: &Vec<Expr>| {
                own.iter().filter(|&each| each.sort() != Sort::Elem && !variables.contains(each)).count()
            };
            let linked =
                others.filter(|own| own.iter().any(|each| each.sort() != Sort::Elem && variables.contains(each)));
            (
                variable.sort() != Sort::Elem,
                linked.map(|own| open(&own)).min().unwrap_or(usize::MAX),
                variable.sort() == Sort::Nat,
            )
        };
        while let Some(next) = left.iter().position_min_by_key(|each| rank(*each, &variables, &waiting)) {
            variables.push(left.remove(next));
            let entries = self.entries(variables[variables.len() - 1].sort())?;
            let due = Expr::all(
                waiting.extract_if(.., |each| each.variables().iter().all(|own| variables.contains(own))).collect_vec(),
            );
            let is_needed =
                |variable: &Expr| kept.contains(variable) || waiting.iter().any(|each| each.contains(*variable));
            let columns = variables.iter().positions(is_needed).collect_vec();
            let longer = rows.into_iter().cartesian_product(entries).map(|(row, entry)| [row, vec![entry]].concat());
            rows = longer
                .filter(|row| self.holds(due, &variables, row))
                .map(|row| pick(&row, &columns))
                .unique()
                .collect();
            variables = pick(&variables, &columns);
            (rows.len() <= MAX_ROWS).then_some(())?;
        }
        let columns =
            kept.iter().map(|each| variables.iter().position(|own| own == each)).collect::<Option<Vec<_>>>()?;
        Some(
            rows.iter()
                .map(|row| pick(row, &columns))
                .sorted_by_key(|row| std::cmp::Reverse(row.iter().sum::<usize>()))
                .collect(),
        )
    }

    fn entries(&self, sort: Sort) -> Option<Vec<usize>> {
        match sort {
            Sort::Elem => Some(vec![0]),
            Sort::Nat => Some((0..=2 * self.reach as usize + 4).collect()),
            _ if sort == self.invariant.sort => Some(self.up_to(self.reach + 2)),
            _ => sort.is_enumeration().then(|| (0..sort.constructors().len()).collect()),
        }
    }

    /// Whether a formula holds in a row, for all that it says of elements.
    pub fn holds(&mut self, formula: Expr, variables: &[Expr], row: &[usize]) -> bool {
        let row: Row = variables
            .iter()
            .zip(row)
            .map(|(&variable, &entry)| (variable, self.value(variable.sort(), entry)))
            .collect();
        self.lab.holds(formula, &row)
    }

    fn value(&mut self, sort: Sort, entry: Class) -> Val {
        match sort {
            Sort::Elem => ELEMENT,
            Sort::Nat => Val::Nat(entry as u32),
            _ if sort == self.invariant.sort => self.specimens[entry].value,
            _ => self.lab.operate(Op::Construct(sort.constructors()[entry]), &[]),
        }
    }
}
