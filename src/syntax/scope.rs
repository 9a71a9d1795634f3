//! What the names in an expression may refer to.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::lexer::{KEYWORDS, is_same};
use super::mistakes::MAX_NESTING;
use crate::logic::Auxiliary;
use crate::logic::{Expr, Name, Op, Role, Sort, Spec, Symbol, Theory};

/// Names that the language keeps for itself, besides its keywords.
pub const BUILT_IN: [&str; 3] = ["M", "Size", "Node"];

/// In a statement, or in the patterns of a clause. Each use of one looks through them.
pub const MAX_VARIABLES: usize = 5000;

/// How the name of each `_` begins. No text can spell it, so nothing else can mean that variable.
pub const WILDCARD: &str = "_#";

/// The sorts that may be named, and the constructors, predicates and functions that may be applied,
/// with the sorts of their parameters.
#[derive(Clone, Debug, Default)]
pub struct Signatures {
    heads: FxHashMap<&'static str, (Op, Vec<Sort>)>,
    declared: Vec<Sort>,
}

impl Signatures {
    pub fn of(theory: &Theory) -> Self {
        let mut signatures = Self::default();
        theory.declared().iter().for_each(|&sort| signatures.add_sort(sort));
        theory.symbols().iter().for_each(|symbol| signatures.add_symbol(symbol));
        signatures
    }

    /// The functions of some specs, which is all that a call needs.
    pub fn of_specs<'a>(specs: impl IntoIterator<Item = &'a Spec>) -> Self {
        let mut signatures = Self::default();
        specs.into_iter().for_each(|spec| signatures.add_spec(spec));
        signatures
    }

    pub(super) fn add_sort(&mut self, sort: Sort) {
        self.declared.push(sort);
        self.heads.extend(sort.constructors().iter().map(|&c| (c.name(), (Op::Construct(c), c.fields().to_vec()))));
    }

    pub(super) fn add_symbol(&mut self, symbol: &Symbol) {
        self.heads.insert(symbol.name.as_str(), (symbol.head(), symbol.parameters.clone()));
    }

    /// An auxiliary is written under one name, and defined under another.
    pub(super) fn add_auxiliary(&mut self, auxiliary: &Auxiliary) {
        self.heads.insert(auxiliary.name.as_str(), (auxiliary.head(), auxiliary.parameters.clone()));
    }

    pub fn sorts(&self) -> impl Iterator<Item = Sort> {
        Sort::BUILT_IN.into_iter().chain(self.declared.iter().copied())
    }

    /// The declared constructor of this name, if it has no fields and so is written like a variable.
    pub(super) fn bare(&self, name: &str) -> Option<Expr> {
        match self.get(name).filter(|_| !self.declared.is_empty())? {
            &(Op::Construct(constructor), ref fields) if fields.is_empty() => Some(Expr::construct(constructor, [])),
            _ => None,
        }
    }

    pub fn add_spec(&mut self, spec: &Spec) {
        for (output, &name) in spec.functions.iter().enumerate() {
            self.heads.insert(
                name.as_str(),
                (Op::Call(spec.function(output)), spec.inputs.iter().map(|input| input.sort()).collect()),
            );
        }
    }

    pub fn get(&self, name: &str) -> Option<&(Op, Vec<Sort>)> {
        self.heads.get(name)
    }

    /// Whether anything has this name, be it a sort.
    pub(super) fn knows(&self, name: &str) -> bool {
        BUILT_IN.contains(&name) || self.get(name).is_some() || self.sorts().any(|sort| sort.name() == name)
    }

    pub fn names(&self) -> impl Iterator<Item = Name> {
        self.heads.keys().map(|name| Name::new(name))
    }
}

/// A function that a rule calls and nothing declares, with the sorts of the arguments that it is given.
#[derive(Clone)]
pub(super) struct Wanted {
    pub name: Name,
    pub parameters: Vec<Sort>,
    /// What the place of the call suggests.
    pub result: Option<Sort>,
}

/// The names in force. A Skolem constant `a` is written `a0`, and a metavariable `V*`.
#[derive(Clone)]
pub struct Scope<'a> {
    pub signatures: &'a Signatures,
    pub variables: Vec<Expr>,
    /// If set, an unknown variable written in this role is new, with the sort that its place demands.
    pub introduces: Option<Role>,
    /// Whether the text was printed from a proof, and must be read back as exactly what was printed.
    pub(super) is_verbatim: bool,
    /// Unknown names that are no new mistake: they have been reported, or text that was skipped may declare them.
    pub(super) excused: FxHashSet<Name>,
    /// Whether what declares the variables could not be read, so that any name may be one.
    pub(super) is_open: bool,
    /// How many holes have been read, if they are allowed.
    pub(super) holes: Option<usize>,
    /// If calls of unknown names are looked for, the first that was met.
    pub(super) wanted: Option<Option<Wanted>>,
}

impl<'a> Scope<'a> {
    pub fn new(signatures: &'a Signatures, variables: Vec<Expr>) -> Self {
        Self {
            signatures,
            variables,
            introduces: None,
            is_verbatim: false,
            excused: FxHashSet::default(),
            is_open: false,
            holes: None,
            wanted: None,
        }
    }

    pub(super) fn open(signatures: &'a Signatures) -> Self {
        Self { is_open: true, ..Self::new(signatures, Vec::new()) }
    }

    /// For a reading that is only meant to find the auxiliaries of a plan.
    pub(super) fn wanting(signatures: &'a Signatures) -> Self {
        Self { wanted: Some(None), ..Self::new(signatures, Vec::new()) }
    }

    pub(super) fn into_wanted(self) -> Option<Wanted> {
        self.wanted.flatten()
    }

    pub fn verbatim(signatures: &'a Signatures, variables: Vec<Expr>) -> Self {
        Self { is_verbatim: true, ..Self::new(signatures, variables) }
    }

    /// The kernel lets a proof's formulas grow deeper than a spec's, and printing them adds brackets.
    pub(super) fn max_nesting(&self) -> usize {
        if self.is_verbatim { 5 * MAX_NESTING } else { MAX_NESTING }
    }

    pub fn introducing(self, role: Role) -> Self {
        Self { introduces: Some(role), ..self }
    }

    pub(super) fn variable(&self, word: &str, starred: bool) -> Option<Expr> {
        let stems = [Role::Plain, Role::Constant, Role::Meta].map(|role| stem(word, starred, role));
        self.variables.iter().copied().rfind(|variable| match variable.op() {
            Op::Var(name, _, role) => stems[role as usize].as_ref().is_some_and(|stem| is_same(stem, name.as_str())),
            _ => false,
        })
    }

    pub(super) fn introduce(&mut self, word: &str, starred: bool, sort: Sort) -> Option<Expr> {
        let role = self.introduces?;
        let name = match word {
            "_" if role == Role::Plain && !starred => format!("{WILDCARD}{}", self.variables.len()),
            _ => stem(word, starred, role)?.into_owned(),
        };
        // A constant is printed in a rule without its mark, where it must still read as a variable.
        if role == Role::Constant
            && (KEYWORDS.contains(&name.as_str()) || name == "if" || self.signatures.bare(&name).is_some())
        {
            return None;
        }
        self.variables.push(Expr::var(Name::new(&name), sort, role));
        self.variables.last().copied()
    }
}

/// The name of the variable of this role that is written so.
fn stem(word: &str, starred: bool, role: Role) -> Option<Cow<'_, str>> {
    match (role, starred) {
        (Role::Plain, false) | (Role::Meta, true) => Some(word.into()),
        (Role::Constant, false) => {
            let (marked, primes) = word.split_at(word.trim_end_matches('\'').len());
            let stem = marked.strip_suffix(['0', '₀'])?;
            Some(if primes.is_empty() { stem.into() } else { format!("{stem}{primes}").into() })
        }
        _ => None,
    }
}

/// Whether a word is spelt as a Skolem constant is.
pub(super) fn looks_constant(word: &str) -> bool {
    word.trim_end_matches('\'').ends_with(['0', '₀'])
}
