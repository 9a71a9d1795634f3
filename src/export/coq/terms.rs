//! Writes refutations as proof terms.
//!
//! Each formula is written once and named `f'7`; that it holds is `h'7`, and that it fails `n'7`. A long term is
//! written once too, and named `t'7`.

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::forms::{self, Shape};
use super::laws::Laws;
use super::refutation::{Entailment, Kind, Literal, Piece, Refutation, SUPPOSED};
use super::text::Syntax;
use crate::logic::{Expr, Op};

/// A term of more symbols gets a name.
const MAX_UNNAMED: usize = 24;

/// Writes the proofs of one spec.
pub struct Terms<'a> {
    syntax: &'a Syntax,
    pub laws: &'a mut Laws,
    /// The stem of its lemmas' names.
    name: String,
    /// The binders and the names of the spec's own functions, which are not defined yet.
    own: (String, String),
    /// Those written so far. They are kept alive, since their addresses tell them apart.
    entailments: Vec<Rc<Entailment>>,
    pub lemmas: String,
}

impl<'a> Terms<'a> {
    pub fn new(syntax: &'a Syntax, laws: &'a mut Laws, name: String, own: (String, String)) -> Self {
        Self { syntax, laws, name, own, entailments: Vec::new(), lemmas: String::new() }
    }

    /// A proof of `False` that needs no literal, where `variables` are bound.
    pub fn closed(&mut self, refutation: &Refutation, variables: &[Expr]) -> String {
        Writer::new(self, refutation).scope(variables, |writer| writer.refutation(refutation))
    }

    fn entailment(&mut self, entailment: &Rc<Entailment>) -> String {
        let known = self.entailments.iter().position(|known| Rc::ptr_eq(known, entailment));
        let name = format!("{}'fact{}", self.name, known.unwrap_or(self.entailments.len()) + 1);
        if known.is_none() {
            self.entailments.push(entailment.clone());
            let Entailment { variables, proof } = &**entailment;
            let term = Writer::new(self, proof).scope(variables, |writer| writer.function(proof));
            let premises = proof.needs().iter().map(|each| format!("  {} ->\n", self.syntax.premise(each.stated())));
            self.lemmas += &format!(
                "Lemma {name}{}{} :\n{}  False.\nProof. exact (\n{term}). Qed.\n\n",
                self.own.0,
                self.syntax.binders(variables),
                premises.format("")
            );
        }
        name + &self.own.1
    }
}

/// What is bound together, and the definitions that must wait for that.
#[derive(Default)]
struct Scope {
    variables: Vec<Expr>,
    definitions: String,
    formulas: FxHashMap<Expr, String>,
    /// Each long term, with names in place of itself or of its parts.
    terms: FxHashMap<Expr, Expr>,
    shared: FxHashMap<usize, String>,
}

struct Writer<'a, 'b> {
    terms: &'b mut Terms<'a>,
    syntax: &'a Syntax,
    scopes: Vec<Scope>,
    numbers: FxHashMap<Expr, usize>,
    /// How often each refutation is used, by its address.
    uses: FxHashMap<usize, usize>,
    free: FxHashMap<Expr, Rc<[Expr]>>,
    /// How many terms and refutations it has named.
    shared: usize,
}

impl<'a, 'b> Writer<'a, 'b> {
    fn new(terms: &'b mut Terms<'a>, root: &Refutation) -> Self {
        let (mut uses, mut work) = (FxHashMap::default(), vec![root]);
        while let Some(refutation) = work.pop() {
            let count = uses.entry(refutation.address()).or_insert(0);
            *count += 1;
            match refutation.kind() {
                _ if *count > 1 => {}
                Kind::Rule(_) => {}
                Kind::Cut(_, if_true, if_false) => work.extend([if_true, if_false]),
                Kind::Witness(.., inner) => work.push(inner),
                Kind::Cover(_, arms) => work.extend(arms.iter().map(|(_, arm)| arm)),
            }
        }
        let (numbers, free) = Default::default();
        Self { syntax: terms.syntax, terms, scopes: Vec::new(), numbers, uses, free, shared: 0 }
    }

    fn scope(&mut self, variables: &[Expr], write: impl FnOnce(&mut Self) -> String) -> String {
        self.scopes.push(Scope { variables: variables.to_vec(), ..Scope::default() });
        let text = write(self);
        self.scopes.pop().unwrap_or_default().definitions + &text
    }

    fn free(&mut self, expr: Expr) -> Rc<[Expr]> {
        if let Some(known) = self.free.get(&expr) {
            return known.clone();
        }
        let inside = expr.args().iter().flat_map(|&arg| self.free(arg).to_vec()).unique();
        let free: Rc<[Expr]> = match expr.op() {
            Op::Var(..) => [expr].into(),
            op => inside.filter(|&variable| op != Op::Forall || variable != expr.arg(0)).collect(),
        };
        self.free.entry(expr).or_insert(free).clone()
    }

    fn binding(&self, variable: Expr) -> Option<usize> {
        self.scopes.iter().rposition(|scope| scope.variables.contains(&variable))
    }

    /// The outermost scope in which it means what it does here.
    fn level(&mut self, expr: Expr) -> usize {
        self.free(expr).iter().filter_map(|&variable| self.binding(variable)).max().unwrap_or(0)
    }

    /// A variable that is not bound stands for any value, so it gets one.
    fn grounded(&mut self, expr: Expr, binder: Option<Expr>) -> Expr {
        let free = self.free(expr);
        let stray = free.iter().filter(|&&variable| Some(variable) != binder && self.binding(variable).is_none());
        let pairs = stray.map(|&variable| (variable, forms::some_value(variable.sort()))).collect_vec();
        if pairs.is_empty() { expr } else { forms::exact(expr, &pairs) }
    }

    fn term(&mut self, term: Expr) -> String {
        let term = self.grounded(term, None);
        self.syntax.atom(self.short_term(term, None))
    }

    /// With names for its long parts, other than those that speak of `binder`.
    fn short_term(&mut self, term: Expr, binder: Option<Expr>) -> Expr {
        if term.weight() <= MAX_UNNAMED || forms::is_universal(term) {
            return term;
        }
        let is_free = binder.is_none_or(|binder| !self.free(term).contains(&binder));
        let level = self.level(term);
        if let Some(&known) = self.scopes[level].terms.get(&term).filter(|_| is_free) {
            return known;
        }
        let mut short = Expr::new(term.op(), term.args().iter().map(|&arg| self.short_term(arg, binder)).collect_vec());
        if is_free && short.weight() > MAX_UNNAMED {
            self.shared += 1;
            let (name, sort) = (format!("t'{}", self.shared), self.syntax.sort(term.sort()));
            self.scopes[level].definitions += &format!("let {name} : {sort} := {} in\n", self.syntax.term(short));
            short = forms::verbatim(&name, term.sort(), []);
        }
        self.scopes[level].terms.extend(is_free.then_some((term, short)));
        short
    }

    /// The same for the terms of a formula. Its connectives stay as they are.
    fn short_formula(&mut self, formula: Expr, binder: Option<Expr>) -> Expr {
        if formula.weight() <= MAX_UNNAMED || formula.op() == Op::Forall {
            return formula;
        }
        let shorten = if forms::is_connective(formula) { Self::short_formula } else { Self::short_term };
        Expr::new(formula.op(), formula.args().iter().map(|&arg| shorten(self, arg, binder)).collect_vec())
    }

    fn number(&mut self, formula: Expr) -> usize {
        let next = self.numbers.len() + 1;
        *self.numbers.entry(formula).or_insert(next)
    }

    fn formula(&mut self, formula: Expr) -> String {
        let level = self.level(formula);
        if let Some(name) = self.scopes[level].formulas.get(&formula) {
            return name.clone();
        }
        let text = match forms::shape(formula) {
            Shape::Not(inner) => return format!("(~ {})", self.formula(inner)),
            Shape::Binary(connective, left, right) => {
                Syntax::joined(connective, &self.formula(left), &self.formula(right))
            }
            Shape::Truth(_) | Shape::Atom => {
                let atom = self.grounded(formula, None);
                self.syntax.formula(self.short_formula(atom, None))
            }
        };
        let name = format!("f'{}", self.number(formula));
        self.scopes[level].definitions += &format!("let {name} : Prop := {text} in\n");
        self.scopes[level].formulas.insert(formula, name.clone());
        name
    }

    fn hypothesis(&mut self, literal: Literal) -> String {
        format!("{}'{}", if literal.is_true { 'h' } else { 'n' }, self.number(literal.formula))
    }

    /// A literal has no double negation, but a formula may.
    fn premise(&mut self, formula: Expr) -> String {
        match (formula.op(), formula.args()) {
            (Op::Not, &[inner]) if inner.op() == Op::Not => {
                format!("(fun not'so => not'so {})", self.premise(inner.arg(0)))
            }
            _ => self.hypothesis(Literal::yes(formula)),
        }
    }

    fn motive(&mut self, variable: Expr, formula: Expr) -> String {
        let formula = self.grounded(formula, Some(variable));
        let formula = self.short_formula(formula, Some(variable));
        format!("(fun{} => {})", self.syntax.binders(&[variable]), self.syntax.formula(formula))
    }

    fn piece(&mut self, piece: &Piece) -> String {
        let applied = |this: &mut Self, head: String, args: &[Expr]| {
            format!("({head}{})", args.iter().map(|&arg| format!(" {}", this.term(arg))).join(""))
        };
        match piece {
            Piece::Text(text) => text.clone(),
            &Piece::Term(term) => self.term(term),
            Piece::SortOf(term) => format!("({})", self.syntax.sort(term.sort())),
            &Piece::Formula(formula) => self.formula(formula),
            &Piece::Motive(variable, formula) => self.motive(variable, formula),
            &Piece::Premise(formula) => self.premise(formula),
            Piece::Applied(pieces) => format!("({})", self.pieces(pieces)),
            Piece::Law(tactic, formula) => {
                let (name, args) = self.terms.laws.law(self.syntax, tactic, *formula);
                applied(self, name, &args)
            }
            &Piece::Tactic(tactic, formula) => {
                format!("(ltac:({tactic}) : {})", self.syntax.formula(self.grounded(formula, None)))
            }
            Piece::Entailment(entailment, args) => {
                let name = self.terms.entailment(entailment);
                applied(self, name, args)
            }
        }
    }

    fn pieces(&mut self, pieces: &[Piece]) -> String {
        pieces.iter().map(|piece| self.piece(piece)).join(" ")
    }

    /// As a function of the literals that it needs.
    fn function(&mut self, refutation: &Refutation) -> String {
        let binder = |&each: &Literal| format!(" ({} : {})", self.hypothesis(each), self.formula(each.stated()));
        match refutation.needs().iter().map(binder).join("") {
            binders if binders.is_empty() => self.spelt_out(refutation),
            binders => format!("fun{binders} =>\n{}", self.spelt_out(refutation)),
        }
    }

    fn refutation(&mut self, refutation: &Refutation) -> String {
        let address = refutation.address();
        if matches!(refutation.kind(), Kind::Rule(_)) || self.uses.get(&address).is_none_or(|&uses| uses < 2) {
            return self.spelt_out(refutation);
        }
        let level = refutation.needs().iter().map(|literal| self.level(literal.formula)).max().unwrap_or(0);
        let name = self.scopes[level].shared.get(&address).cloned().unwrap_or_else(|| {
            let inner = self.scopes.split_off(level + 1);
            let text = self.function(refutation);
            self.shared += 1;
            let name = format!("s'{}", self.shared);
            self.scopes[level].definitions += &format!("let {name} := {text} in\n");
            self.scopes[level].shared.insert(address, name.clone());
            self.scopes.extend(inner);
            name
        });
        name + &refutation.needs().iter().map(|&literal| format!(" {}", self.hypothesis(literal))).join("")
    }

    fn spelt_out(&mut self, refutation: &Refutation) -> String {
        match refutation.kind() {
            Kind::Rule(pieces) => self.pieces(pieces),
            &Kind::Cut(formula, ref if_true, ref if_false) => {
                let (name, number) = (self.formula(formula), self.number(formula));
                let (if_true, if_false) = (self.refutation(if_true), self.refutation(if_false));
                format!("use'cases {name} (fun h'{number} => {if_true})\n(fun n'{number} => {if_false})")
            }
            &Kind::Witness(universal, variable, ref inner) => {
                let (bound, denial) = (forms::binder(universal), self.hypothesis(Literal::no(universal)));
                let body = self.motive(bound, forms::opened(universal, bound));
                let (binder, inner) =
                    (self.syntax.term(variable), self.scope(&[variable], |this| this.refutation(inner)));
                format!("use'witness {body} ltac:(by'stability) {denial} (fun {binder} {SUPPOSED} =>\n{inner})")
            }
            Kind::Cover(subject, arms) => {
                let patterns = arms.iter().map(|&(pattern, _)| pattern).collect_vec();
                let lemma = self.terms.laws.cover(self.syntax, subject.sort(), &patterns);
                let results = patterns.iter().map(|each| self.syntax.lambda(&each.variables(), "tt")).join(" ");
                let subject = self.term(*subject);
                let cases = arms.iter().map(|(pattern, arm)| {
                    let variables = pattern.variables();
                    let arm = self.scope(&variables, |this| this.refutation(arm));
                    format!("\n(fun{} {SUPPOSED} =>\n{arm})", self.syntax.binders(&variables))
                });
                format!("{lemma} unit (fun _ => False) {results} {subject}{}", cases.format(""))
            }
        }
    }
}
