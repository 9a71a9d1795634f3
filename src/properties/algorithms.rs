//! Random theorems. Their specs ask for nothing, so any algorithm that the kernel admits will do.

use std::sync::Arc;

use fastrand::Rng;
use itertools::Itertools;

use super::infer;
use crate::kernel::{Action, Definitions, Proof, Rule, Sequent, Step, Theorem};
use crate::logic::{Expr, Name, Op, Role, Sort, Spec, Variant, pattern};
use crate::syntax::parse_file;

/// Keywords, names that the targets have or invent, and names that differ only in case or script.
const NAMES: &str = "a α а A à a_2 a' a_p a₀ b X x X0 _ _1 __ self Self type match fn loop gen crate let where case of data \
    module if then do rec null Null isLeaf IsLeaf Not otherwise Otherwise main Main args waiting result frame empty rest \
    y holds part next dispose drop vec std Some None Ok Err Box Vec T Frame clone standard v 名 ß ss ต้น l·l";

/// For sorts and constructors: names that the targets have, and names that are one in camel case.
const TYPE_NAMES: &str = "Option None Some Vec Box T Frame Self Result Ok Clone Ord Eq Show Maybe Just Left Word64 P \
    tree leaf list u64 bool a_b AB Ab aB Éa Ea 名 _x type where";

#[derive(Clone, Copy)]
enum Move {
    Cover,
    Decide,
    Call,
    Recur,
}

/// How proofs begin. Chance alone would seldom give the shapes that the targets treat specially.
const OPENINGS: [&[Move]; 6] = {
    use Move::*;
    [&[], &[Cover, Recur], &[Cover, Call, Recur], &[Cover, Decide, Recur], &[Cover, Recur, Decide], &[Call, Decide]]
};

/// The last of a few theorems, each of which may use those before it.
pub fn theorem(seed: u64) -> Arc<Theorem> {
    let mut theory = Arc::unwrap_or_clone(parse_file("spec Any[] -> p: Bool ensures true").unwrap().theory);
    let mut author = Author { rng: Rng::with_seed(seed), known: Vec::new(), sorts: Sort::BUILT_IN.to_vec() };
    author.declare_sorts().into_iter().for_each(|sort| theory.declare(sort));
    let definitions = Definitions::new(Arc::new(theory));
    let count = author.rng.usize(1..5);
    while author.known.len() < count {
        let spec = author.spec();
        author.attempt(&definitions, &spec, |author| {
            let mut plan = author.rng.choice(OPENINGS).unwrap().to_vec();
            plan.extend((0..author.rng.usize(..4)).map(|_| author.any_move()));
            plan
        });
    }
    author.known.swap_remove(count - 1)
}

/// A theorem on lists and trees that calls a few others, most of which only find an element in what they are given.
pub fn asking_queries(seed: u64) -> Arc<Theorem> {
    use {Move::*, Sort::*};
    let (mut author, definitions) = Author::on_built_in_sorts(seed);
    let all = [List, List, Tree, Tree, Elem];
    while author.known.len() < 3 {
        let is_last = author.known.len() == 2;
        let is_query = !is_last && !author.one_in(5);
        let spec = author.spec_between(&all, if is_query { &[Elem] } else { &all });
        let mut plan = if is_last { vec![Cover, Call, Call, Recur, Decide] } else { vec![Cover, Decide] };
        author.rng.shuffle(&mut plan[1..]);
        author.attempt(&definitions, &spec, |_| plan);
    }
    author.known.swap_remove(2)
}

/// A walk down two lists whose two cases mostly mirror each other, as those of a merge do, and else nearly so.
pub fn walk_down_two_lists(seed: u64) -> Arc<Theorem> {
    let (mut author, definitions) = Author::on_built_in_sorts(seed);
    loop {
        let start = Sequent::initial(&definitions, &author.spec_on_two_lists()).ok();
        let proof = start.and_then(|start| author.walk(&start, &[]));
        if let Some(theorem) = proof.and_then(|proof| Theorem::new(proof, |_| None).ok()) {
            return theorem;
        }
    }
}

struct Author {
    rng: Rng,
    known: Vec<Arc<Theorem>>,
    sorts: Vec<Sort>,
}

impl Author {
    fn on_built_in_sorts(seed: u64) -> (Self, Arc<Definitions>) {
        let theory = parse_file("spec Any[] -> p: Bool ensures true").unwrap().theory;
        (
            Self { rng: Rng::with_seed(seed), known: Vec::new(), sorts: Sort::BUILT_IN.to_vec() },
            Definitions::new(theory),
        )
    }

    /// Knows one more theorem, if the kernel admits a proof by that plan.
    fn attempt(&mut self, definitions: &Arc<Definitions>, spec: &Arc<Spec>, plan: impl FnOnce(&mut Self) -> Vec<Move>) {
        let Ok(start) = Sequent::initial(definitions, spec) else { return };
        let (known, plan) = (self.known.clone(), plan(self));
        let named = |name| known.iter().find(|theorem| theorem.spec().name == name).cloned();
        let theorem = self.proof(&start, &plan).and_then(|proof| Theorem::new(proof, named).ok());
        self.known.extend(theorem);
    }

    fn one_in(&mut self, count: u8) -> bool {
        self.rng.u8(..count) == 0
    }

    fn name(&mut self, taken: &mut Vec<Name>) -> Name {
        let free = NAMES.split_whitespace().map(Name::new).filter(|name| !taken.contains(name)).collect_vec();
        let name = self.rng.choice(free).unwrap_or_else(|| Name::new(&format!("n{}", taken.len())));
        taken.push(name);
        name
    }

    /// A few sorts with fields of every kind. They weigh double when a sort is drawn.
    fn declare_sorts(&mut self) -> Vec<Sort> {
        let mut names = TYPE_NAMES.split_whitespace().map(Name::new).collect_vec();
        self.rng.shuffle(&mut names);
        let mut declared = Vec::new();
        for name in names.split_off(names.len() - self.rng.usize(..4)) {
            let variants = (0..self.rng.usize(1..4)).filter_map(|index| {
                let count = self.rng.usize(..4).saturating_sub(self.rng.usize(..2));
                let field = |_| self.rng.choice(self.sorts.clone()).filter(|_| index == 0 || !self.one_in(3));
                Some(Variant { name: names.pop()?, fields: (0..count).map(field).collect() })
            });
            let mut variants = variants.collect_vec();
            self.rng.shuffle(&mut variants);
            declared.extend(Sort::declare(name, variants));
            self.sorts.extend(declared.last().into_iter().chain(declared.last()));
        }
        declared
    }

    fn any_move(&mut self) -> Move {
        [Move::Cover, Move::Decide, Move::Call, Move::Recur][self.rng.usize(..4)]
    }

    fn variables(&mut self, count: usize, sorts: &[Sort], taken: &mut Vec<Name>) -> Vec<Expr> {
        (0..count).map(|_| Expr::var(self.name(taken), sorts[self.rng.usize(..sorts.len())], Role::Plain)).collect()
    }

    /// Some have no elements at all, and some only look at their input.
    fn spec(&mut self) -> Arc<Spec> {
        let all = &self.sorts.clone()[..];
        let (from, to): (&[Sort], &[Sort]) = match self.rng.u8(..10) {
            0 => (&[Sort::Bool, Sort::Nat], &[Sort::Bool, Sort::Nat]),
            1..3 => (all, &[Sort::Bool, Sort::Elem, Sort::Nat]),
            3..5 => (&[Sort::List, Sort::List, Sort::Elem], &[Sort::List, Sort::List, Sort::Bool]),
            _ => (all, all),
        };
        self.spec_between(from, to)
    }

    fn spec_between(&mut self, from: &[Sort], to: &[Sort]) -> Arc<Spec> {
        let (arity, results) = (self.rng.usize(..5), if self.one_in(3) { self.rng.usize(2..4) } else { 1 });
        let mut taken = Vec::new();
        let (inputs, outputs) = (self.variables(arity, from, &mut taken), self.variables(results, to, &mut taken));
        let mut taken = self.known.iter().flat_map(|theorem| theorem.spec().names()).collect();
        let functions = outputs.iter().map(|_| self.name(&mut taken)).collect_vec();
        let requires = self.guard(&inputs, 1).filter(|_| self.one_in(3)).unwrap_or(Expr::truth(true));
        // A function that is only mentioned is part of the algorithm, but is never called.
        let mentioned = self.rng.choice(self.known.clone()).filter(|_| self.one_in(4));
        let call =
            mentioned.and_then(|other| Some(other.spec().results(&self.terms(&other.spec().inputs, &inputs)?)[0]));
        let ensures = call.map_or(Expr::truth(true), |call| call.equals(call));
        Arc::new(Spec { name: functions[0], functions, ..Spec::unnamed(inputs, outputs, requires, ensures) })
    }

    /// A term over `atoms`, of which the last are the likeliest.
    fn term(&mut self, sort: Sort, atoms: &[Expr], depth: usize) -> Option<Expr> {
        let fitting = atoms.iter().copied().filter(|atom| atom.sort() == sort).collect_vec();
        let atom = if self.rng.bool() { fitting.last().copied() } else { self.rng.choice(fitting) };
        if sort == Sort::Nat {
            let numeral = Expr::number(self.rng.u32(..3));
            return Some(match atom.filter(|_| !self.one_in(6)) {
                Some(atom) if depth > 0 && self.one_in(3) => Expr::total([atom, self.term(sort, atoms, 0)?, numeral]),
                atom => atom.unwrap_or(numeral),
            });
        }
        let built = self.rng.choice(sort.constructors()).filter(|_| depth > 0 && (atom.is_none() || self.one_in(3)));
        let built = built.and_then(|&constructor| {
            let fields = constructor.fields().iter().map(|&field| self.term(field, atoms, depth - 1));
            Some(Expr::construct(constructor, fields.collect::<Option<Vec<_>>>()?))
        });
        let unit = sort.constructors().iter().find(|constructor| constructor.fields().is_empty());
        built.or(atom).or(unit.map(|&unit| Expr::construct(unit, [])))
    }

    fn terms(&mut self, places: &[Expr], atoms: &[Expr]) -> Option<Vec<Expr>> {
        places.iter().map(|place| self.term(place.sort(), atoms, 2)).collect()
    }

    /// Built without any tidying, so that double negations and nests stay.
    fn guard(&mut self, atoms: &[Expr], depth: usize) -> Option<Expr> {
        if depth > 0 && self.rng.bool() {
            let (op, count) = self.rng.choice([(Op::Not, 1), (Op::Not, 1), (Op::And, 2), (Op::Or, 2), (Op::Or, 3)])?;
            return Some(Expr::new(op, (0..count).map(|_| self.guard(atoms, depth - 1)).collect::<Option<Vec<_>>>()?));
        }
        let atom = self.rng.choice(atoms.iter().copied())?;
        Some(match atom.sort() {
            Sort::Bool => atom,
            sort @ (Sort::Elem | Sort::Nat) => {
                let mut sides = [atom, self.term(sort, atoms, 1)?];
                self.rng.shuffle(&mut sides);
                Expr::new(self.rng.choice([Op::Eq, Op::Le, Op::Lt])?, sides)
            }
            _ if self.one_in(4) => {
                let sort = self.rng.choice(self.sorts.clone()).filter(|sort| sort.is_data())?;
                let term = self.term(sort, atoms, 1)?;
                self.is_bare(term)?
            }
            _ => self.is_bare(atom)?,
        })
    }

    /// A test against some constructor without fields.
    fn is_bare(&mut self, term: Expr) -> Option<Expr> {
        let units = term.sort().constructors().iter().filter(|each| each.fields().is_empty()).collect_vec();
        Some(term.equals(Expr::construct(*self.rng.choice(units)?, [])))
    }

    /// Guards of which exactly one holds.
    fn guards(&mut self, atoms: &[Expr]) -> Option<Vec<Expr>> {
        let not = |guard| Expr::new(Op::Not, [guard]);
        let (first, second) = (self.guard(atoms, 3)?, self.guard(atoms, 1)?);
        let ordered = self.rng.choice([Sort::Elem, Sort::Elem, Sort::Nat])?;
        let pair = self.term(ordered, atoms, 0).zip(self.term(ordered, atoms, 0));
        let mut guards = match (self.rng.u8(..6), pair) {
            (0, Some((a, b))) => vec![a.below(b), a.equals(b), b.below(a)],
            (1, Some((a, b))) => vec![a.below(a), a.equals(b), not(a.equals(b))],
            (2, _) => [second, not(second)]
                .map(|last| Expr::new(Op::And, [not(first), last]))
                .into_iter()
                .chain([first])
                .collect(),
            _ => vec![first, not(first)],
        };
        if self.rng.bool() {
            self.rng.shuffle(&mut guards);
        }
        Some(guards)
    }

    /// Patterns that cover each value once, made by splitting variables again and again.
    fn patterns(&mut self, sort: Sort, mut taken: Vec<Name>) -> Vec<Expr> {
        let mut patterns = vec![Expr::var(self.name(&mut taken), sort, Role::Constant)];
        for _ in 0..self.rng.choice([0, 1, 1, 1, 1, 2, 3, 4]).unwrap() {
            let places =
                patterns.iter().flat_map(|&pattern| pattern.leaves().into_iter().map(move |part| (pattern, part)));
            let places = places.filter(|(_, part)| part.sort() != Sort::Elem).collect_vec();
            let Some((pattern, part)) = self.rng.choice(places) else { break };
            patterns.retain(|&other| other != pattern);
            let cases = pattern::cases(part.sort(), |field| Expr::var(self.name(&mut taken), field, Role::Constant));
            patterns.extend(cases.into_iter().map(|case| pattern.substitute(&[(part, case)])));
        }
        self.rng.shuffle(&mut patterns);
        patterns
    }

    /// A step that the kernel may well reject.
    fn step(&mut self, sequent: &Sequent, kind: Move) -> Option<Step> {
        let (rule, action) = match kind {
            Move::Cover => {
                let constant = self.rng.choice(sequent.constants())?;
                let taken = sequent.declared().iter().filter_map(|declared| declared.name()).collect();
                (
                    Rule::CoverSet,
                    Action::Cover { constant, patterns: self.patterns(constant.sort(), taken), measure: None },
                )
            }
            Move::Decide => (Rule::Test, Action::Decide { guards: self.guards(&atoms(sequent))? }),
            Move::Call => {
                let callee = self.rng.choice(&self.known)?.spec().clone();
                let atoms = if self.one_in(5) { Vec::new() } else { atoms(sequent) };
                (Rule::Cascading, Action::Call { args: self.terms(&callee.inputs, &atoms)?, callee })
            }
            Move::Recur => {
                let mut args = Vec::new();
                for &old in sequent.arguments() {
                    let parts =
                        old.subterms().filter(|&part| part.sort() == old.sort() && pattern::is_proper_part(part, old));
                    let parts = parts.collect_vec();
                    let usual = self.rng.choice(parts).unwrap_or(old);
                    args.push(if self.one_in(4) { self.term(old.sort(), &atoms(sequent), 1)? } else { usual });
                }
                (Rule::Induction, Action::Call { callee: sequent.spec().clone(), args })
            }
        };
        Some(Step { rule, action })
    }

    /// Each branch follows the plan as far as it can, and strays from it now and then.
    fn proof(&mut self, sequent: &Arc<Sequent>, mut plan: &[Move]) -> Option<Proof> {
        if self.rng.bool()
            && let Some(absurd) = infer(sequent, Rule::Contradiction, Action::Absurd)
        {
            return Proof::new(absurd, Vec::new()).ok();
        }
        while let Some(&planned) = plan.split_off_first() {
            let kind = if self.one_in(6) { self.any_move() } else { planned };
            let attempt = |_| self.step(sequent, kind).and_then(|step| infer(sequent, step.rule, step.action));
            if let Some(inference) = (0..3).find_map(attempt) {
                // The targets join neighbouring cases that do the same, so the first two of three often do.
                let has_twins = matches!(kind, Move::Decide) && inference.premises().len() > 2 && !self.one_in(3);
                let shared = self.rng.u64(..);
                let case = |(index, premise)| {
                    if has_twins && index < 2 {
                        self.rng.seed(shared);
                    }
                    self.proof(premise, plan)
                };
                let below = inference.premises().iter().enumerate().map(case).collect::<Option<_>>()?;
                return Proof::new(inference, below).ok();
            }
        }
        self.solved(sequent, &atoms(sequent))
    }

    fn solved(&mut self, sequent: &Arc<Sequent>, atoms: &[Expr]) -> Option<Proof> {
        let values = self.terms(sequent.witnesses(), atoms)?;
        let bindings = sequent.witnesses().iter().copied().zip(values).collect();
        let solved = infer(sequent, Rule::SolveMetavariable, Action::Solve { bindings })?;
        let end = Proof::new(infer(&solved.premises()[0], Rule::Conclude, Action::Conclude)?, Vec::new()).ok()?;
        Proof::new(solved, vec![end]).ok()
    }

    fn spec_on_two_lists(&mut self) -> Arc<Spec> {
        let (mut taken, others, results) = (Vec::new(), self.rng.usize(..3), self.rng.usize(1..3));
        let mut inputs = self.variables(2, &[Sort::List], &mut taken);
        inputs.extend(self.variables(others, &Sort::BUILT_IN, &mut taken));
        let outputs = self.variables(results, &[Sort::List, Sort::List, Sort::Tree], &mut taken);
        let functions = outputs.iter().map(|_| self.name(&mut taken)).collect_vec();
        let (requires, ensures) = (Expr::truth(true), Expr::truth(true));
        Arc::new(Spec { name: functions[0], functions, ..Spec::unnamed(inputs, outputs, requires, ensures) })
    }

    /// Covers the first two inputs, of which `covered` are the patterns so far, and then takes a head off either.
    fn walk(&mut self, sequent: &Arc<Sequent>, covered: &[Expr]) -> Option<Proof> {
        let &[first, second] = covered else {
            let mut taken = sequent.declared().iter().filter_map(|declared| declared.name()).collect();
            let patterns = pattern::cases(Sort::List, |field| Expr::var(self.name(&mut taken), field, Role::Constant));
            let (constant, cons) = (sequent.arguments()[covered.len()], patterns[1]);
            let cover = infer(sequent, Rule::CoverSet, Action::Cover { constant, patterns, measure: None })?;
            let empty = self.solved(&cover.premises()[0], cover.premises()[0].arguments())?;
            let filled = self.walk(&cover.premises()[1], &[covered, &[cons]].concat())?;
            return Proof::new(cover, vec![empty, filled]).ok();
        };
        let tested = if self.one_in(4) { atoms(sequent) } else { vec![first.arg(0), second.arg(0)] };
        let guard = self.guard(&tested, 1)?;
        let decide = infer(sequent, Rule::Test, Action::Decide { guards: vec![guard, Expr::new(Op::Not, [guard])] })?;
        let (shared, start, has_slip) = (self.rng.u64(..), self.rng.usize(..2), self.one_in(4));
        let case = |(index, premise): (usize, &Arc<Sequent>)| {
            let (side, mut args) = ((start + index) % 2, premise.arguments().to_vec());
            args[side] = covered[side].arg(1);
            let head = covered[if has_slip { 0 } else { side }].arg(0);
            let mut atoms = [&args[..], &[head], &premise.spec().results(&args)].concat();
            let call = infer(premise, Rule::Induction, Action::Call { callee: premise.spec().clone(), args })?;
            self.rng.seed(shared);
            atoms.drain(..if self.one_in(3) { 0 } else { 2 });
            let end = self.solved(&call.premises()[0], &atoms)?;
            Proof::new(call, vec![end]).ok()
        };
        let cases = decide.premises().iter().enumerate().map(case).collect::<Option<_>>()?;
        Proof::new(decide, cases).ok()
    }
}

/// The constants, and then the results of the calls so far.
pub fn atoms(sequent: &Sequent) -> Vec<Expr> {
    let results = sequent.calls().iter().flat_map(|call| call.callee.results(&call.args));
    sequent.constants().into_iter().chain(results).collect()
}
