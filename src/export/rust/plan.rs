//! Decides how each definition takes its values, and which of them a module needs.

use itertools::Itertools;

use super::block::Block;
use super::lower::Lowering;
use super::types::{Passing, is_copied};
use crate::algorithm::Algorithm;
use crate::export::Unsupported;
use crate::export::code::holds_elements;
use crate::export::names::Names;
use crate::logic::Spec;

/// The private function for one definition.
pub struct Function<'a> {
    pub spec: &'a Spec,
    pub name: String,
    pub passing: Passing,
    pub block: Block,
}

impl Function<'_> {
    pub fn is_generic(&self) -> bool {
        holds_elements(&self.spec.inputs) || holds_elements(&self.spec.outputs)
    }

    /// Its name in a call, with the type of the elements if no argument shows it.
    pub fn path(&self, element: &str) -> String {
        let is_open = self.is_generic() && !holds_elements(&self.spec.inputs);
        if is_open { format!("{}::<{element}>", self.name) } else { self.name.clone() }
    }
}

/// A function borrows if it builds no list or tree, and calls only functions that borrow.
pub fn functions<'a>(algorithm: &'a Algorithm, names: &mut Names) -> Result<Vec<Function<'a>>, Unsupported> {
    let lower = |index: usize, passing| {
        let block = Lowering::new(algorithm, passing).body(&algorithm.definitions[index].body)?;
        // The recursion is proved to end, so without a base case there is no valid input.
        Ok(if block.has_base_case(index) { block } else { Block::Unreachable })
    };
    let mut functions = Vec::new();
    for (index, spec) in algorithm.specs().enumerate() {
        let name = names.fresh(&(spec.functions.iter().join("_") + if index == 0 { "_rules" } else { "" }));
        let passing = if is_query(spec) { Passing::Borrowed } else { Passing::Moved };
        functions.push(Function { spec, name, passing, block: lower(index, passing)? });
    }
    loop {
        let passings = functions.iter().map(|function| function.passing).collect_vec();
        let borrows = |index: usize| passings[index] == Passing::Borrowed;
        let owner = (0..functions.len()).find(|&index| borrows(index) && !functions[index].block.only_reads(&borrows));
        if let Some(index) = owner {
            functions[index].passing = Passing::Moved;
            functions[index].block = lower(index, Passing::Moved)?;
            continue;
        }
        let finished = functions.into_iter().zip(&algorithm.definitions).map(|(mut function, definition)| {
            if function.passing == Passing::Moved {
                function.block = function.block.disposing(&definition.parameters(), &borrows);
            }
            function
        });
        return Ok(finished.collect());
    }
}

fn is_query(spec: &Spec) -> bool {
    spec.inputs.iter().any(|input| input.sort().is_collection())
        && match spec.outputs[..] {
            [only] => !only.sort().is_collection(),
            _ => spec.outputs.iter().all(|output| is_copied(output.sort())),
        }
}

/// The first function and all that it leads to, in order. One that only a statement mentions is not among them.
pub fn called(functions: &[Function]) -> Vec<usize> {
    let (mut called, mut waiting) = (Vec::new(), vec![0]);
    while let Some(caller) = waiting.pop() {
        if !called.contains(&caller) {
            called.push(caller);
            waiting.extend((0..functions.len()).filter(|&callee| functions[caller].block.calls_of(callee) > 0));
        }
    }
    called.sort_unstable();
    called
}
