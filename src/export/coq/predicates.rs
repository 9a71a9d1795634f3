//! A predicate in Coq: its definition, a lemma for each clause, and that it can be proved by contradiction.

use itertools::Itertools;

use super::syntax::Syntax;
use super::tableau::Unfolding;
use crate::logic::{Clause, Constructor, Expr, Name, Op, Role, Sort, Symbol};

pub fn unfoldings(syntax: &Syntax, predicate: &Symbol) -> Vec<Unfolding> {
    let unfolding = |(index, clause): (usize, &Clause)| {
        let head = Expr::new(Op::Predicate(predicate.name), clause.patterns.iter().copied());
        let lemma = format!("{}'clause{}", syntax.global(predicate.name), index + 1);
        Unfolding { lemma, variables: head.variables(), head, body: clause.body }
    };
    predicate.clauses.iter().enumerate().map(unfolding).collect()
}

pub fn render(syntax: &Syntax, predicate: &Symbol) -> String {
    let name = syntax.global(predicate.name);
    let parameter = |(index, &sort): (usize, &Sort)| Expr::var(Name::new(&format!("arg {index}")), sort, Role::Plain);
    let parameters = predicate.parameters.iter().enumerate().map(parameter).collect_vec();
    let decreasing = predicate.descent().ok().and_then(|order| order.first().copied());
    let (keyword, annotation) = match decreasing {
        Some(index) => ("Fixpoint", format!(" {{struct {}}}", syntax.term(parameters[index]))),
        None => ("Definition", String::new()),
    };
    let arms = predicate.clauses.iter().map(|clause| arm(syntax, predicate.name, clause, decreasing)).join("");
    let (binders, subjects) =
        (syntax.binders(&parameters), parameters.iter().map(|&each| syntax.term(each)).join(", "));
    let mut text =
        format!("{keyword} {name}{binders}{annotation} : Prop :=\n  match {subjects} with\n{arms}  end.\n\n");

    let column = |index: usize| predicate.clauses.iter().map(|clause| clause.patterns[index]).collect_vec();
    let unfoldings = unfoldings(syntax, predicate);
    for (clause, Unfolding { lemma, variables, head, body }) in predicate.clauses.iter().zip(&unfoldings) {
        // Coq may look at more of an argument than this clause does.
        let splits = clause.patterns.iter().enumerate().flat_map(|(index, &own)| deeper(own, &column(index)));
        let splits =
            splits.map(|(variable, shape)| format!("destruct {} as {shape}; ", syntax.term(variable))).join("");
        let statement = format!("{} <-> {}", syntax.premise(*head), syntax.premise(*body));
        text +=
            &format!("Lemma {lemma}{} : {statement}.\nProof. {splits}reflexivity. Qed.\n", syntax.binders(variables));
    }

    let size = decreasing.map_or("0".to_owned(), |index| syntax.size(parameters[index]));
    let (args, clauses) = (
        syntax.arguments(&parameters),
        unfoldings.iter().map(|each| format!("simple apply {}", each.lemma)).join(" | "),
    );
    let shapes = parameters.iter().enumerate().map(|(index, each)| shape(each.sort(), &column(index))).join(" ");
    text + &format!(
        "Lemma {name}'stable{binders} : stable ({name}{args}).\nProof.\n  \
         enough (H'all : forall n'size{binders}, ({size} < n'size)%nat -> stable ({name}{args})) \
         by (apply (H'all (S ({size}))); lia).\n  \
         clear. induction n'size; [lia|]. intros {shapes} ?; (eapply stable_unfold; [first [{clauses}]|]); stability.\n\
         Qed.\n#[local] Hint Resolve {name}'stable : stable.\n"
    )
}

/// A recursive call on a nested pattern must name that part, for Coq to see that it is one.
fn arm(syntax: &Syntax, predicate: Name, clause: &Clause, decreasing: Option<usize>) -> String {
    let calls = clause.body.subterms().filter(|part| part.op() == Op::Predicate(predicate));
    let parts = calls.filter_map(|call| Some(call.arg(decreasing?))).filter(|part| part.role().is_none()).unique();
    let alias =
        |(index, part): (usize, Expr)| (part, Expr::var(Name::new(&format!("part {index}")), part.sort(), Role::Plain));
    let mut aliases = parts.enumerate().map(alias).collect_vec();
    let body = clause.body.substitute(&aliases);
    let patterns = clause.patterns.iter().enumerate().map(|(index, &each)| match decreasing == Some(index) {
        true => pattern(syntax, each, &mut aliases),
        false => syntax.term(each),
    });
    format!("  | {} => {}\n", patterns.format(", "), syntax.formula(body))
}

fn pattern(syntax: &Syntax, part: Expr, aliases: &mut Vec<(Expr, Expr)>) -> String {
    let alias = aliases.iter().position(|&(aliased, _)| aliased == part).map(|index| aliases.remove(index).1);
    let fields = part.args().iter().map(|&field| (field, pattern(syntax, field, aliases)));
    let mut fields = fields.map(|(field, text)| if field.args().is_empty() { text } else { format!("({text})") });
    let text = match part.constructor() {
        Some(Constructor::Cons) => fields.join(" :: "),
        Some(Constructor::Node) => format!("Node {}", fields.join(" ")),
        _ => syntax.term(part),
    };
    alias.map_or(text.clone(), |alias| format!("(({text}) as {})", syntax.term(alias)))
}

/// An introduction pattern that takes a value apart as far as any of `patterns` does.
pub fn shape(sort: Sort, patterns: &[Expr]) -> String {
    if patterns.iter().all(|pattern| pattern.constructor().is_none()) {
        return "?".to_owned();
    }
    let case = |&constructor: &Constructor| {
        let fields = constructor.fields().iter().enumerate();
        fields.map(|(index, &field)| shape(field, &fields_at(patterns, constructor, index))).join(" ")
    };
    format!("[{}]", sort.constructors().iter().map(case).join(" | "))
}

fn fields_at(patterns: &[Expr], constructor: Constructor, index: usize) -> Vec<Expr> {
    patterns
        .iter()
        .filter(|pattern| pattern.constructor() == Some(constructor))
        .map(|pattern| pattern.arg(index))
        .collect()
}

/// The variables of `own` that stand where one of `others` has a constructor, each with the shape there.
fn deeper(own: Expr, others: &[Expr]) -> Vec<(Expr, String)> {
    match own.constructor() {
        Some(constructor) => {
            (0..own.args().len()).flat_map(|i| deeper(own.arg(i), &fields_at(others, constructor, i))).collect()
        }
        None => Some((own, shape(own.sort(), others))).into_iter().filter(|(_, shape)| shape != "?").collect(),
    }
}
