//! Spells an entailment out as Coq tactics.
//!
//! It is a plain tableau, steered by the kernel: before each rule, every hypothesis that the
//! contradiction can do without is set aside. What reaches `lia` is therefore small.

use std::sync::Arc;

use itertools::Itertools;

use super::syntax::{Syntax, halves, is_arithmetic, is_weak_disjunction, spelt_out};
use crate::export::Unsupported;
use crate::kernel::{Context, Definitions};
use crate::logic::pattern::{Match, match_terms};
use crate::logic::{Expr, Name, Op, Role, Sort};

const MAX_RULES: usize = 3000;

#[derive(Clone)]
pub struct Hypothesis {
    pub name: String,
    pub formula: Expr,
    /// The universal hypothesis that this is an instance of.
    source: Option<Expr>,
    /// For a multiset equation that fails: an element whose multiplicities differ.
    differs_at: Option<Expr>,
}

/// An equivalence that unfolds a predicate: a lemma's name, its variables, and its two sides.
pub struct Unfolding {
    pub lemma: String,
    pub variables: Vec<Expr>,
    pub head: Expr,
    pub body: Expr,
}

pub struct Tableau<'a> {
    pub syntax: &'a Syntax,
    pub counter: usize,
    pub definitions: Arc<Definitions>,
    /// In the order in which the kernel tries them.
    pub unfoldings: Vec<Unfolding>,
}

#[derive(Clone, Default)]
struct Branch {
    hypotheses: Vec<Hypothesis>,
    instantiated: Vec<(Expr, Expr)>,
    /// The lists and trees already split on being empty.
    split: Vec<Expr>,
}

type Script = Result<String, Unsupported>;

fn not(formula: Expr) -> Expr {
    Expr::new(Op::Not, [formula])
}

fn is_equation(formula: Expr, of: impl Fn(Sort) -> bool) -> bool {
    formula.op() == Op::Eq && of(formula.arg(0).sort())
}

fn is_universal(formula: Expr) -> bool {
    spelt_out(formula).op() == Op::Forall || is_equation(formula, |sort| sort == Sort::Bag)
}

impl Tableau<'_> {
    pub fn hypothesis(&mut self, formula: Expr) -> Hypothesis {
        self.counter += 1;
        Hypothesis { name: format!("H'{}", self.counter), formula, source: None, differs_at: None }
    }

    /// Tactics that prove `claim`, which must be the goal.
    pub fn prove(&mut self, hypotheses: &[Hypothesis], claim: Expr) -> Script {
        let denial = self.hypothesis(not(claim));
        let opening = format!("apply by_contradiction; [stability|intro {}].", denial.name);
        Ok(format!("{opening}\n{}", self.refute(&[hypotheses, &[denial]].concat())?))
    }

    /// Tactics that prove `False`.
    pub fn refute(&mut self, hypotheses: &[Hypothesis]) -> Script {
        self.close(Branch { hypotheses: hypotheses.to_vec(), ..Branch::default() }, &mut { MAX_RULES })
    }

    fn is_contradictory<'h>(&self, hypotheses: impl Iterator<Item = &'h Hypothesis>) -> bool {
        Context::new(&self.definitions, &hypotheses.map(|each| each.formula).collect_vec()).entails(Expr::truth(false))
    }

    /// Universals are dropped first, for their instances. One that must stay keeps them all.
    fn minimize(&self, hypotheses: &mut Vec<Hypothesis>) {
        let order = hypotheses.iter().sorted_by_key(|each| (!is_universal(each.formula), each.source.is_some()));
        for name in order.map(|each| each.name.clone()).collect_vec() {
            let others = || hypotheses.iter().filter(|each| each.name != name);
            let source = hypotheses.iter().find(|each| each.name == name).and_then(|each| each.source);
            let is_protected = source
                .is_some_and(|source| !is_equation(source, |_| true) && others().any(|each| each.formula == source));
            if !is_protected && self.is_contradictory(others()) {
                hypotheses.retain(|each| each.name != name);
            }
        }
    }

    fn close(&mut self, mut branch: Branch, fuel: &mut usize) -> Script {
        let mut script = String::new();
        loop {
            *fuel = fuel
                .checked_sub(1)
                .ok_or_else(|| Unsupported("a step of this proof is too large to spell out in Coq".to_owned()))?;
            self.minimize(&mut branch.hypotheses);
            let rules =
                branch.hypotheses.iter().enumerate().filter_map(|(index, each)| Some((index, self.rule(each)?)));
            let (tactic, cases) = match rules.min_by_key(|(_, (_, cases))| cases.len()) {
                Some((index, rule)) if rule.1.len() == 1 || !self.has_other_step(&branch) => {
                    branch.hypotheses.remove(index);
                    rule
                }
                _ => match self
                    .witness(&mut branch)
                    .or_else(|| self.substitute(&mut branch))
                    .or_else(|| self.instantiate(&mut branch))
                {
                    Some(tactics) => {
                        script += &tactics;
                        continue;
                    }
                    None => match self.split_on_emptiness(&mut branch) {
                        Some(rule) => rule,
                        None => return Ok(script + &self.finish(&branch)),
                    },
                },
            };
            script += &format!("{tactic}.\n");
            for (index, case) in cases.iter().enumerate() {
                let added = case.iter().map(|&formula| self.hypothesis(formula)).collect_vec();
                let intros = format!("intros {}.", added.iter().map(|each| &each.name).join(" "));
                let extended = Branch { hypotheses: [&branch.hypotheses[..], &added].concat(), ..branch.clone() };
                if index + 1 == cases.len() {
                    script += &format!("{intros} ");
                    branch = extended;
                } else {
                    script += &format!("{{ {intros} {} }}\n", self.close(extended, fuel)?);
                }
            }
        }
    }

    /// Whether a step that does not branch is at hand, other than instantiation.
    fn has_other_step(&self, branch: &Branch) -> bool {
        branch.hypotheses.iter().any(needs_witness)
    }

    /// A tactic that takes a hypothesis apart, and what each of its cases may then assume.
    fn rule(&self, hypothesis: &Hypothesis) -> Option<(String, Vec<Vec<Expr>>)> {
        let (formula, name) = (hypothesis.formula, &hypothesis.name);
        let (positive, inner) = if formula.op() == Op::Not { (false, formula.arg(0)) } else { (true, formula) };
        if is_arithmetic(formula) {
            return None;
        }
        let prefix = if positive { "use" } else { "deny" };
        if let Some((equivalence, body)) = self.unfold(inner) {
            return Some((
                format!("refine ({prefix}_unfold {equivalence} {name} _)"),
                vec![vec![if positive { body } else { not(body) }]],
            ));
        }
        if inner.op() == Op::Not {
            return Some((format!("apply (deny_not {name})"), vec![vec![inner.arg(0)]]));
        }
        let (a, b) = matches!(inner.op(), Op::And | Op::Or | Op::Implies | Op::Iff).then(|| halves(inner))?;
        let or = if is_weak_disjunction(inner) { "either" } else { "or" };
        let (connective, cases) = match (inner.op(), positive) {
            (Op::And, true) => ("and", vec![vec![a, b]]),
            (Op::And, false) => ("and", vec![vec![not(a)], vec![not(b)]]),
            (Op::Or, true) => (or, vec![vec![a], vec![b]]),
            (Op::Or, false) => (or, vec![vec![not(a), not(b)]]),
            (Op::Implies, true) => ("implies", vec![vec![not(a)], vec![b]]),
            (Op::Implies, false) => ("implies", vec![vec![a, not(b)]]),
            (_, true) => ("iff", vec![vec![a, b], vec![not(a), not(b)]]),
            (_, false) => ("iff", vec![vec![a, not(b)], vec![not(a), b]]),
        };
        Some((format!("apply ({prefix}_{connective} {name})"), cases))
    }

    /// A proof that an atom is equivalent to something simpler, and that.
    fn unfold(&self, atom: Expr) -> Option<(String, Expr)> {
        if is_equation(atom, Sort::is_collection) {
            let (left, right) = (atom.arg(0), atom.arg(1));
            let fields = left.args().iter().zip(right.args()).map(|(&a, &b)| a.equals(b));
            let body = match (left.constructor(), right.constructor()) {
                (Some(a), Some(b)) if a != b || left == right => Expr::truth(a == b),
                (Some(_), Some(_)) => Expr::new(Op::And, fields),
                (Some(_), None) => right.equals(left),
                (None, None) if left != right && right.contains(left) => right.equals(left),
                (None, _) => return None,
            };
            let statement = format!("{} <-> {}", self.syntax.premise(atom), self.syntax.premise(body));
            return Some((format!("(ltac:(clear; intuition congruence) : {statement})"), body));
        }
        self.unfoldings.iter().filter(|each| each.head.op() == atom.op()).find_map(|each| {
            let Match::Binds(bindings) = match_terms(each.head.args(), atom.args()) else { return None };
            let args = each.variables.iter().map(|variable| variable.substitute(&bindings)).collect_vec();
            Some((format!("({}{})", each.lemma, self.syntax.arguments(&args)), each.body.substitute(&bindings)))
        })
    }

    /// Names an element for a universal that fails, or for a list or tree that is not empty.
    fn witness(&mut self, branch: &mut Branch) -> Option<String> {
        let denied = branch.hypotheses.remove(branch.hypotheses.iter().position(needs_witness)?);
        let inner = spelt_out(denied.formula.arg(0));
        let element = Expr::var(Name::new(&format!("w {}", self.counter)), Sort::Elem, Role::Constant);
        let (name, variable) = (&denied.name, self.syntax.term(element));
        let mut added = self.hypothesis(denied.formula);
        let tactic = match (inner.op(), inner.arg(0).sort()) {
            (Op::Eq, sort @ (Sort::List | Sort::Tree)) => {
                added.formula = element.within(inner.arg(0));
                format!("destruct (some_in_{} _ {name}) as [{variable} {}].\n", kind(sort), added.name)
            }
            (op, _) => {
                match op {
                    Op::Forall => added.formula = not(inner.arg(1).substitute(&[(inner.arg(0), element)])),
                    _ => added.differs_at = Some(element),
                }
                format!("witness {name}. intros {variable} {}.\n", added.name)
            }
        };
        branch.hypotheses.push(added);
        Some(tactic)
    }

    /// Uses an equation between lists or trees, everywhere at once.
    fn substitute(&mut self, branch: &mut Branch) -> Option<String> {
        let is_solved = |each: &Hypothesis| {
            is_equation(each.formula, Sort::is_collection) && !each.formula.arg(1).contains(each.formula.arg(0))
        };
        let equation = branch.hypotheses.remove(branch.hypotheses.iter().position(is_solved)?);
        let (pair, mut tactics) = ((equation.formula.arg(0), equation.formula.arg(1)), String::new());
        for each in branch.hypotheses.iter_mut().filter(|each| each.formula.contains(pair.0)) {
            (each.formula, each.source) =
                (each.formula.substitute(&[pair]), each.source.map(|source| source.substitute(&[pair])));
            tactics += &format!("rewrite {} in {}. ", equation.name, each.name);
        }
        Some(tactics + "\n")
    }

    fn instantiate(&mut self, branch: &mut Branch) -> Option<String> {
        let (points, mut added) = (terms(branch, |sort| sort == Sort::Elem), Vec::new());
        for (each, &point) in
            branch.hypotheses.iter().filter(|each| is_universal(each.formula)).cartesian_product(&points)
        {
            if !branch.instantiated.contains(&(each.formula, point)) {
                branch.instantiated.push((each.formula, point));
                let universal = spelt_out(each.formula);
                let (left, right) = (universal.arg(0), universal.arg(1));
                let instance = match universal.op() {
                    Op::Forall => right.substitute(&[(left, point)]),
                    _ => point.within(left).equals(point.within(right)),
                };
                let proof = format!("{} {}", each.name, self.syntax.atom(point));
                added.push((Hypothesis { source: Some(each.formula), ..self.hypothesis(instance) }, proof));
            }
        }
        branch.hypotheses.extend(added.iter().map(|(each, _)| each.clone()));
        self.minimize(&mut branch.hypotheses);
        let kept = added.iter().filter(|(each, _)| branch.hypotheses.iter().any(|other| other.name == each.name));
        let tactics = kept.map(|(each, proof)| format!("pose proof ({proof}) as {}. ", each.name)).join("");
        (!added.is_empty()).then(|| if tactics.is_empty() { tactics } else { tactics + "\n" })
    }

    /// A universal that its instances do not replace is needed for an element that only a size promises.
    fn split_on_emptiness(&self, branch: &mut Branch) -> Option<(String, Vec<Vec<Expr>>)> {
        let is_counting = branch.hypotheses.iter().any(|each| each.differs_at.is_some());
        branch.hypotheses.iter().find(|each| !is_counting && spelt_out(each.formula).op() == Op::Forall)?;
        let whole = terms(branch, Sort::is_collection).into_iter().find(|term| !branch.split.contains(term))?;
        branch.split.push(whole);
        let tactic = format!(
            "apply (use_or ({}_dec{}))",
            kind(whole.sort()),
            self.syntax.arguments(&[whole, Expr::empty(whole.sort())?])
        );
        Some((tactic, vec![vec![whole.is_nil()], vec![not(whole.is_nil())]]))
    }

    fn finish(&self, branch: &Branch) -> String {
        let (points, syntax) = (terms(branch, |sort| sort == Sort::Elem), self.syntax);
        let kept = branch.hypotheses.iter().filter(|each| spelt_out(each.formula).op() != Op::Forall).collect_vec();
        let mut script = format!("clear - {}. ", kept.iter().map(|each| &each.name).join(" "));
        let equations = kept.iter().filter(|each| is_universal(each.formula)).collect_vec();
        let differing = branch.hypotheses.iter().filter_map(|each| each.differs_at).collect_vec();
        let has_sizes = kept.iter().flat_map(|each| each.formula.subterms()).any(|part| part.op() == Op::Size);
        let is_about_sizes = has_sizes || (differing.is_empty() && !equations.is_empty());
        for each in &equations {
            script += &format!("sizes {}. ", each.name);
            script.extend(points.iter().map(|&point| format!("pose proof ({} {}). ", each.name, syntax.atom(point))));
        }
        for whole in terms(branch, Sort::is_collection).into_iter().filter(|_| is_about_sizes) {
            let members = points
                .iter()
                .filter(|&&point| differing.contains(&point) || mentions(&kept, point, whole))
                .collect_vec();
            let bound = |suffix: &str, args: &[Expr]| {
                format!("pose proof (count_{}{suffix}{}). ", kind(whole.sort()), syntax.arguments(args))
            };
            // An equation can carry any element into it.
            let candidates =
                points.iter().filter(|point| members.contains(point) || (has_sizes && !equations.is_empty()));
            script.extend(candidates.map(|&point| bound("", &[whole, point])));
            script.extend(members.iter().array_combinations().map(|[&&a, &&b]| bound("_two", &[whole, a, b])));
        }
        if !equations.is_empty() {
            script += &format!("clear {}. ", equations.iter().map(|each| &each.name).join(" "));
        }
        let calls = terms(branch, |_| true)
            .into_iter()
            .filter(|term| term.role().is_none())
            .sorted_by_key(|term| term.depth())
            .rev();
        script.extend(calls.map(|call| format!("generalize dependent {}. intros. ", syntax.atom(call))));
        script + "finish."
    }
}

fn mentions(hypotheses: &[&Hypothesis], point: Expr, whole: Expr) -> bool {
    let mut atoms = hypotheses.iter().flat_map(|each| each.formula.subterms());
    atoms.any(|atom| atom.op() == Op::In && atom.arg(0) == point && atom.arg(1).contains(whole))
}

fn needs_witness(hypothesis: &Hypothesis) -> bool {
    let (Op::Not, &[inner], None) = (hypothesis.formula.op(), hypothesis.formula.args(), hypothesis.differs_at) else {
        return false;
    };
    is_universal(inner) || (inner.op() == Op::Eq && inner.arg(0).is_opaque() && inner.arg(1).is_empty_collection())
}

fn kind(sort: Sort) -> &'static str {
    if sort == Sort::List { "list" } else { "tree" }
}

/// The constants and calls of some sorts on a branch.
fn terms(branch: &Branch, is_wanted: impl Fn(Sort) -> bool) -> Vec<Expr> {
    let found = branch.hypotheses.iter().flat_map(|each| each.formula.pieces().into_iter().chain(each.differs_at));
    found.filter(|term| is_wanted(term.sort()) && !term.has_role(Role::Plain)).unique().collect()
}
