//! Kernel steps as rows of text, and back. Searches repeat their formulas, so both ways remember them.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::format::{ActionRow, MoveRow, Text};
use super::text::MAX_TEXT;
use crate::kernel::{Action, Inference, Sequent, Step};
use crate::logic::{Expr, Name, Role, Sort, Spec};
use crate::syntax::{Notation, Piece, Readings, Scope, Signatures, parse_expr, parse_term};

/// The expressions of an action that may hold metavariables.
fn open_parts(action: &Action) -> Vec<Expr> {
    match action {
        Action::Call { args, .. } => args.clone(),
        Action::Derive { fact: formula } | Action::Restate { goal: formula } => vec![*formula],
        Action::Solve { bindings } => bindings.iter().flat_map(|&(meta, term)| [meta, term]).collect(),
        _ => Vec::new(),
    }
}

#[derive(Default)]
pub struct Printer {
    texts: FxHashMap<Expr, String>,
    metavariables: FxHashMap<Expr, Vec<Expr>>,
}

impl Printer {
    /// Declares the metavariables that some steps bring in, whose sorts their text may not show.
    pub fn declarations(&mut self, steps: &[Arc<Inference>]) -> Vec<String> {
        let mut new = Vec::new();
        for step in steps {
            let sequent = step.sequent();
            for part in open_parts(&step.step().action).into_iter().filter(|part| !part.is_ground()) {
                let inside = || part.variables().into_iter().filter(|variable| !variable.is_ground()).collect();
                for &meta in self.metavariables.entry(part).or_insert_with(inside).iter() {
                    if !has_variable(sequent, meta) && !new.contains(&meta) {
                        new.push(meta);
                    }
                }
            }
        }
        new.iter().map(|meta| format!("{meta}: {}", meta.sort())).collect()
    }

    fn text(&mut self, expr: Expr) -> Text<'static> {
        self.texts.entry(expr).or_insert_with(|| Notation::verbatim(expr)).clone().into()
    }

    fn texts(&mut self, exprs: &[Expr]) -> Vec<Text<'static>> {
        exprs.iter().map(|&expr| self.text(expr)).collect()
    }

    pub fn row(&mut self, action: &Action) -> ActionRow<'static> {
        match action {
            Action::Cover { constant, patterns, measure } => {
                ActionRow::Cover(self.text(*constant), self.texts(patterns), measure.clone())
            }
            Action::Decide { guards } => ActionRow::Decide(self.texts(guards)),
            Action::Call { callee, args } => ActionRow::Call(callee.name.as_str().into(), self.texts(args)),
            Action::Recall { fact } => ActionRow::Recall(fact.name.as_str().into()),
            Action::Derive { fact } => ActionRow::Derive(self.text(*fact)),
            Action::Restate { goal } => ActionRow::Restate(self.text(*goal)),
            Action::Solve { bindings } => {
                ActionRow::Solve(bindings.iter().map(|&(meta, term)| (self.text(meta), self.text(term))).collect())
            }
            Action::Split { goals } => ActionRow::Split(self.texts(goals)),
            Action::Fix { constant } => ActionRow::Fix(self.text(*constant)),
            Action::Conclude => ActionRow::Conclude,
            Action::Absurd => ActionRow::Absurd,
        }
    }
}

/// Whether it is among the sequent's constants and metavariables, without listing those.
fn has_variable(sequent: &Sequent, variable: Expr) -> bool {
    let holds = |places: &[Expr]| places.iter().any(|place| place.contains(variable));
    if variable.is_ground() {
        return sequent.has_constant(variable);
    }
    holds(sequent.witnesses()) || holds(&[sequent.goal()]) || sequent.calls().iter().any(|call| holds(&call.args))
}

/// Reads `U*: List`.
fn declared_metavariable(text: &str, signatures: &Signatures) -> Result<Expr, String> {
    let declared = text.split_once("*:").and_then(|(name, sort)| {
        let sort = signatures.sorts().find(|known| known.name() == sort.trim())?;
        Some(Expr::var(Name::new(name.trim()), sort, Role::Meta))
    });
    declared.ok_or_else(|| format!("`{}` does not declare a metavariable as `U*: List` does", excerpt(text)))
}

/// A name means one metavariable, so that a text reads the same whatever was read before it.
fn unhidden(declared: &[Expr], sequent: &Sequent) -> Vec<Expr> {
    let own = if declared.is_empty() { Vec::new() } else { sequent.metavariables() };
    let distinct = declared.iter().rev().unique_by(|meta| meta.name());
    distinct.filter(|meta| own.iter().all(|other| other.name() != meta.name())).copied().collect()
}

/// Enough of a text to find it in the file.
pub fn excerpt(text: &str) -> String {
    text.char_indices().nth(80).map_or_else(|| text.to_owned(), |(end, _)| format!("{}...", &text[..end]))
}

/// Why a move is refused, and at which of its steps.
pub struct Flaw {
    pub step: Option<usize>,
    pub reason: String,
}

pub type Derived = Result<Vec<Arc<Inference>>, Flaw>;

pub struct Reader<'a> {
    signatures: &'a Signatures,
    lemmas: &'a FxHashMap<&'a str, Arc<Spec>>,
    readings: Readings<'a>,
}

/// Where a step stands: its sequent, and the metavariables that its move declares.
#[derive(Clone, Copy)]
struct Site<'a> {
    sequent: &'a Sequent,
    declared: &'a [Expr],
}

impl Site<'_> {
    fn variables(self) -> Vec<Expr> {
        [self.declared, &self.sequent.constants(), &self.sequent.metavariables()].concat()
    }

    fn variable(self, text: &Text) -> Result<Expr, String> {
        let found = self.variables().into_iter().rfind(|variable| variable.to_string() == text.0);
        found.ok_or_else(|| format!("`{}` is not a constant or a metavariable of this goal", excerpt(&text.0)))
    }
}

impl<'a> Reader<'a> {
    pub fn new(signatures: &'a Signatures, lemmas: &'a FxHashMap<&'a str, Arc<Spec>>) -> Self {
        Self { signatures, lemmas, readings: Readings::default() }
    }

    /// Takes the steps of a move through the kernel, from the sequent of its goal.
    pub fn derive(&mut self, row: &'a MoveRow, start: &Arc<Sequent>) -> Derived {
        let declared = row.metavariables.iter().map(|text| declared_metavariable(text, self.signatures));
        let declared: Vec<_> = declared.try_collect().map_err(|reason| Flaw { step: None, reason })?;
        let mut steps: Vec<Arc<Inference>> = Vec::with_capacity(row.steps.len());
        for (index, (rule, action)) in row.steps.iter().enumerate() {
            let refuse = |reason: String| Flaw { step: Some(index), reason };
            let sequent = match steps.last().map(|step| step.premises()) {
                None => start,
                Some([only]) => only,
                Some(_) => return Err(refuse("it follows a step that splits or closes the goal".to_owned())),
            };
            let declared = unhidden(&declared, sequent);
            let action = self.action(action, Site { sequent, declared: &declared }).map_err(refuse)?;
            let step = Inference::new(sequent, Step { rule: *rule, action });
            steps.push(step.map_err(|rejection| refuse(rejection.to_string()))?);
        }
        Ok(steps)
    }

    fn action(&mut self, row: &'a ActionRow, at: Site) -> Result<Action, String> {
        Ok(match row {
            ActionRow::Cover(constant, patterns, measure) => {
                let constant = at.variable(constant).or_else(|error| self.term(constant, at).ok_or(error))?;
                let scope = Scope::verbatim(self.signatures, Vec::new()).introducing(Role::Constant);
                let patterns =
                    patterns.iter().map(|text| self.parse(text, constant.sort(), scope.clone())).try_collect()?;
                Action::Cover { constant, patterns, measure: measure.clone() }
            }
            ActionRow::Decide(guards) => {
                Action::Decide { guards: guards.iter().map(|text| self.expr(text, Sort::Bool, at)).try_collect()? }
            }
            ActionRow::Call(name, args) => {
                let callee = self.lemma(name)?;
                if args.len() != callee.inputs.len() {
                    return Err(format!("`{}` takes {} arguments", callee.name, callee.inputs.len()));
                }
                let args = args.iter().zip(&callee.inputs).map(|(text, input)| self.expr(text, input.sort(), at));
                Action::Call { args: args.try_collect()?, callee }
            }
            ActionRow::Recall(name) => Action::Recall { fact: self.lemma(name)? },
            ActionRow::Derive(text) => Action::Derive { fact: self.expr(text, Sort::Bool, at)? },
            ActionRow::Restate(text) => Action::Restate { goal: self.expr(text, Sort::Bool, at)? },
            ActionRow::Solve(pairs) => {
                let binding = |(meta, term): &'a (Text, Text)| {
                    let meta = at.variable(meta)?;
                    Ok::<_, String>((meta, self.expr(term, meta.sort(), at)?))
                };
                Action::Solve { bindings: pairs.iter().map(binding).try_collect()? }
            }
            ActionRow::Split(goals) => {
                Action::Split { goals: goals.iter().map(|text| self.expr(text, Sort::Bool, at)).try_collect()? }
            }
            ActionRow::Fix(text) => {
                let scope = Scope::verbatim(self.signatures, Vec::new()).introducing(Role::Constant);
                Action::Fix { constant: self.parse(text, Sort::Elem, scope)? }
            }
            ActionRow::Conclude => Action::Conclude,
            ActionRow::Absurd => Action::Absurd,
        })
    }

    fn term(&self, text: &Text, at: Site) -> Option<Expr> {
        let text = Some(&*text.0).filter(|text| text.len() as u64 <= MAX_TEXT)?;
        parse_term(text, &mut Scope::verbatim(self.signatures, at.variables())).ok()
    }

    fn lemma(&self, name: &Text) -> Result<Arc<Spec>, String> {
        self.lemmas.get(&*name.0).cloned().ok_or_else(|| format!("there is no lemma `{}`", excerpt(&name.0)))
    }

    fn expr(&mut self, text: &'a Text, sort: Sort, at: Site) -> Result<Expr, String> {
        let is_in_scope = |&variable: &Expr| has_variable(at.sequent, variable) || at.declared.contains(&variable);
        if let Some(known) =
            self.readings.recall(Piece::Whole, &text.0, is_in_scope).filter(|known| known.sort() == sort)
        {
            return Ok(known);
        }
        let expr = self.parse(text, sort, Scope::verbatim(self.signatures, at.variables()))?;
        self.readings.note(Piece::Whole, &text.0, expr);
        Ok(expr)
    }

    fn parse(&mut self, text: &'a Text, sort: Sort, mut scope: Scope) -> Result<Expr, String> {
        if text.0.len() as u64 > MAX_TEXT {
            return Err(format!("`{}` is longer than the limit of {} MB", excerpt(&text.0), MAX_TEXT >> 20));
        }
        let parsed = parse_expr(&text.0, sort, &mut scope, &mut self.readings);
        parsed.map_err(|error| format!("in `{}`: {error}", excerpt(&text.0)))
    }
}
