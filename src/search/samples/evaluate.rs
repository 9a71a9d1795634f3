//! Evaluates terms and formulas as far as the known parts of their values decide them.

use std::sync::Arc;

use hashbrown::HashTable;
use rustc_hash::FxHashMap;
use scopeguard::guard_on_unwind;

use super::code::{self, Code, Node, Pattern};
use super::heap::{Contents, ELEMENTS, Fields, Heap, Hole, MAX_COUNTDOWN, Val, hash_of, members};
use super::narrow::Solved;
use super::partial::{at_most, either, negation, relate, size, sum};
use super::{Bank, Operator};
use crate::deadline::checkpoint;
use crate::logic::{Expr, Function, Name, Op, Sort, Spec, Theory};

/// A value for each of some variables.
pub type Row = Vec<(Expr, Val)>;

const MAX_DEPTH: usize = 450;
/// The definitions applied for one formula.
const MAX_APPLICATIONS: usize = 4000;
/// Past this many values it starts afresh.
const MAX_CELLS: usize = 600_000;
/// The slot of a shared application that has not been evaluated.
const UNSET: Val = Val::Hole(Hole::MAX);

/// Some variables, a formula, the first turn, and how many rows are wanted.
type Request = (Vec<Expr>, Expr, usize, usize);

type Program = [Vec<Code>];

/// All that it keeps only saves work: its answers do not depend on what was asked before.
pub struct Lab {
    theory: Arc<Theory>,
    /// Made on first use, as many searches need no samples.
    program: Option<Arc<Program>>,
    codes: FxHashMap<Expr, Arc<Code>>,
    pub(super) heap: Heap,
    /// A definition, known arguments, and their result.
    applied: HashTable<(usize, Fields, Val)>,
    /// What the functions of each name stand for: any outputs that meet that spec.
    specs: FxHashMap<Name, Arc<Spec>>,
    pub(super) solved: FxHashMap<Spec, FxHashMap<Fields, (Solved, usize)>>,
    /// The evaluations that the outputs asked for so far have taken, be it now or when they were first found.
    pub effort: usize,
    /// The formulas evaluated and the definitions applied so far, which is about the time spent.
    pub work: usize,
    /// The definitions applied to values with holes, which no table of results can spare.
    pub(super) unfoldings: usize,
    pub(super) random_rows: FxHashMap<Vec<Sort>, Arc<[Fields]>>,
    /// The rows found for a formula from some turn on, with the effort that they took.
    pub(super) fitted: FxHashMap<Request, (Vec<Fields>, usize)>,
    /// With the cost up to which each is complete.
    pub(super) banks: FxHashMap<(Vec<Expr>, Vec<Operator>), (usize, Bank)>,
    /// Holes that were compared with a known value, which is then the first to try.
    pub(super) hints: Vec<(Hole, Val)>,
    /// The frames of every evaluation under way.
    stack: Vec<Val>,
    depth: usize,
    applications: usize,
}

/// A copy starts empty, as nothing but time is lost by that.
impl Clone for Lab {
    fn clone(&self) -> Self {
        Self { specs: self.specs.clone(), ..Self::new(self.theory.clone()) }
    }
}

impl Lab {
    pub fn new(theory: Arc<Theory>) -> Self {
        let (codes, applied, specs, solved, random_rows, banks, hints, stack) = Default::default();
        let (effort, depth, applications) = (0, 0, 0);
        Self {
            theory,
            program: None,
            codes,
            heap: Heap::new(),
            applied,
            specs,
            solved,
            effort,
            unfoldings: 0,
            work: 0,
            fitted: FxHashMap::default(),
            random_rows,
            banks,
            hints,
            stack,
            depth,
            applications,
        }
    }

    /// Frees its memory if that has grown large. No `Val` from before may be used afterwards.
    pub fn tidy(&mut self) {
        if self.heap.len() + self.applied.len() / 4 + 4 * self.codes.len() + 50 * self.fitted.len() > MAX_CELLS {
            *self = self.clone();
        }
    }

    /// Lets formulas call the functions of a spec.
    pub fn admit(&mut self, spec: &Arc<Spec>) {
        self.specs.insert(spec.name, spec.clone());
    }

    pub fn holds(&mut self, formula: Expr, row: &[(Expr, Val)]) -> bool {
        self.evaluate(formula, row) == Val::TRUE
    }

    pub fn evaluate(&mut self, expr: Expr, row: &[(Expr, Val)]) -> Val {
        checkpoint();
        let code = self.codes.entry(expr).or_insert_with(|| Arc::new(code::compile(&self.theory, &[], expr))).clone();
        let (program, base, spent) = (self.program(), self.stack.len(), std::mem::take(&mut self.applications));
        let value_of =
            |variable: &Expr| row.iter().rfind(|(known, _)| known == variable).map_or(Val::Undefined, |pair| pair.1);
        self.stack.extend(code.variables.iter().map(value_of));
        self.stack.resize(base + code.slots, UNSET);
        let value = self.stoppable(|lab| lab.value(&program, &code.body, base));
        self.stack.truncate(base);
        (self.applications, self.work) = (spent, self.work + 4);
        value
    }

    fn program(&mut self) -> Arc<Program> {
        self.program.get_or_insert_with(|| code::program(&self.theory).into()).clone()
    }

    /// A constructor, function, call, sum or size on values.
    pub fn operate(&mut self, head: Op, args: &[Val]) -> Val {
        checkpoint();
        match head {
            Op::Construct(constructor) => self.heap.build(constructor, args),
            Op::Size => size(self.heap.contents(args[0])),
            Op::Sum => args.iter().copied().fold(Val::Nat(0), sum),
            Op::Call(function) => self.call(function, args),
            _ => {
                let Some(place) = head.symbol().and_then(|name| self.theory.place(name)) else { return Val::Undefined };
                let (program, top) = (self.program(), self.stack.len());
                self.applications = 0;
                self.stack.extend_from_slice(args);
                self.stoppable(|lab| lab.popping(top, |lab| lab.apply(&program, place, top)))
            }
        }
    }

    /// If a deadline stops an evaluation halfway, the next must not start at its depth.
    #[inline]
    fn stoppable(&mut self, evaluation: impl FnOnce(&mut Self) -> Val) -> Val {
        evaluation(&mut guard_on_unwind(self, |lab| lab.depth = 0))
    }

    fn call(&mut self, function: Function, args: &[Val]) -> Val {
        match (args.iter().find_map(|&arg| self.heap.open(arg)), self.specs.get(&function.spec)) {
            (None, Some(spec)) => match self.outputs(&spec.clone(), args) {
                Solved::Found(outputs) => outputs.get(usize::from(function.output)).copied().unwrap_or(Val::Undefined),
                _ => Val::Undefined,
            },
            (open, _) => open.unwrap_or(Val::Undefined),
        }
    }

    /// For `release` to forget the partial values made since.
    pub fn mark(&self) -> usize {
        self.heap.partial.len()
    }

    pub fn release(&mut self, mark: usize) {
        self.heap.partial.truncate(mark);
        self.hints.clear();
    }

    pub fn bulk(&self, value: Val) -> u32 {
        self.heap.bulk(value)
    }

    #[inline]
    fn value(&mut self, program: &Program, node: &Node, base: usize) -> Val {
        if let Node::Slot(slot) = node { self.stack[base + slot] } else { self.compute(program, node, base) }
    }

    /// Puts arguments on the stack, and says where they begin.
    #[inline]
    fn push_values(&mut self, program: &Program, nodes: &[Node], base: usize) -> usize {
        let top = self.stack.len();
        for node in nodes {
            let value = self.value(program, node, base);
            self.stack.push(value);
        }
        top
    }

    #[inline]
    fn popping(&mut self, top: usize, work: impl FnOnce(&mut Self) -> Val) -> Val {
        let value = work(self);
        self.stack.truncate(top);
        value
    }

    fn compute(&mut self, program: &Program, node: &Node, base: usize) -> Val {
        match node {
            Node::Slot(slot) => self.stack[base + slot],
            Node::Known(value) => *value,
            Node::Shared(slot, inner) => {
                if self.stack[base + slot] == UNSET {
                    self.stack[base + slot] = self.compute(program, inner, base);
                }
                self.stack[base + slot]
            }
            Node::Build(constructor, fields) => {
                let top = self.push_values(program, fields, base);
                self.popping(top, |lab| lab.heap.build(*constructor, &lab.stack[top..]))
            }
            Node::Apply(place, args) => {
                let top = self.push_values(program, args, base);
                self.popping(top, |lab| lab.apply(program, *place, top))
            }
            Node::Call(function, args) => {
                let top = self.push_values(program, args, base);
                self.popping(top, |lab| lab.call(*function, &Fields::from_slice(&lab.stack[top..])))
            }
            Node::If(parts) => match self.value(program, &parts[0], base) {
                Val::TRUE => self.value(program, &parts[1], base),
                Val::FALSE => self.value(program, &parts[2], base),
                open => open.blocked(),
            },
            Node::Sum(parts) => {
                parts.iter().fold(Val::Nat(0), |total, part| sum(total, self.value(program, part, base)))
            }
            Node::Not(inner) => negation(self.value(program, inner, base)),
            Node::Junction(decisive, parts) => {
                let mut verdict = negation(*decisive);
                for part in parts {
                    verdict = either(*decisive, verdict, self.value(program, part, base));
                    if verdict == *decisive {
                        break;
                    }
                }
                verdict
            }
            Node::Equal(sides) => {
                let (left, right) = (self.value(program, &sides[0], base), self.value(program, &sides[1], base));
                self.equal(left, right)
            }
            Node::AtMost(sides) => at_most(self.value(program, &sides[0], base), self.value(program, &sides[1], base)),
            _ => self.of_elements(program, node, base),
        }
    }

    /// Kept apart, since its large temporaries would deepen the stack at every call.
    #[inline(never)]
    fn of_elements(&mut self, program: &Program, node: &Node, base: usize) -> Val {
        match node {
            Node::Size(whole) => size(self.contents(program, whole, base)),
            Node::Extent(whole) => {
                let whole = self.value(program, whole, base);
                self.heap.open(whole).unwrap_or_else(|| Val::Nat(self.heap.cell(whole).map_or(0, |cell| cell.weight)))
            }
            Node::Relate(relation, sides) => {
                relate(*relation, self.contents(program, &sides[0], base), self.contents(program, &sides[1], base))
            }
            Node::Forall(slot, is_ordered, body) => {
                let at_hand = self.stack[base..].iter().fold(0, |all, &value| all | self.heap.contents(value).members);
                let new = if *is_ordered && at_hand != 0 { at_hand << 1 | at_hand >> 1 } else { 1 << (ELEMENTS - 3) };
                let mut verdict = Val::TRUE;
                for point in members(at_hand | new) {
                    checkpoint();
                    (self.stack[base + slot], self.applications) = (Val::Elem(point), self.applications + 1);
                    let instance = if self.applications > MAX_APPLICATIONS {
                        Val::Undefined
                    } else {
                        self.value(program, body, base)
                    };
                    verdict = either(Val::FALSE, verdict, instance);
                    if verdict == Val::FALSE {
                        break;
                    }
                }
                self.stack[base + slot] = UNSET;
                verdict
            }
            _ => Val::Undefined,
        }
    }

    fn contents(&mut self, program: &Program, node: &Node, base: usize) -> Contents {
        match node {
            Node::Union(parts) => {
                parts.iter().fold(Contents::default(), |all, part| all.plus(self.contents(program, part, base)))
            }
            Node::If(parts) => match self.value(program, &parts[0], base) {
                Val::TRUE => self.contents(program, &parts[1], base),
                Val::FALSE => self.contents(program, &parts[2], base),
                open => self.heap.contents(open),
            },
            _ => {
                let value = self.value(program, node, base);
                self.heap.contents(value)
            }
        }
    }

    fn equal(&mut self, left: Val, right: Val) -> Val {
        match (left, right) {
            _ if left.is_known() && right.is_known() => Val::truth(left == right),
            (Val::Undefined, _) | (_, Val::Undefined) => Val::Undefined,
            (Val::Hole(hole), other) | (other, Val::Hole(hole)) if other.is_known() => {
                self.hints.push((hole, other));
                Val::Waiting(hole, 0)
            }
            (Val::Waiting(_, least), Val::Nat(number)) | (Val::Nat(number), Val::Waiting(_, least))
                if number < least =>
            {
                Val::FALSE
            }
            _ => match (self.heap.cell(left), self.heap.cell(right)) {
                (Some(a), Some(b)) if a.constructor != b.constructor => Val::FALSE,
                (Some(a), Some(b)) => {
                    let pairs = a.fields.clone().into_iter().zip(b.fields.clone());
                    pairs.fold(Val::TRUE, |all, (a, b)| {
                        if all == Val::FALSE { all } else { either(Val::FALSE, all, self.equal(a, b)) }
                    })
                }
                // A hole is best left until what it is compared with is known.
                _ if matches!(left, Val::Hole(_)) => self.heap.open(right).unwrap_or(left.blocked()),
                _ => self.heap.open(left).or(self.heap.open(right)).unwrap_or(Val::Undefined),
            },
        }
    }

    /// The arguments are on the stack from `top`.
    fn apply(&mut self, program: &Program, place: usize, top: usize) -> Val {
        let args = &self.stack[top..];
        let is_known = args.iter().all(|arg| arg.is_known());
        let hash = is_known.then(|| hash_of(place, args));
        if let Some(known) =
            hash.and_then(|hash| self.applied.find(hash, |known| known.0 == place && *known.1 == *args))
        {
            return known.2;
        }
        checkpoint();
        self.unfoldings += usize::from(!is_known);
        self.work += 1;
        self.applications = if self.depth > MAX_DEPTH { MAX_APPLICATIONS + 1 } else { self.applications + 1 };
        if self.applications > MAX_APPLICATIONS || (!is_known && args.contains(&Val::Undefined)) {
            return Val::Undefined;
        }
        let (base, mut value) = (self.stack.len(), Val::Undefined);
        self.depth += 1;
        for clause in &program[place] {
            self.stack.resize(base + clause.slots, UNSET);
            let (below, frame) = self.stack.split_at_mut(base);
            match fit(&self.heap, &clause.patterns, &below[top..], frame) {
                Val::FALSE => continue,
                Val::TRUE => {
                    self.stack[base + clause.variables.len()..].fill(UNSET);
                    value = self.value(program, &clause.body, base);
                }
                open => value = open,
            }
            break;
        }
        self.depth -= 1;
        self.stack.truncate(base);
        // `tidy` comes only between slices, and a function that explodes could fill all memory in one.
        if let Some(hash) =
            hash.filter(|_| self.applications <= MAX_APPLICATIONS && self.applied.len() / 4 <= MAX_CELLS)
        {
            let entry = (place, Fields::from_slice(&self.stack[top..]), value);
            self.applied.insert_unique(hash, entry, |(place, args, _)| hash_of(*place, args));
        }
        value
    }
}

/// Whether some values match, in which case the frame has their parts.
fn fit(heap: &Heap, patterns: &[Pattern], values: &[Val], frame: &mut [Val]) -> Val {
    let mut verdict = Val::TRUE;
    for (pattern, &value) in patterns.iter().zip(values) {
        let mut bind = |slot: usize, value: Val| {
            frame[slot] = value;
            Val::TRUE
        };
        let own = match (pattern, value) {
            (&Pattern::Bind(slot), _) => {
                bind(slot, value);
                continue;
            }
            (Pattern::Built(wanted, fields), _) => match heap.cell(value) {
                Some(cell) if cell.constructor.index() != wanted.index() => Val::FALSE,
                Some(cell) => fit(heap, fields, &cell.fields, frame),
                None => value.blocked(),
            },
            (&Pattern::Number(wanted), Val::Nat(number)) => Val::truth(number == wanted),
            (&Pattern::Number(wanted), Val::Waiting(_, least)) if least > wanted => Val::FALSE,
            (&Pattern::AtLeast(..), Val::Nat(number)) if number > MAX_COUNTDOWN => Val::Undefined,
            (&Pattern::AtLeast(wanted, slot), Val::Nat(number)) => {
                number.checked_sub(wanted).map_or(Val::FALSE, |rest| bind(slot, Val::Nat(rest)))
            }
            (&Pattern::AtLeast(wanted, slot), Val::Waiting(hole, least)) if least >= wanted => {
                bind(slot, Val::Waiting(hole, least - wanted))
            }
            _ => value.blocked(),
        };
        match own {
            Val::FALSE => return own,
            _ if verdict == Val::TRUE => verdict = own,
            _ => {}
        }
    }
    verdict
}
