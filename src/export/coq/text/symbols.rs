//! A predicate or `function`: its definition, and a lemma for each clause.
//!
//! A lexicographic recursion becomes one `fix` inside another. A predicate is also shown to be provable by
//! contradiction and, where a `bool` is wanted, gets a function that tests it.

use itertools::Itertools;

use super::Syntax;
use super::matching::{self, Place};
use crate::export::coq::forms::{self, LOWERED};
use crate::logic::{Clause, Decrease, Expr, Op, Role, Sort, Symbol, Theory};

/// Every symbol that has been mentioned, and what those need.
pub fn render(syntax: &Syntax, theory: &Theory) -> String {
    // Last to first, since each may mention earlier ones.
    let mentioned = theory.symbols().iter().rev().filter(|symbol| syntax.mentions(symbol.name));
    mentioned.map(|symbol| Writer::new(syntax, symbol).render()).collect_vec().iter().rev().join("")
}

/// The lemma of a clause: its variables, in the order of the patterns, and the equation that it states.
pub fn clause_lemma(symbol: &Symbol, clause: &Clause) -> (Vec<Expr>, Expr) {
    /// `2 + n` computes to `S (S n)`, which `n + 2` does not.
    fn computing(pattern: Expr) -> Expr {
        match pattern.op() {
            Op::Sum => Expr::new(Op::Sum, [pattern.arg(1), pattern.arg(0)]),
            op => Expr::new(op, pattern.args().iter().map(|&part| computing(part))),
        }
    }
    let head = symbol.applied(&clause.patterns.iter().map(|&pattern| computing(pattern)).collect_vec());
    let order = structural_order(symbol);
    let calls = Calls { symbol, order: &order, clause, place: &|_, part| computing(part), inner: None };
    let variables = head.variables();
    let constants = forms::constants(&variables);
    let statement = forms::equal(head, calls.placed(clause.body, false));
    let statement = forms::exact(statement, &forms::paired(&variables, &constants));
    (constants, statement)
}

/// Writes the recursive calls of a clause so that Coq sees them fall.
struct Calls<'a> {
    symbol: &'a Symbol,
    order: &'a [usize],
    clause: &'a Clause,
    /// What stands for a part of the pattern in a column.
    place: &'a dyn Fn(usize, Expr) -> Expr,
    /// The name of what is being defined, if calls go to its inner `fix`es; and whether those inside terms do.
    inner: Option<(&'a str, bool)>,
}

impl Calls<'_> {
    fn placed(&self, expr: Expr, is_in_term: bool) -> Expr {
        let has_terms = is_in_term || !(forms::is_connective(expr) || expr.op() == Op::Forall);
        let mut args = expr.args().iter().map(|&arg| self.placed(arg, has_terms)).collect_vec();
        for (level, &column) in self.order.iter().enumerate().filter(|_| expr.op() == self.symbol.head()) {
            let (part, pattern) = (expr.arg(column).tidied(), self.clause.patterns[column]);
            args[column] = match (part.op(), pattern.op(), matching::predecessor(pattern)) {
                // A numeral is no part of `n + 1`, but Coq knows that a difference is.
                (Op::Number(_), Op::Sum, Some(less)) => {
                    forms::verbatim(LOWERED, Sort::Nat, [(self.place)(column, less), part])
                }
                _ => (self.place)(column, part),
            };
            match self.inner {
                _ if part == pattern => {}
                Some((name, in_terms)) if level > 0 && (in_terms || !is_in_term) => {
                    return forms::verbatim(
                        &inner_name(name, level),
                        expr.sort(),
                        without(&args, &self.order[..level]),
                    );
                }
                _ => break,
            }
        }
        Expr::new(expr.op(), args)
    }
}

fn structural_order(symbol: &Symbol) -> Vec<usize> {
    symbol.descent().ok().filter(|_| symbol.measure.is_none()).unwrap_or_default()
}

fn inner_name(name: &str, level: usize) -> String {
    format!("{name}'inner{level}")
}

fn without(args: &[Expr], columns: &[usize]) -> Vec<Expr> {
    args.iter().enumerate().filter(|(column, _)| !columns.contains(column)).map(|(_, &arg)| arg).collect()
}

struct Writer<'a> {
    syntax: &'a Syntax,
    symbol: &'a Symbol,
    parameters: Vec<Expr>,
    order: Vec<usize>,
}

/// Whether a definition gives a proposition or a value.
#[derive(Clone, Copy, PartialEq)]
enum Gives {
    Proposition,
    Value,
}

impl<'a> Writer<'a> {
    fn new(syntax: &'a Syntax, symbol: &'a Symbol) -> Self {
        let mut parameters = Vec::new();
        for (column, &sort) in symbol.parameters.iter().enumerate() {
            let patterns = symbol.clauses.iter().map(|clause| clause.patterns[column]);
            parameters.push(matching::name_for(sort, patterns, &parameters));
        }
        Self { syntax, symbol, parameters, order: structural_order(symbol) }
    }

    fn render(&self) -> String {
        let (syntax, symbol) = (self.syntax, self.symbol);
        let (name, binders) = (syntax.symbol(symbol.name), syntax.binders(&self.parameters));
        let args = syntax.arguments(&self.parameters);
        let is_predicate = symbol.result == Sort::Bool;
        if is_predicate && symbol.measure.is_some() {
            return self.measured_predicate(&name);
        }
        let mut text = self.definition(&name, if is_predicate { Gives::Proposition } else { Gives::Value });
        for (index, clause) in symbol.clauses.iter().enumerate() {
            let (variables, statement) = clause_lemma(symbol, clause);
            text += &format!(
                "Lemma {name}'clause{}{} : {}.\nProof. by'clause ({name}'unfold{}). Qed.\n",
                index + 1,
                syntax.binders(&variables),
                syntax.formula(statement),
                syntax.arguments(statement.arg(0).args())
            );
        }
        let by_induction = |suffix: &str, statement: &str, tactic: &str| {
            format!(
                "Lemma {name}'{suffix}{binders} : {statement}.\nProof. {}{tactic} ({name}'unfold{args}). Qed.\n\
                 #[local] Hint Resolve {name}'{suffix} : known'facts.\n",
                self.induction()
            )
        };
        if is_predicate {
            text += &by_induction("stable", &format!("stable ({name}{args})"), "stable'by");
        }
        if syntax.mentions_test(symbol.name) {
            let test = syntax.test(symbol.name);
            let agrees = format!("{test}{args} = true <-> {name}{args}");
            text = self.definition(&test, Gives::Value) + &text;
            text += &by_induction("tested", &agrees, &format!("tests'by ({test}'unfold{args})"));
            text += &format!("Opaque {test}.\n");
        }
        format!("\n(** * {name} *)\n\n{text}Opaque {name}.\n")
    }

    /// It is that its test comes out true, since only values can be shown equal under a guard.
    fn measured_predicate(&self, name: &str) -> String {
        let (syntax, test) = (self.syntax, self.syntax.test(self.symbol.name));
        let (binders, args) = (syntax.binders(&self.parameters), syntax.arguments(&self.parameters));
        let clause = |(index, clause): (usize, &Clause)| {
            let (variables, statement) = clause_lemma(self.symbol, clause);
            format!(
                "Lemma {name}'clause{}{} : {}.\nProof. by'tested'clause ({test}'unfold{}). Qed.\n",
                index + 1,
                syntax.binders(&variables),
                syntax.formula(statement),
                syntax.arguments(statement.arg(0).args())
            )
        };
        format!(
            "\n(** * {name} *)\n\n{}Definition {name}{binders} : Prop := {test}{args} = true.\n\
             Lemma {name}'tested{binders} : {test}{args} = true <-> {name}{args}.\nProof. reflexivity. Qed.\n\
             Lemma {name}'stable{binders} : stable ({name}{args}).\nProof. exact (stable'test _). Qed.\n\
             #[local] Hint Resolve {name}'tested {name}'stable : known'facts.\n{}Opaque {test} {name}.\n",
            self.definition(&test, Gives::Value),
            self.symbol.clauses.iter().enumerate().map(clause).format("")
        )
    }

    /// By well-founded recursion on a step that takes the function for its recursive calls.
    fn measured_definition(&self, name: &str, measure: &Decrease) -> String {
        let (syntax, parameters, result) = (self.syntax, &self.parameters, self.syntax.sort(self.symbol.result));
        let (binders, args) = (syntax.binders(parameters), syntax.arguments(parameters));
        let sorts = parameters.iter().map(|each| syntax.sort(each.sort())).collect_vec();
        let names = parameters.iter().map(|&each| syntax.term(each));
        let packed = names.reduce(|left, right| format!("({left}, {right})")).unwrap_or_default();
        let (domain, quote) = (sorts.join(" * "), if parameters.len() == 1 { "" } else { "'" });
        let unpacking = |body: &str| format!("(fun {quote}({packed} : {domain}) => {body})");
        let terms = measure.at(parameters).iter().map(|&term| unpacking(&syntax.term(term))).join("; ");
        let (cases, anything) = (self.cases(Gives::Value, None), syntax.term(forms::some_value(self.symbol.result)));
        let knot = format!("{name}'measure ({anything}) {name}'knot");
        format!(
            "Definition {name}'step ({name} : {} -> {result}){binders} : {result} := cases'of (\n  {cases}).\n\
             Definition {name}'measure : list ({domain} -> nat) := [{terms}].\n\
             Definition {name}'knot (f'all : {domain} -> {result}) := {}.\n\
             Definition {name}{binders} : {result} := recursion {knot} {packed}.\n\n\
             Lemma {name}'unfold{binders} : {name}{args} = cases'of (\n  {cases}).\n\
             Proof.\n  refine (recursion_eq {knot} _ {packed}).\n  by'guards {name}'measure {name}'knot {name}'step.\nQed.\n",
            sorts.join(" -> "),
            unpacking(&format!("{name}'step {}{args}", syntax.lambda(parameters, &format!("f'all {packed}")))),
        )
    }

    /// With a lemma that unfolds it once.
    fn definition(&self, name: &str, gives: Gives) -> String {
        if let Some(measure) = &self.symbol.measure {
            return self.measured_definition(name, measure);
        }
        let (syntax, parameters) = (self.syntax, &self.parameters);
        let result = if gives == Gives::Proposition { "Prop".to_owned() } else { syntax.sort(self.symbol.result) };
        let header = |level: usize| {
            let falling =
                self.order.get(level).map(|&column| format!(" {{struct {}}}", syntax.term(parameters[column])));
            let binders = syntax.binders(&without(parameters, &self.order[..level]));
            format!("{binders}{} : {result} :=\n  ", falling.unwrap_or_default())
        };
        let cases = self.cases(gives, Some((name, gives == Gives::Value)));
        let body = (1..self.order.len()).rfold(cases, |body, level| {
            let args = syntax.arguments(&without(parameters, &self.order[..level]));
            format!("(fix {}{}{body}){args}", inner_name(name, level), header(level))
        });
        let keyword = if self.order.is_empty() { "Definition" } else { "Fixpoint" };
        let splits = self.order.iter().map(|&column| format!("destruct {}; ", syntax.term(parameters[column])));
        format!(
            "{keyword} {name}{}{body}.\n\nLemma {name}'unfold{} : {name}{} = cases'of (\n  {}).\nProof. {}reflexivity. Qed.\n",
            header(0),
            syntax.binders(parameters),
            syntax.arguments(parameters),
            self.cases(gives, None),
            splits.format("")
        )
    }

    /// Those of the definition itself if there is `inner`, else those of its lemma.
    fn cases(&self, gives: Gives, inner: Option<(&str, bool)>) -> String {
        let (syntax, symbol) = (self.syntax, self.symbol);
        let rows = symbol.clauses.iter().map(|clause| &clause.patterns[..]).collect_vec();
        matching::compile(syntax, &self.parameters, &rows, 1, &|index, places: &[Place]| {
            let place = |column: usize, part: Expr| {
                let found = places.iter().find(|place| place.column == column && place.part == part);
                found.map_or(part, |place| place.variable)
            };
            let clause = &symbol.clauses[index];
            let body = Calls { symbol, order: &self.order, clause, place: &place, inner }.placed(clause.body, false);
            let variables = places.iter().filter(|place| place.part.role() == Some(Role::Plain));
            let body = forms::exact(body, &variables.map(|place| (place.part, place.variable)).collect_vec());
            let text = if gives == Gives::Proposition { syntax.formula(body) } else { syntax.term(body) };
            if inner.is_some() { text } else { format!("arm'of ({text})") }
        })
    }

    /// Tactics that assume the lemma for each recursive call.
    fn induction(&self) -> String {
        let level = |(level, &column): (usize, &usize)| {
            let (syntax, falling) = (self.syntax, self.parameters[column]);
            let (name, rest) = (syntax.term(falling), without(&self.parameters, &self.order[..=level]));
            let measure = format!("fun{} => {}", syntax.binders(&[falling]), syntax.term(falling.extent()));
            let induction = format!("induction {name} as [{name} ?] using (measure'induction ({measure})). ");
            match syntax.arguments(&rest) {
                rest if rest.is_empty() => induction,
                rest => format!("revert{rest}. {induction}intros{rest}. "),
            }
        };
        self.order.iter().enumerate().map(level).join("")
    }
}
