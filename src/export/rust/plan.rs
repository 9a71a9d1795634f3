//! Decides which values each definition takes, and how, and which definitions a module needs.

use itertools::Itertools;

use super::block::Block;
use super::lower::Lowering;
use super::types::{Passing, is_built, is_copied};
use crate::export::Unsupported;
use crate::export::code::holds_elements;
use crate::export::names::Names;
use crate::export::program::Program;
use crate::logic::{Expr, Spec};

/// The private function for one definition.
pub struct Function<'a> {
    pub spec: &'a Spec,
    pub name: String,
    pub passing: Passing,
    /// For each input, whether a result can depend on it. No other is passed, so none is cloned in vain.
    pub reads: Vec<bool>,
    /// Those that it reads.
    pub parameters: Vec<Expr>,
    pub block: Block,
}

impl Function<'_> {
    pub fn is_generic(&self) -> bool {
        holds_elements(&self.parameters) || holds_elements(&self.spec.outputs)
    }

    /// Its name in a call, with the type of the elements if no argument shows it.
    pub fn path(&self, element: &str) -> String {
        let is_open = self.is_generic() && !holds_elements(&self.parameters);
        if is_open { format!("{}::<{element}>", self.name) } else { self.name.clone() }
    }
}

/// A function borrows if it builds no data, and calls only functions that borrow. Each is first taken
/// to borrow and to read nothing, and that is given up only as far as the bodies demand.
pub fn functions<'a>(program: &'a Program, names: &mut Names) -> Result<Vec<Function<'a>>, Unsupported> {
    let algorithm = &program.algorithm;
    let mut functions = Vec::new();
    for (index, spec) in algorithm.specs().enumerate() {
        let name = names.fresh(&(spec.functions.iter().join("_") + if index < program.public { "_rules" } else { "" }));
        let passing = if is_query(spec) { Passing::Borrowed } else { Passing::Moved };
        let reads = vec![false; spec.inputs.len()];
        functions.push(Function { spec, name, passing, reads, parameters: Vec::new(), block: Block::Unreachable });
    }
    let decisions = |functions: &[Function]| -> (Vec<Passing>, Vec<Vec<bool>>) {
        functions.iter().map(|function| (function.passing, function.reads.clone())).unzip()
    };
    loop {
        let (passings, reads) = decisions(&functions);
        let borrows = |index: usize| passings[index] == Passing::Borrowed;
        for (index, (function, definition)) in functions.iter_mut().zip(program.definitions()).enumerate() {
            let block = Lowering::new(algorithm, &reads, function.passing).body(&definition.body)?;
            // The recursion is proved to end, so without a base case there is no valid input.
            function.block = if block.has_base_case(index) { block } else { Block::Unreachable };
            let (needs, inputs) = (function.block.needs(), definition.parameters());
            function.reads.iter_mut().zip(&inputs).for_each(|(is_read, input)| *is_read |= needs.contains(input));
            function.parameters =
                inputs.into_iter().zip(&function.reads).filter(|pair| *pair.1).map(|pair| pair.0).collect();
            if !function.block.only_reads(&borrows) {
                function.passing = Passing::Moved;
            }
        }
        let (new_passings, new_reads) = decisions(&functions);
        if new_passings == passings && new_reads == reads {
            for function in functions.iter_mut().filter(|function| function.passing == Passing::Moved) {
                let block = std::mem::replace(&mut function.block, Block::Unreachable);
                function.block = block.disposing(&function.parameters, &borrows);
            }
            return Ok(functions);
        }
    }
}

fn is_query(spec: &Spec) -> bool {
    spec.inputs.iter().any(|input| is_built(input.sort()))
        && match spec.outputs[..] {
            [only] => !is_built(only.sort()),
            _ => spec.outputs.iter().all(|output| is_copied(output.sort())),
        }
}

/// The public functions and all that they lead to, in order. One that only a statement mentions is not among them.
pub fn called(functions: &[Function], public: usize) -> Vec<usize> {
    let (mut called, mut waiting) = (Vec::new(), (0..public).collect_vec());
    while let Some(caller) = waiting.pop() {
        if !called.contains(&caller) {
            called.push(caller);
            waiting.extend((0..functions.len()).filter(|&callee| functions[caller].block.calls_of(callee) > 0));
        }
    }
    called.sort_unstable();
    called
}
