//! Writes a decision tree as equations.
//!
//! Its first matches become their patterns. Whatever follows a guard stays inside the same equation, where the calls
//! that the guard made are still in scope, so that no call is made twice.

use itertools::Itertools;

use super::strictness::Forcing;
use super::terms::Terms;
use crate::algorithm::Body;
use crate::export::code::tuple;
use crate::logic::Expr;

type Arm<'a> = &'a (Expr, Body);

/// Those that some valid input takes.
fn live(arms: &[(Expr, Body)]) -> Vec<Arm<'_>> {
    arms.iter().filter(|(_, arm)| !arm.returns().is_empty()).collect()
}

/// One way through some nested guards, up to a match or a result.
struct Alternative {
    tests: Vec<String>,
    /// The last guard of a split needs no test, and is only shown.
    implied: Option<String>,
    value: String,
}

#[derive(Clone)]
pub struct Equations<'a> {
    pub name: &'a str,
    pub terms: Terms<'a>,
    pub forcing: Forcing,
}

impl Equations<'_> {
    pub fn of(&self, patterns: &[Expr], body: &Body) -> String {
        match body {
            Body::Match(subject, arms) => {
                live(arms).iter().map(|(pattern, arm)| self.narrowed(patterns, (*subject, *pattern), arm)).collect()
            }
            Body::If(arms) => self.of_guards(patterns, live(arms)),
            Body::Return(_) => self.equation(patterns, |this| this.right_side(body, "=", 2)),
            Body::Unreachable => String::new(),
        }
    }

    fn narrowed(&self, patterns: &[Expr], pair: (Expr, Expr), arm: &Body) -> String {
        self.of(&patterns.iter().map(|pattern| pattern.substitute(&[pair])).collect_vec(), arm)
    }

    /// No two guards hold together, so one such as `X = <>` can go first, as a pattern.
    fn of_guards(&self, patterns: &[Expr], mut arms: Vec<Arm>) -> String {
        let emptied = arms.iter().enumerate().find_map(|(place, arm)| Some((place, arm.0.emptied_constant()?)));
        match (emptied, &arms[..]) {
            (Some((place, pair)), _) => {
                self.narrowed(patterns, pair, &arms.remove(place).1) + &self.of_guards(patterns, arms)
            }
            (None, []) => String::new(),
            (None, [(_, only)]) => self.of(patterns, only),
            (None, _) => self.equation(patterns, |this| this.guarded(&arms, "=", 2)),
        }
    }

    fn equation(&self, patterns: &[Expr], right_side: impl FnOnce(&mut Self) -> String) -> String {
        let mut own = self.clone();
        let head = patterns.iter().map(|&pattern| format!(" {}", own.terms.pattern(pattern))).join("");
        format!("{}{head}{}\n", self.name, right_side(&mut own))
    }

    /// What follows a pattern. `sign` is `=` in an equation, and `->` in a `case`.
    fn right_side(&mut self, body: &Body, sign: &str, indent: usize) -> String {
        match body {
            Body::If(arms) => self.guarded(&live(arms), sign, indent),
            _ => format!(" {sign} {}", self.value(body, indent)),
        }
    }

    fn guarded(&mut self, arms: &[Arm], sign: &str, indent: usize) -> String {
        let (margin, mut bindings) = (format!("\n{}", " ".repeat(indent)), Vec::new());
        let line = |Alternative { tests, implied, value }: Alternative| {
            let test = if tests.is_empty() { "otherwise".to_owned() } else { tests.join(" && ") };
            let remark = implied.map(|guard| format!(" -- {guard}")).unwrap_or_default();
            let (first, rest) = value.split_at(value.find('\n').unwrap_or(value.len()));
            format!("{margin}| {test} {sign} {first}{remark}{rest}")
        };
        let mut text: String = self.alternatives(arms, &[], &mut bindings, indent + 4).into_iter().map(line).collect();
        if !bindings.is_empty() {
            text += &format!("{margin}where{}", bindings.iter().map(|each| format!("{margin}  {each}")).join(""));
        }
        text
    }

    /// `outer` are the guards that lead here. The calls of a guard are bound lazily, so only those that are reached are made.
    fn alternatives(
        &mut self,
        arms: &[Arm],
        outer: &[Expr],
        bindings: &mut Vec<String>,
        indent: usize,
    ) -> Vec<Alternative> {
        let mut found = Vec::new();
        for (place, &&(guard, ref arm)) in arms.iter().enumerate() {
            let is_tested = place + 1 < arms.len();
            if is_tested {
                bindings.extend(self.terms.bind_guard(guard));
            }
            let path = outer.iter().copied().chain(is_tested.then_some(guard)).collect_vec();
            let tests = self.terms.conjuncts(&path);
            let implied = (!is_tested).then(|| self.terms.term(guard));
            found.extend(self.knowing(guard.emptied_constant(), |this| match arm {
                Body::If(inner) => this.alternatives(&live(inner), &path, bindings, indent),
                _ => vec![Alternative { tests, implied, value: this.value(arm, indent) }],
            }));
        }
        found
    }

    /// Writes a case in which the proof has a pattern in place of a variable. What is bound in there stays there.
    fn knowing<T>(&mut self, pair: Option<(Expr, Expr)>, write: impl FnOnce(&mut Self) -> T) -> T {
        let outside = self.terms.enter(pair);
        let written = write(self);
        self.terms.leave(outside);
        written
    }

    /// A result, or a `case` whose arms begin at `indent`.
    fn value(&mut self, body: &Body, indent: usize) -> String {
        let Body::Match(subject, arms) = body else {
            return body.returns().first().map_or_else(String::new, |results| self.result(results));
        };
        let mut text = format!("case {} of", self.terms.term(*subject));
        for (pattern, arm) in live(arms) {
            text += &format!("\n{}{}", " ".repeat(indent), self.terms.pattern(*pattern));
            text += &self.knowing(Some((*subject, *pattern)), |this| this.right_side(arm, "->", indent + 2));
        }
        text
    }

    fn result(&mut self, results: &[Expr]) -> String {
        let last_call = self.terms.last_call(results);
        let parts = last_call.map_or(results, |call| call.args());
        let bindings = self.terms.bind_result(parts, &self.forcing.within(results, parts));
        let value = match last_call {
            Some(call) => self.terms.term(call),
            None => tuple(results.iter().map(|&result| self.terms.term(result))),
        };
        if bindings.is_empty() { value } else { format!("let {} in {value}", bindings.join("; ")) }
    }
}
