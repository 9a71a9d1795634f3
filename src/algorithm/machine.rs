//! Executes register code on a stack of its own.

use std::ops::ControlFlow;

use super::code::{Code, Instruction, Test};
use super::heap::{Heap, Word};

/// The work that a run took.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    /// Comparisons of two elements.
    pub comparisons: u64,
    /// Rules applied; functions computed together count as one.
    pub rewrites: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Stuck,
    Stopped,
    OutOfMemory,
}

/// A rule that is about to rewrite a call.
pub struct Firing<'a> {
    pub definition: usize,
    pub branch: usize,
    pub depth: usize,
    pub counts: Counts,
    pub heap: &'a Heap,
    /// Begins with the arguments.
    pub frame: &'a [Word],
}

/// The most memory that live cells and waiting calls may take.
pub const MEMORY_LIMIT: usize = 512 << 20;

const FIRST_COLLECTION: usize = 1 << 18;

/// Where a caller goes on.
struct Return {
    definition: u32,
    next: u32,
    to: u32,
}

fn check_memory(collect_at: usize, stack: &[Word], callers: &[Return]) -> Result<(), Fault> {
    if 6 * collect_at + 4 * stack.len() + 12 * callers.len() > MEMORY_LIMIT { Err(Fault::OutOfMemory) } else { Ok(()) }
}

pub fn execute(
    codes: &[Code],
    mut definition: usize,
    heap: &mut Heap,
    args: Vec<Word>,
    mut observe: impl FnMut(Firing) -> ControlFlow<()>,
) -> Result<(Vec<Word>, Counts), Fault> {
    let (mut stack, mut callers) = (args, Vec::<Return>::new());
    let (mut base, mut next, mut counts) = (0, 0, Counts::default());
    let mut code = &codes[definition];
    let mut collect_at = FIRST_COLLECTION.max(2 * heap.cell_count());
    stack.resize(code.registers, 0);
    loop {
        next += 1;
        match code.instructions[next - 1] {
            Instruction::Branch { test, when, target } => {
                let frame = &stack[base..];
                counts.comparisons += u64::from(!matches!(test, Test::NonZero(_)));
                let outcome = match test {
                    Test::AtMost(a, b) => frame[a] <= frame[b],
                    Test::Below(a, b) => frame[a] < frame[b],
                    Test::Equal(a, b) => frame[a] == frame[b],
                    Test::NonZero(a) => frame[a] != 0,
                };
                if outcome == when {
                    next = target;
                }
            }
            Instruction::Unpack { cell, to } => {
                let fields = heap.fields(stack[base + cell]);
                stack[base + to..base + to + 3].copy_from_slice(&fields);
            }
            Instruction::Constant { to, truth } => stack[base + to] = truth.into(),
            Instruction::Build { to, fields } => stack[base + to] = heap.build(fields.map(|field| stack[base + field])),
            Instruction::Call { definition: callee, ref args, to } => {
                callers.push(Return { definition: definition as u32, next: next as u32, to: to as u32 });
                let top = base + code.registers;
                (definition, code, next) = (callee, &codes[callee], 0);
                // A frame inherits stale words, which at worst keep some garbage until the next collection.
                if stack.len() < top + code.registers {
                    stack.resize(top + code.registers, 0);
                    check_memory(collect_at, &stack, &callers)?;
                }
                args.iter().zip(top..).for_each(|(&arg, slot)| stack[slot] = stack[base + arg]);
                base = top;
            }
            Instruction::Fire { branch } => {
                counts.rewrites += 1;
                if heap.cell_count() > collect_at {
                    stack.truncate(base + code.registers);
                    heap.collect(&mut stack);
                    collect_at = FIRST_COLLECTION.max(2 * heap.cell_count() + stack.len() / 4);
                    check_memory(collect_at, &stack, &callers)?;
                }
                if observe(Firing { definition, branch, depth: callers.len(), counts, heap, frame: &stack[base..] })
                    .is_break()
                {
                    return Err(Fault::Stopped);
                }
            }
            Instruction::Return(ref results) => {
                let Some(caller) = callers.pop() else {
                    return Ok((results.iter().map(|&result| stack[result]).collect(), counts));
                };
                (definition, next) = (caller.definition as usize, caller.next as usize);
                code = &codes[definition];
                let below = base - code.registers;
                results
                    .iter()
                    .zip(below + caller.to as usize..)
                    .for_each(|(&result, slot)| stack[slot] = stack[base + result]);
                base = below;
            }
            Instruction::Stuck => return Err(Fault::Stuck),
        }
    }
}
