//! Reads a branch's multiset equations and members as relations between sizes, or between multiplicities.

use itertools::Itertools;

use super::arithmetic;
use super::facts::Facts;
use super::normal::emptiness;
use crate::export::coq::forms::{self, count};
use crate::export::coq::refutation::{Found, Literal, Refutation};
use crate::kernel::record::Tally;
use crate::logic::{Expr, Op, Sort};

/// Relations between numbers, some of which follow from the facts by a lemma.
struct System<'a> {
    facts: &'a Facts,
    rows: Vec<(Literal, Option<Refutation>)>,
}

impl System<'_> {
    /// Adds a row that a tactic gets from some literals, if those are plainly true.
    fn add(&mut self, tactic: &str, premises: &[Literal], row: Literal) -> Found<()> {
        let law = premises.iter().rfold(row.stated(), |rest, premise| forms::implies(premise.stated(), rest));
        let mut lemmas = vec![Refutation::law(tactic, law)];
        for premise in premises {
            let Some(denial) = self.facts.denial(premise.opposite())? else { return Ok(()) };
            lemmas.push(denial);
        }
        self.rows.push((row, Some(self.facts.refute(&[row.opposite()], &lemmas)?)));
        Ok(())
    }

    fn refuted(self) -> Refutation {
        let refutation = arithmetic::against_all(self.rows.iter().map(|(row, _)| *row).unique().collect());
        let derived = self.rows.into_iter().rev().filter_map(|(row, proof)| Some((row, proof?)));
        derived.fold(refutation, |rest, (row, proof)| rest.given(row, proof))
    }
}

fn equations(facts: &Facts) -> impl Iterator<Item = Expr> {
    let affirmed = facts.all().iter().filter(|fact| fact.is_true).map(|fact| fact.formula);
    affirmed.filter(|formula| formula.op() == Op::Eq)
}

fn between_multisets(equation: &Expr) -> bool {
    equation.arg(0).sort() == Sort::Bag
}

/// Refutes the sizes and numbers of a branch, with one more relation.
pub fn sizes(facts: &Facts, tally: &Tally, supposed: Option<Literal>) -> Found {
    let stated = supposed.into_iter().chain(arithmetic::relations(facts.all()));
    let mut system = System { facts, rows: stated.map(|row| (row, None)).collect() };
    for equation in equations(facts).filter(between_multisets) {
        system.add("by'same'size", &[Literal::yes(equation)], Literal::yes(equation.map_args(Expr::size)))?;
    }
    for (collection, members) in tally {
        let void = Expr::empty(collection.sort()).map(|empty| collection.equals(empty));
        for void in void.into_iter().chain([collection.below(*collection)]).filter(|&v| facts.has(Literal::yes(v))) {
            let empty = emptiness(void);
            let row = Literal::yes(empty.right);
            system.rows.push((row, Some(facts.refute(&[row.opposite(), Literal::yes(void)], &[empty.proof()?])?)));
        }
        if !members.is_empty() {
            let inside = members.iter().map(|member| Literal::yes(member.within(*collection)));
            let apart = members.iter().array_combinations().map(|[a, b]| Literal::no(a.equals(*b)));
            let enough = Expr::number(members.len() as u32).at_most(collection.size());
            system.add("by'distinct", &inside.chain(apart).collect_vec(), Literal::yes(enough))?;
        }
    }
    Ok(system.refuted())
}

/// Refutes what a branch says of how often an element occurs.
pub fn multiplicities(facts: &Facts, element: Expr) -> Found {
    let (mut system, mut pieces) = (System { facts, rows: Vec::new() }, Vec::new());
    let denied =
        facts.all().iter().filter(|fact| !fact.is_true && fact.formula.op() == Op::Eq).map(|fact| fact.formula);
    let differences =
        denied.filter(between_multisets).filter(|&each| facts.has(Literal::no(forms::opened(each, element))));
    let signed = equations(facts).filter(between_multisets).map(Literal::yes).chain(differences.map(Literal::no));
    for Literal { formula: equation, is_true } in signed {
        pieces.extend(equation.pieces());
        let sums = equation.map_args(|side| Expr::total(side.pieces().into_iter().map(|piece| count(piece, element))));
        let (counted, row) = (Literal::new(forms::opened(equation, element), is_true), Literal::new(sums, is_true));
        let mut proof = Refutation::absurd("by'sums", &[counted, row.opposite()]);
        if is_true {
            proof = proof.given(counted, Refutation::instance(equation, element));
        }
        system.rows.push((row, Some(proof)));
    }
    let (zero, one) = (Expr::number(0), Expr::number(1));
    let pieces = pieces.into_iter().unique().collect_vec();
    for (index, &piece) in pieces.iter().enumerate() {
        let (times, is_single) = (count(piece, element), piece.sort() == Sort::Elem);
        let occurs = if is_single { element.equals(piece) } else { element.within(piece) };
        system.add("by'counts", &[Literal::yes(occurs)], Literal::yes(one.at_most(times)))?;
        system.add("by'counts", &[Literal::no(occurs)], Literal::yes(times.at_most(zero)))?;
        if is_single {
            system.add("by'counts", &[], Literal::yes(times.at_most(one)))?;
            for &other in pieces[..index].iter().filter(|other| other.sort() == Sort::Elem) {
                let alike = Literal::yes(times.equals(count(other, element)));
                system.add("by'counts", &[Literal::yes(piece.equals(other))], alike)?;
            }
        }
    }
    Ok(system.refuted())
}
