//! Decides which values each definition takes, and how, and which definitions a module needs.

use std::cell::Cell;

use itertools::Itertools;

use super::block::Block;
use super::joining::joined;
use super::lending::{Lowered, conventions};
use super::lower::Lowering;
use super::ownership::Convention;
use super::types::{is_boxed, is_built, is_copied, is_reference};
use crate::export::Unsupported;
use crate::export::code::holds_elements;
use crate::export::names::Names;
use crate::export::program::Program;
use crate::logic::{Expr, Sort, Spec};

/// The private function for one definition.
pub struct Function<'a> {
    pub spec: &'a Spec,
    pub name: String,
    pub is_query: bool,
    /// For each input, whether a result can depend on it. No other is passed, so none is cloned in vain.
    pub reads: Vec<bool>,
    /// Those that it reads, as references where they are lent.
    pub parameters: Vec<Expr>,
    /// The sorts for which it takes a stock of spare boxes.
    pub spares: Vec<Sort>,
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

pub fn functions<'a>(program: &'a Program, names: &mut Names) -> Result<Vec<Function<'a>>, Unsupported> {
    let (lowered, reads) = lowered(program)?;
    let mut functions = Vec::new();
    for (spec, (convention, block), reads) in itertools::izip!(program.algorithm.specs(), conventions(&lowered), reads)
    {
        let Convention { parameters, is_query } = convention;
        let suffix = if functions.len() < program.public { "_rules" } else { "" };
        let name = names.fresh(&(spec.functions.iter().join("_") + suffix));
        functions.push(Function { spec, name, is_query, reads, parameters, spares: Vec::new(), block: joined(block) });
    }
    let sorts = [Sort::Tree].into_iter().chain(program.algorithm.theory.declared().iter().copied());
    sorts.for_each(|sort| share_spares(&mut functions, sort));
    Ok(functions)
}

/// Each definition, and which inputs it reads. A query builds no data, and calls only queries. Each is first taken
/// to be one and to read nothing, and that is given up only as far as the bodies demand.
fn lowered(program: &Program) -> Result<(Vec<Lowered>, Vec<Vec<bool>>), Unsupported> {
    let algorithm = &program.algorithm;
    let mut queries = algorithm.specs().map(is_query).collect_vec();
    let mut reads = algorithm.specs().map(|spec| vec![false; spec.inputs.len()]).collect_vec();
    loop {
        let (old_queries, old_reads, mut lowered) = (queries.clone(), reads.clone(), Vec::new());
        for (index, definition) in program.definitions().enumerate() {
            let block = Lowering::new(algorithm, &old_reads, queries[index], &Cell::new(0)).body(&definition.body)?;
            // The recursion is proved to end, so without a base case there is no valid input.
            let block = if block.has_base_case(index) { block } else { Block::Unreachable };
            let (needs, inputs) = (block.needs(), definition.parameters());
            reads[index].iter_mut().zip(&inputs).for_each(|(is_read, input)| *is_read |= needs.contains(input));
            queries[index] &= block.only_reads(&|callee| old_queries[callee]);
            let parameters = inputs.into_iter().zip(&reads[index]).filter(|pair| *pair.1).map(|pair| pair.0).collect();
            lowered.push(Lowered { parameters, is_query: queries[index], block });
        }
        if queries == old_queries && reads == old_reads {
            return Ok((lowered, reads));
        }
    }
}

/// Where a function leads both to matches that empty boxes and to constructors that need some, all that it leads to
/// share a stock of them. An emptied box holds a constructor without fields, so the sort must have one.
fn share_spares(functions: &mut [Function], sort: Sort) {
    if !is_boxed(sort) || sort.constructors().iter().all(|constructor| !constructor.fields().is_empty()) {
        return;
    }
    let empties =
        |block: &Block| matches!(*block, Block::Match(whole, _) if whole.sort() == sort && !is_reference(whole));
    let fills = |block: &Block| {
        let terms = match block {
            Block::Call { args: terms, .. } | Block::Return(terms) => &terms[..],
            Block::Let(_, value, _) => &[*value],
            _ => &[],
        };
        terms.iter().flat_map(|term| term.subterms()).any(|part| part.sort() == sort && !part.is_opaque())
    };
    let leads_to = |start: usize, wanted: &dyn Fn(&Block) -> bool| {
        called(functions, [start]).into_iter().flat_map(|index| functions[index].block.statements()).any(wanted)
    };
    let reusing = (0..functions.len()).filter(|&index| leads_to(index, &empties) && leads_to(index, &fills));
    let mut sharing = called(functions, reusing);
    sharing.retain(|&index| leads_to(index, &empties) || leads_to(index, &fills));
    for index in sharing {
        // Without a type for the elements, it could not name that of the stock.
        let can_name = functions[index].is_generic() || !sort.has_elements();
        functions[index].spares.extend(can_name.then_some(sort));
    }
}

fn is_query(spec: &Spec) -> bool {
    spec.inputs.iter().any(|input| is_built(input.sort()))
        && match spec.outputs[..] {
            [only] => !is_built(only.sort()),
            _ => spec.outputs.iter().all(|output| is_copied(output.sort())),
        }
}

/// Some functions and all that they lead to, in order. One that only a statement mentions is not among them.
pub fn called(functions: &[Function], roots: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let (mut called, mut waiting) = (Vec::new(), Vec::from_iter(roots));
    while let Some(caller) = waiting.pop() {
        if !called.contains(&caller) {
            called.push(caller);
            waiting.extend((0..functions.len()).filter(|&callee| functions[caller].block.calls_of(callee) > 0));
        }
    }
    called.sort_unstable();
    called
}
