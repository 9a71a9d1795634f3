//! Compiles decision trees to register code, in which a call shared along a branch is made once.

use super::heap::{Word, tag};
use super::{Algorithm, Body, Definition};
use crate::logic::{Constructor, Expr, Op};

/// A slot of the current frame. The arguments come first.
pub type Register = usize;

#[derive(Clone, Copy, Debug)]
pub enum Test {
    AtMost(Register, Register),
    Below(Register, Register),
    Equal(Register, Register),
    /// Whether the constructor with this tag built the value.
    Is(Register, Word),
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
    let mut compiler = Compiler { algorithm, free: held.len(), held, code, branches: 0 };
    compiler.body(&definition.body);
    compiler.code
}

struct Compiler<'a> {
    algorithm: &'a Algorithm,
    code: Code,
    /// The terms that are in registers on the current branch.
    held: Vec<(Expr, Register)>,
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
                let registers = results.iter().map(|&result| self.term(result)).collect();
                self.emit(Instruction::Return(registers));
            }
            Body::Unreachable => self.emit(Instruction::Stuck),
        }
    }

    fn save(&self) -> (usize, Register) {
        (self.held.len(), self.free)
    }

    /// Forgets what was computed since `save`, and lands `jumps` here.
    fn restore(&mut self, (held, free): (usize, Register), jumps: &[usize]) {
        self.held.truncate(held);
        self.free = free;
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
    }

    fn pattern(&mut self, pattern: Expr, subject: Register, misses: &mut Vec<usize>) {
        self.held.push((pattern, subject));
        let Some(constructor) = pattern.constructor() else { return };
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
        if let Some(&(_, register)) = self.held.iter().rfind(|(held, _)| *held == term) {
            return register;
        }
        let args: Vec<Register> = term.args().iter().map(|&arg| self.term(arg)).collect();
        if let Op::Call(function) = term.op()
            && let Some(definition) = self.algorithm.position(function.spec)
        {
            let results = self.algorithm.definitions[definition].spec.results(term.args());
            let to = self.allocate(results.len());
            self.emit(Instruction::Call { definition, args: args.into(), to });
            self.held.extend(results.into_iter().zip(to..));
            return to + usize::from(function.output);
        }
        let to = self.allocate(1);
        self.emit(match term.constructor().map(tag) {
            Some(tag) if args.is_empty() => Instruction::Constant { to, tag },
            Some(tag) => Instruction::Build { to, tag, fields: args.into() },
            None => Instruction::Stuck,
        });
        self.held.push((term, to));
        to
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
