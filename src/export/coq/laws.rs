//! The small lemmas that tactics prove. Each speaks of variables only, so a tactic sees nothing that
//! it does not need, and one lemma serves every use.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::forms;
use super::text::Syntax;
use super::text::matching::{self, Place};
use crate::logic::{Expr, Op, Role, Sort};

/// A formula with a variable for each opaque term, and the pairs of variable and term.
pub fn generalized(formula: Expr) -> (Expr, Vec<(Expr, Expr)>) {
    fn walk(expr: Expr, is_term: bool, bound: Option<Expr>, pairs: &mut Vec<(Expr, Expr)>) -> Expr {
        let is_opaque = match expr.sort() {
            Sort::Bool => is_term && expr.as_truth().is_none(),
            _ => expr.is_opaque() && forms::verbatim_head(expr).is_none() && Some(expr) != bound,
        };
        if !is_opaque {
            let bound = if expr.op() == Op::Forall { Some(expr.arg(0)) } else { bound };
            let has_terms = expr.op() != Op::Forall && !forms::is_connective(expr);
            return Expr::new(
                expr.op(),
                expr.args().iter().map(|&arg| walk(arg, has_terms, bound, pairs)).collect_vec(),
            );
        }
        pairs.iter().find(|(_, term)| *term == expr).map(|pair| pair.0).unwrap_or_else(|| {
            let variable = forms::variable(&format!("v{}", pairs.len()), expr.sort(), Role::Constant);
            pairs.push((variable, expr));
            variable
        })
    }
    let mut pairs = Vec::new();
    (walk(formula, false, None, &mut pairs), pairs)
}

#[derive(Default)]
pub struct Laws {
    /// The name of each lemma, by the text after it.
    names: FxHashMap<String, String>,
    unwritten: String,
}

impl Laws {
    /// The lemmas that are new since the last call.
    pub fn take(&mut self) -> String {
        std::mem::take(&mut self.unwritten)
    }

    fn stated(&mut self, text: String) -> String {
        let name = format!("law'{}", self.names.len() + 1);
        let named = self.names.entry(text).or_insert_with_key(|text| {
            self.unwritten += &format!("Lemma {name}{text} Qed.\n");
            name
        });
        named.clone()
    }

    /// The name of a lemma, and the terms at which it is `formula`.
    pub fn law(&mut self, syntax: &Syntax, tactic: &str, formula: Expr) -> (String, Vec<Expr>) {
        let (general, pairs) = generalized(formula);
        let (variables, terms): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
        let text = format!("{} : {}.\nProof. {tactic}.", syntax.binders(&variables), syntax.formula(general));
        (self.stated(text), terms)
    }

    /// The name of a lemma for a `match` on some patterns. It takes the type of the result, a property,
    /// a function for each arm, the subject, and a proof for each arm from the equation for its pattern.
    pub fn cover(&mut self, syntax: &Syntax, sort: Sort, patterns: &[Expr]) -> String {
        let subject = forms::variable("s", sort, Role::Constant);
        let arm = |index: usize, args: &[Expr]| format!("(arm'{index}{})", syntax.arguments(args));
        let (mut arms, mut cases) = (String::new(), String::new());
        for (index, &pattern) in patterns.iter().enumerate() {
            let variables = pattern.variables();
            let sorts = variables.iter().map(|each| format!("{} -> ", syntax.sort(each.sort()))).join("");
            arms += &format!(" (arm'{index} : {sorts}the'type)");
            let equation = syntax.premise(forms::identical(subject, pattern));
            let quantifier = syntax.quantifier(&variables);
            cases += &format!("  ({quantifier}{equation} -> the'claim {}) ->\n", arm(index, &variables));
        }
        let rows = patterns.iter().map(std::slice::from_ref).collect_vec();
        let tree = matching::compile(syntax, &[subject], &rows, 1, &|index, places: &[Place]| {
            format!("arm'of {}", arm(index, &matching::values(patterns[index], places)))
        });
        self.stated(format!(
            " (the'type : Type) (the'claim : the'type -> Prop){arms}{} :\n{cases}  the'claim (cases'of ({tree})).\n\
             Proof. by'arms.",
            syntax.binders(&[subject])
        ))
    }
}
