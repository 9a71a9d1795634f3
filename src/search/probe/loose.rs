//! Finds an input for which a spec allows two outputs.

use std::sync::Arc;

use itertools::Itertools;

use super::Probe;
use crate::logic::{Expr, Role, Sort, Spec, Value};
use crate::search::samples::{Lab, Row, Solved, Val};

/// A value for each input, and twice for each output.
pub struct Loose {
    pub input: Vec<Value>,
    pub outputs: [Vec<Value>; 2],
}

/// No text can spell its name.
fn extra(index: usize, sort: Sort) -> Expr {
    Expr::unspellable(index, sort, Role::Plain)
}

impl Probe {
    /// A smallest such input among those tried. Finding none does not prove that there is none.
    pub fn loose(&mut self, spec: &Arc<Spec>) -> Option<Loose> {
        if spec.is_fact() {
            return None;
        }
        self.smallest(&spec.inputs, spec.requires, |lab, row| two_outputs(lab, spec, &row)).or_else(|| {
            let rows = self.lab.models(&spec.inputs, spec.requires, 40).into_iter();
            let by_bulk = rows.sorted_by_key(|row| row.iter().map(|&(_, value)| self.lab.bulk(value)).sum::<u32>());
            by_bulk.into_iter().find_map(|row| two_outputs(&mut self.lab, spec, &row))
        })
    }
}

fn two_outputs(lab: &mut Lab, spec: &Arc<Spec>, row: &Row) -> Option<Loose> {
    // Outputs are made of the elements at hand, so the input's are spread out, with a spare one in each gap.
    let input = lab.ranked(&row.iter().map(|&(_, value)| value).collect_vec());
    let distinct = input.iter().flat_map(Value::elements).unique().count() as i64;
    let input = lab.store(&input.iter().map(|value| value.map_elements(|rank| 2 * rank + 1)).collect_vec());
    let spares = lab.store(&(0..=distinct).map(|gap| Value::Elem(2 * gap)).collect_vec());
    if input.iter().chain(&spares).any(|value| !value.is_known()) {
        return None;
    }
    let Solved::Found(first) = lab.outputs(spec, &input) else { return None };
    let found = spec.outputs.iter().enumerate().map(|(index, output)| extra(index, output.sort())).collect_vec();
    let differs = Expr::any(spec.outputs.iter().zip(&found).map(|(output, &found)| output.equals(found).negated()));
    let second = [&[], &spares[..]].into_iter().find_map(|spares| {
        let elements = (0..spares.len()).map(|index| extra(found.len() + index, Sort::Elem));
        let inputs = spec.inputs.iter().chain(&found).copied().chain(elements).collect();
        let other = Spec::unnamed(inputs, spec.outputs.clone(), Expr::truth(true), Expr::all([spec.ensures, differs]));
        match lab.outputs(&Arc::new(other), &[&input[..], &first[..], spares].concat()) {
            Solved::Found(second) => Some(second),
            _ => None,
        }
    })?;
    let all: Vec<Val> = [&input[..], &first[..], &second[..]].concat();
    let mut values = all.iter().all(|value| value.is_known()).then(|| lab.ranked(&all))?;
    let second = values.split_off(input.len() + first.len());
    Some(Loose { outputs: [values.split_off(input.len()), second], input: values })
}
