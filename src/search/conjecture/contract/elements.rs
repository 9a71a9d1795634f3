//! What a survey finds about the elements of arguments and results: where they come from, and how they are ordered.

use itertools::Itertools;

use super::Survey;
use crate::logic::{Expr, Sort};
use crate::search::conjecture::any_element;
use crate::search::samples::Val;

impl Survey<'_> {
    /// Shapes, orders and memberships, each of one of `own`.
    pub(super) fn relations(&mut self, own: &[Expr], others: &[Expr]) -> Vec<Expr> {
        let (vocabulary, mut choices) = (&self.words.vocabulary, Vec::new());
        let is_plain = |term: &&Expr| self.words.fields(**term).len() == 1;
        for &term in own.iter().filter(|term| term.sort().is_data()) {
            let bare = term.sort().constructors().iter().filter(|each| each.fields().is_empty());
            choices.extend(bare.map(|&each| vec![term.equals(Expr::construct(each, [])).negated()]));
        }
        let holders = own.iter().chain(others).filter(is_plain).copied().filter(|term| term.sort().has_elements());
        for pair in holders.permutations(2).filter(|pair| pair.iter().any(|term| own.contains(term))) {
            let (low, high) = (pair[0], pair[1]);
            let strict = (vocabulary.strict || vocabulary.equality).then(|| low.below(high));
            choices.extend(vocabulary.order.then(|| strict.into_iter().chain([low.at_most(high)]).collect()));
            if low.sort() == Sort::Elem && vocabulary.equality {
                choices.push(vec![low.held_by(high), low.held_by(high).negated()]);
            }
        }
        choices.into_iter().filter_map(|formulas| self.first_true(formulas)).collect()
    }

    /// That the outputs hold just the elements of some inputs, perhaps less one.
    pub(super) fn balance(&mut self, outputs: &[Expr]) -> Option<Expr> {
        let holds_any = |term: &Expr| term.sort().has_elements();
        let given =
            self.inputs.iter().flat_map(|&input| self.words.fields(input)).filter(holds_any).take(6).collect_vec();
        let (made, all) = (
            outputs.iter().copied().filter(|each| each.sort().is_collection()),
            outputs.iter().copied().filter(holds_any),
        );
        // As the least element, where a function gives the rest.
        let picked = given
            .iter()
            .flat_map(|&each| self.words.views(each).chain([each]))
            .filter(|each| each.sort() == Sort::Elem);
        let lost = [None].into_iter().chain(picked.map(Some)).collect_vec();
        let sides =
            [all.collect_vec(), made.clone().collect()].into_iter().dedup().filter(|_| made.clone().next().is_some());
        let equations =
            itertools::iproduct!(lost, sides, given.iter().copied().powerset().skip(1).collect_vec().into_iter().rev());
        let equations = equations.filter(|(lost, _, sources)| lost.is_none_or(|lost| !sources.contains(&lost)));
        self.first_true(
            equations
                .map(|(lost, side, sources)| Expr::union(lost.into_iter().chain(side)).equals(Expr::union(sources))),
        )
    }

    /// Just who is in a result, or else where its elements come from.
    pub(super) fn members(&mut self, output: Expr) -> Option<Expr> {
        let x = any_element();
        let holders =
            self.inputs.iter().flat_map(|&input| self.words.fields(input)).filter(|each| each.sort().has_elements());
        let holders = holders.take(6).collect_vec();
        let sourced =
            |member: Expr, sources: Vec<Expr>| Expr::any(sources.into_iter().map(|source| member.held_by(source)));
        let sources = holders.iter().copied().powerset().skip(1);
        if output.sort() == Sort::Elem {
            return self.first_true(sources.map(|sources| sourced(output, sources)));
        }
        let exact = self.words.vocabulary.equality.then(|| self.membership(output, &holders)).flatten();
        exact.or_else(|| {
            self.first_true(sources.map(|sources| Expr::forall(x, x.within(output).implies(sourced(x, sources)))))
        })
    }

    /// What the results come to at any one element, as `forall x (Count[x, V] = Count[x, X] + Count[x, Y])`.
    /// Where there is no one answer, there may be one on each side of an input, as of a pivot.
    pub(super) fn pointwise(&mut self, outputs: &[Expr]) -> Vec<Expr> {
        let x = any_element();
        let views = outputs.iter().flat_map(|&output| self.words.at_point(output, x)).collect_vec();
        let sums = views.iter().filter(|view| view.sort() == Sort::Nat).into_group_map_by(|view| view.op());
        let sums = sums.into_values().filter(|alike| alike.len() > 1);
        let sums = sums.map(|alike| Expr::total(alike.into_iter().copied())).sorted().collect_vec();
        let mut laws = self.laws_at(x, Expr::truth(true), &[&sums[..], &views].concat());
        let is_open = |view: &Expr| !laws.iter().any(|law| law.arg(1).args().contains(view));
        let open = views.into_iter().filter(is_open).collect_vec();
        for &pivot in self.inputs.iter().filter(|input| input.sort() == Sort::Elem).take(2) {
            for [wide, narrow] in [[x.at_most(pivot), x.below(pivot)], [pivot.at_most(x), pivot.below(x)]] {
                let found = self.laws_at(x, wide, &open);
                let rest = open.iter().copied().filter(|&view| !found.iter().any(|law| law.contains(view)));
                laws.extend(self.laws_at(x, narrow, &rest.collect_vec()).into_iter().chain(found));
            }
        }
        laws
    }

    /// An equation for each of the `views` that has one at all the `x` that meet a condition.
    fn laws_at(&mut self, x: Expr, condition: Expr, views: &[Expr]) -> Vec<Expr> {
        if views.is_empty() {
            return Vec::new();
        }
        // The elements of samples are the even points.
        let points = [2, 4, 6, 3, 8, 4, 2, 5, 6, 10, 1].into_iter().cycle();
        let rows = self.rows.iter().zip(points).map(|(row, point)| [&row[..], &[(x, Val::Elem(point))]].concat());
        let rows = rows.filter(|row| self.lab.holds(condition, row)).collect();
        let inputs = [self.inputs, &[x]].concat();
        let mut wider = Survey::new(self.lab, self.words, &inputs, rows);
        let laws = views.iter().filter_map(|&view| wider.equation(view)).collect_vec();
        let laws = laws.into_iter().map(|law| Expr::forall(x, condition.implies(law)));
        laws.filter(|&law| self.always(law)).collect()
    }
}
