//! Compiles decision trees to register code, in which a call shared along a branch is made once.

use std::cmp::Ordering;

use super::heap::{Word, tag};
use super::{Algorithm, Body, Definition};
use crate::logic::{Constructor, Expr, Op, Sort};

/// A slot of the current frame. The arguments come first.
pub type Register = usize;

#[derive(Clone, Copy, Debug)]
pub enum Test {
    AtMost(Register, Register),
    Below(Register, Register),
    Equal(Register, Register),
    /// Whether the constructor with this tag built the value.
    Is(Register, Word),
    /// Whether the first number compares to the second in this way.
    Numbers(Register, Register, Ordering),
    /// The same, against the numeral of a pattern.
    Numeral(Register, u32, Ordering),
}

#[derive(Clone, Debug)]
pub enum Instruction {
    /// Goes to `target` if the test comes out as `when`.
    Branch {
        test: Test,
        when: bool,
        target: usize,
    },
    /// Copies a cell's fields to the registers from `to` on.
    Unpack {
        cell: Register,
        to: Register,
    },
    Constant {
        to: Register,
        tag: Word,
    },
    Build {
        to: Register,
        tag: Word,
        fields: Box<[Register]>,
    },
    Number {
        to: Register,
        numeral: u32,
    },
    Add {
        to: Register,
        terms: Box<[Register]>,
    },
    /// Finds the `n` of a pattern `n + numeral` that matches.
    Subtract {
        to: Register,
        from: Register,
        numeral: u32,
    },
    /// The results go to the registers from `to` on.
    Call {
        definition: usize,
        args: Box<[Register]>,
        to: Register,
    },
    /// The rules of this branch apply.
    Fire {
        branch: usize,
    },
    Return(Box<[Register]>),
    Stuck,
}

pub struct Code {
    pub instructions: Vec<Instruction>,
    pub registers: usize,
}

pub fn compile(algorithm: &Algorithm, definition: &Definition) -> Code {
    let held: Vec<_> = definition.parameters().into_iter().zip(0..).collect();
    let code = Code { instructions: Vec::new(), registers: held.len() };
    let mut compiler = Compiler { algorithm, free: held.len(), held, deferred: Vec::new(), code, branches: 0 };
    compiler.body(&definition.body);
    compiler.code
}

/// A call that a guard may have made or skipped. Only the run can tell.
#[derive(Clone, Copy)]
struct Deferred {
    /// That of the first of the functions that are computed together.
    call: Expr,
    /// Says whether it was made. The results follow it.
    flag: Register,
}

/// How much was known, and in use, at some point.
#[derive(Clone, Copy)]
struct Mark {
    held: usize,
    deferred: usize,
    free: Register,
}

struct Compiler<'a> {
    algorithm: &'a Algorithm,
    code: Code,
    /// The terms that are in registers on the current branch.
    held: Vec<(Expr, Register)>,
    deferred: Vec<Deferred>,
    free: Register,
    branches: usize,
}

impl Compiler<'_> {
    fn body(&mut self, body: &Body) {
        match body {
            Body::Match(variable, arms) => {
                let subject = self.term(*variable);
                for (pattern, arm) in arms {
                    let (saved, mut misses) = (self.save(), Vec::new());
                    self.pattern(*pattern, subject, &mut misses);
                    self.learn(*variable, *pattern);
                    self.body(arm);
                    self.restore(saved, &misses);
                }
                self.emit(Instruction::Stuck);
            }
            Body::If(arms) => {
                for (index, (guard, arm)) in arms.iter().enumerate() {
                    let mut misses = Vec::new();
                    // The kernel has shown that some guard holds, so the last needs no test.
                    if index + 1 < arms.len() {
                        self.defer(*guard);
                        self.jump(*guard, false, &mut misses);
                    }
                    let saved = self.save();
                    if let Some((variable, empty)) = guard.emptied_constant() {
                        self.learn(variable, empty);
                    }
                    self.body(arm);
                    self.restore(saved, &misses);
                }
                self.emit(Instruction::Stuck);
            }
            Body::Return(results) => {
                self.emit(Instruction::Fire { branch: self.branches });
                self.branches += 1;
                let registers = self.terms(results);
                self.emit(Instruction::Return(registers));
            }
            Body::Unreachable => self.emit(Instruction::Stuck),
        }
    }

    fn save(&self) -> Mark {
        Mark { held: self.held.len(), deferred: self.deferred.len(), free: self.free }
    }

    /// Forgets what was computed since `save`, and lands `jumps` here.
    fn restore(&mut self, mark: Mark, jumps: &[usize]) {
        self.held.truncate(mark.held);
        self.deferred.truncate(mark.deferred);
        self.free = mark.free;
        let here = self.code.instructions.len();
        for &jump in jumps {
            if let Instruction::Branch { target, .. } = &mut self.code.instructions[jump] {
                *target = here;
            }
        }
    }

    /// From here on the proof writes `pattern` for `variable`, also inside the calls already made.
    fn learn(&mut self, variable: Expr, pattern: Expr) {
        let known = self.held.iter().filter(|(term, _)| term.contains(variable));
        let renamed: Vec<_> =
            known.map(|&(term, register)| (term.substitute(&[(variable, pattern)]), register)).collect();
        self.held.extend(renamed);
        let known = self.deferred.iter().filter(|deferred| deferred.call.contains(variable));
        let renamed: Vec<_> =
            known.map(|&old| Deferred { call: old.call.substitute(&[(variable, pattern)]), ..old }).collect();
        self.deferred.extend(renamed);
    }

    /// Sets registers aside for the calls that `and` and `or` may skip, so that none is made twice.
    fn defer(&mut self, guard: Expr) {
        let junctions = guard.subterms().filter(|part| matches!(part.op(), Op::And | Op::Or));
        for part in junctions.flat_map(Expr::subterms) {
            let Some((_, results)) = self.callee(part) else { continue };
            if self.holding(part).is_none() && self.flag(results[0]).is_none() {
                let flag = self.allocate(1 + results.len());
                self.emit(Instruction::Constant { to: flag, tag: tag(Constructor::False) });
                self.deferred.push(Deferred { call: results[0], flag });
            }
        }
    }

    /// The definition that a call runs, and the calls that this answers.
    fn callee(&self, call: Expr) -> Option<(usize, Vec<Expr>)> {
        let Op::Call(function) = call.op() else { return None };
        let definition = self.algorithm.position(function.spec)?;
        Some((definition, self.algorithm.definitions[definition].spec.results(call.args())))
    }

    fn holding(&self, term: Expr) -> Option<Register> {
        self.held.iter().rfind(|(held, _)| *held == term).map(|&(_, register)| register)
    }

    fn flag(&self, call: Expr) -> Option<Register> {
        self.deferred.iter().rfind(|deferred| deferred.call == call).map(|deferred| deferred.flag)
    }

    fn pattern(&mut self, pattern: Expr, subject: Register, misses: &mut Vec<usize>) {
        self.held.push((pattern, subject));
        let Some(constructor) = pattern.constructor() else {
            return match pattern.offset() {
                (Some(_), 0) => {}
                (None, numeral) => self.branch(Test::Numeral(subject, numeral, Ordering::Equal), false, misses),
                (Some(rest), numeral) => {
                    self.branch(Test::Numeral(subject, numeral, Ordering::Less), true, misses);
                    let to = self.allocate(1);
                    self.emit(Instruction::Subtract { to, from: subject, numeral });
                    self.held.push((rest, to));
                }
            };
        };
        self.branch(Test::Is(subject, tag(constructor)), false, misses);
        if !constructor.fields().is_empty() {
            let to = self.allocate(constructor.fields().len());
            self.emit(Instruction::Unpack { cell: subject, to });
            pattern.args().iter().zip(to..).for_each(|(&field, register)| self.pattern(field, register, misses));
        }
    }

    /// Jumps if `guard` comes out as `when`, and falls through otherwise.
    fn jump(&mut self, guard: Expr, when: bool, jumps: &mut Vec<usize>) {
        let test = match (guard.op(), guard.args()) {
            (Op::Not, &[inner]) => return self.jump(inner, !when, jumps),
            (Op::And | Op::Or, [early @ .., last]) => {
                // A later operand may be skipped, so nothing computed in here is relied on afterwards.
                let (decisive, saved, mut skips) = (guard.op() == Op::Or, self.save(), Vec::new());
                for &part in early {
                    self.jump(part, decisive, if decisive == when { jumps } else { &mut skips });
                }
                self.jump(*last, when, jumps);
                return self.restore(saved, &skips);
            }
            (op @ (Op::Eq | Op::Le | Op::Lt), &[left, right]) if left.sort() == Sort::Nat => {
                let (ordering, when) = match op {
                    Op::Eq => (Ordering::Equal, when),
                    Op::Lt => (Ordering::Less, when),
                    _ => (Ordering::Greater, !when),
                };
                let test = Test::Numbers(self.term(left), self.term(right), ordering);
                return self.branch(test, when, jumps);
            }
            (Op::Eq, &[left, right]) => match right.constructor() {
                Some(unit) => Test::Is(self.term(left), tag(unit)),
                None => Test::Equal(self.term(left), self.term(right)),
            },
            (Op::Le, &[left, right]) => Test::AtMost(self.term(left), self.term(right)),
            (Op::Lt, &[left, right]) => Test::Below(self.term(left), self.term(right)),
            _ => Test::Is(self.term(guard), tag(Constructor::True)),
        };
        self.branch(test, when, jumps);
    }

    fn branch(&mut self, test: Test, when: bool, jumps: &mut Vec<usize>) {
        jumps.push(self.code.instructions.len());
        self.emit(Instruction::Branch { test, when, target: 0 });
    }

    fn term(&mut self, term: Expr) -> Register {
        if let Some(register) = self.holding(term) {
            return register;
        }
        if let (Op::Call(function), Some((definition, results))) = (term.op(), self.callee(term)) {
            let to = self.call(definition, &results);
            self.held.extend(results.into_iter().zip(to..));
            return to + usize::from(function.output);
        }
        let (args, to) = (self.terms(term.args()), self.allocate(1));
        self.emit(match term.op() {
            Op::Construct(constructor) if args.is_empty() => Instruction::Constant { to, tag: tag(constructor) },
            Op::Construct(constructor) => Instruction::Build { to, tag: tag(constructor), fields: args },
            Op::Number(numeral) => Instruction::Number { to, numeral },
            Op::Sum => Instruction::Add { to, terms: args },
            _ => Instruction::Stuck,
        });
        self.held.push((term, to));
        to
    }

    fn terms(&mut self, terms: &[Expr]) -> Box<[Register]> {
        terms.iter().map(|&term| self.term(term)).collect()
    }

    /// Gives the register of the first result.
    fn call(&mut self, definition: usize, results: &[Expr]) -> Register {
        let Some(flag) = self.flag(results[0]) else {
            let (args, to) = (self.terms(results[0].args()), self.allocate(results.len()));
            self.emit(Instruction::Call { definition, args, to });
            return to;
        };
        let (saved, mut skips, made) = (self.save(), Vec::new(), tag(Constructor::True));
        self.branch(Test::Is(flag, made), true, &mut skips);
        let args = self.terms(results[0].args());
        self.emit(Instruction::Call { definition, args, to: flag + 1 });
        self.emit(Instruction::Constant { to: flag, tag: made });
        self.restore(saved, &skips);
        flag + 1
    }

    fn allocate(&mut self, count: usize) -> Register {
        self.free += count;
        self.code.registers = self.code.registers.max(self.free);
        self.free - count
    }

    fn emit(&mut self, instruction: Instruction) {
        self.code.instructions.push(instruction);
    }
}
