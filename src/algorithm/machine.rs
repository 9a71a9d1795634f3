//! Executes register code on a stack of its own.

use std::ops::ControlFlow;

use super::code::{Code, Instruction, Test};
use super::heap::{Heap, Word};
use crate::deadline::checkpoint;

/// The work that a run took.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    /// Comparisons of two elements, or of two numbers.
    pub comparisons: u64,
    /// Rules applied; functions computed together count as one.
    pub rewrites: u64,
}

/// The room that a run took.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Space {
    /// The most calls under way at once.
    pub depth: usize,
    /// The constructors with fields that it made.
    pub constructors: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Overflow,
    Stuck,
    Stopped,
    OutOfMemory,
}

/// A call that begins, or that a rule is about to rewrite. The calls in its guards come between the two.
pub struct Event<'a> {
    pub definition: usize,
    /// That of the rule; nothing when the call begins.
    pub branch: Option<usize>,
    pub depth: usize,
    pub counts: Counts,
    pub heap: &'a Heap,
    /// Begins with the arguments.
    pub frame: &'a [Word],
}

/// The most memory that live cells and waiting calls may take.
pub const MEMORY_LIMIT: usize = 512 << 20;

/// In words.
const FIRST_COLLECTION: usize = 3 << 18;

/// Where a caller goes on.
struct Return {
    definition: u32,
    next: u32,
    to: u32,
}

/// A collection leaves the heap at most half of `collect_at`, which so stands in for the live cells.
fn check_memory(collect_at: usize, stack: &[Word], callers: &[Return]) -> Result<(), Fault> {
    let bytes = collect_at * size_of::<Word>() / 2 + size_of_val(stack) + size_of_val(callers);
    if bytes > MEMORY_LIMIT { Err(Fault::OutOfMemory) } else { Ok(()) }
}

pub fn execute(
    codes: &[Code],
    mut definition: usize,
    heap: &mut Heap,
    args: Vec<Word>,
    mut observe: impl FnMut(Event) -> ControlFlow<()>,
) -> Result<(Vec<Word>, Counts, Space), Fault> {
    let (mut stack, mut callers) = (args, Vec::<Return>::new());
    let (mut base, mut next, mut counts) = (0, 0, Counts::default());
    let mut space = Space { depth: 1, constructors: 0 };
    let mut code = &codes[definition];
    let mut collect_at = FIRST_COLLECTION.max(2 * heap.size());
    stack.resize(code.registers, 0);
    let mut report = |event: Event| if observe(event).is_break() { Err(Fault::Stopped) } else { Ok(()) };
    report(Event { definition, branch: None, depth: 0, counts, heap, frame: &stack })?;
    loop {
        next += 1;
        match code.instructions[next - 1] {
            Instruction::Branch { test, when, target } => {
                let frame = &stack[base..];
                counts.comparisons += u64::from(!matches!(test, Test::Is(..) | Test::Numeral(..)));
                let outcome = match test {
                    Test::AtMost(a, b) => frame[a] <= frame[b],
                    Test::Below(a, b) => frame[a] < frame[b],
                    Test::Equal(a, b) => frame[a] == frame[b],
                    Test::Is(a, tag) => heap.tag(frame[a]) == tag,
                    Test::Numbers(a, b, order) => heap.number(frame[a]).cmp(&heap.number(frame[b])) == order,
                    Test::Numeral(a, numeral, order) => heap.number(frame[a]).cmp(&numeral.into()) == order,
                };
                if outcome == when {
                    next = target;
                }
            }
            Instruction::Unpack { cell, to } => {
                let fields = heap.fields(stack[base + cell]);
                fields.iter().zip(base + to..).for_each(|(&field, slot)| stack[slot] = field);
            }
            Instruction::Constant { to, tag } => stack[base + to] = tag,
            Instruction::Build { to, tag, ref fields } => {
                space.constructors += 1;
                stack[base + to] = heap.build(tag, fields.iter().map(|field| stack[base + field]))
            }
            Instruction::Number { to, numeral } => stack[base + to] = heap.store_number(numeral.into()),
            Instruction::Add { to, ref terms } => {
                let sum = terms.iter().try_fold(0_u64, |sum, term| sum.checked_add(heap.number(stack[base + term])));
                stack[base + to] = heap.store_number(sum.ok_or(Fault::Overflow)?);
            }
            Instruction::Subtract { to, from, numeral } => {
                stack[base + to] = heap.store_number(heap.number(stack[base + from]) - u64::from(numeral))
            }
            Instruction::Call { definition: callee, ref args, to } => {
                callers.push(Return { definition: definition as u32, next: next as u32, to: to as u32 });
                space.depth = space.depth.max(callers.len() + 1);
                let top = base + code.registers;
                (definition, code, next) = (callee, &codes[callee], 0);
                // A frame inherits stale words, which at worst keep some garbage until the next collection.
                if stack.len() < top + code.registers {
                    stack.resize(top + code.registers, 0);
                    check_memory(collect_at, &stack, &callers)?;
                }
                args.iter().zip(top..).for_each(|(&arg, slot)| stack[slot] = stack[base + arg]);
                base = top;
                report(Event { definition, branch: None, depth: callers.len(), counts, heap, frame: &stack[base..] })?;
            }
            Instruction::Fire { branch } => {
                checkpoint();
                counts.rewrites += 1;
                if heap.size() > collect_at {
                    stack.truncate(base + code.registers);
                    heap.collect(&mut stack);
                    collect_at = FIRST_COLLECTION.max(2 * heap.size() + stack.len() * 3 / 4);
                    check_memory(collect_at, &stack, &callers)?;
                }
                let branch = Some(branch);
                report(Event { definition, branch, depth: callers.len(), counts, heap, frame: &stack[base..] })?;
            }
            Instruction::Return(ref results) => {
                let Some(caller) = callers.pop() else {
                    return Ok((results.iter().map(|&result| stack[result]).collect(), counts, space));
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
