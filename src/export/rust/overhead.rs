//! Decides whether a public function keeps the bound that its spec states.
//!
//! The rules share values and never free them, so each of their steps takes constant time. The code has one owner for
//! each value. Beyond the steps it clones data, frees data, and turns lists round on the way in and out. Freeing what a
//! run has built costs no more than building it did, and growing a vector no more than filling it.

use itertools::Itertools;

use super::block::Block;
use super::loops::sliced_outputs;
use super::plan::{Function, called};
use super::types::is_reference;
use crate::export::code::with_field_sorts;
use crate::export::names::DataNames;
use crate::logic::{Bound, Constructor, Expr, Op, Sort};

/// Work that no step of the rules pays for.
#[derive(Clone, Copy)]
pub enum Overhead {
    /// The function with this index clones a value of this sort.
    Clones(usize, Sort),
    Frees(usize, Sort),
    /// It puts an element before a list from inside an input, whose vector may be full.
    Moves(usize),
    /// The public function frees an input that it only looked at.
    FreesInput(Sort),
    Converts,
}

impl Overhead {
    /// As a sentence for the comment on the function.
    pub fn reason(self, functions: &[Function], data: &DataNames) -> String {
        let name = |function: usize| &functions[function].name;
        match self {
            Self::Clones(function, sort) => {
                format!("`{}` clones a whole `{}` where the rules share it.", name(function), data.sort(sort))
            }
            Self::Frees(function, sort) => {
                format!("`{}` frees a whole `{}` that the rules only leave behind.", name(function), data.sort(sort))
            }
            Self::Moves(function) => format!("`{}` adds to a `List`, which may move all of it.", name(function)),
            Self::FreesInput(sort) => format!("It frees the whole `{}` that it is given.", data.sort(sort)),
            Self::Converts => "It goes through a whole `Vec`, to turn it round or to free it.".to_owned(),
        }
    }
}

/// Some work by which the public function for `root` may exceed `bound`. Nothing if it is sure to keep it.
pub fn beyond(bound: Bound, functions: &[Function], root: usize) -> Option<Overhead> {
    let Function { spec, is_query, reads, parameters, .. } = &functions[root];
    let sorts = |variables: &[Expr]| variables.iter().map(|variable| variable.sort()).collect_vec();
    let (inputs, outputs) = (sorts(&spec.inputs), sorts(&spec.outputs));
    let exceeds = |&sort: &Sort| match bound {
        Bound::Constant => is_unbounded(sort),
        Bound::Height => is_bushy(sort),
        _ => false,
    };
    let mut outsized = with_field_sorts(inputs.iter().copied().filter(exceeds));
    outsized.retain(|&sort| is_unbounded(sort));
    let audit = Audit { functions, outsized };
    let is_converted = inputs.contains(&Sort::List) || outputs.contains(&Sort::List);
    if bound == Bound::Constant && is_converted && audit.is_outsized(Sort::List) {
        return Some(Overhead::Converts);
    }
    let mut passed = parameters.iter();
    let kept_back = inputs
        .iter()
        .zip(reads)
        .filter(|&(_, &is_read)| !is_read || passed.next().is_some_and(|&parameter| is_reference(parameter)));
    let freed = kept_back.map(|(&sort, _)| sort).find(|sort| !is_query && exceeds(sort));
    freed.map(Overhead::FreesInput).or_else(|| audit.of_all(root))
}

fn is_chain(sort: Sort) -> bool {
    sort.is_data() && sort.is_recursive()
}

/// Whether its values can be of any size. A number is one word.
fn is_unbounded(sort: Sort) -> bool {
    with_field_sorts([sort]).into_iter().any(is_chain)
}

/// Whether a value can be much larger than it is high.
fn is_bushy(sort: Sort) -> bool {
    let holds_another = |whole: Sort| with_field_sorts([whole]).into_iter().any(|part| part != whole && is_chain(part));
    with_field_sorts([sort]).into_iter().any(|part| is_chain(part) && (part.is_branching() || holds_another(part)))
}

struct Audit<'a> {
    functions: &'a [Function<'a>],
    /// The sorts of those parts of the inputs that the bound leaves no time to go through.
    outsized: Vec<Sort>,
}

/// What is known at a place in a function.
#[derive(Clone)]
struct Place {
    function: usize,
    /// Whether one call of the public function may get here any number of times.
    is_repeated: bool,
    /// The variables that own a value which may be outsized.
    owned: Vec<Expr>,
}

impl Audit<'_> {
    fn is_outsized(&self, sort: Sort) -> bool {
        with_field_sorts([sort]).iter().any(|part| self.outsized.contains(part))
    }

    fn of_all(&self, root: usize) -> Option<Overhead> {
        let needed = called(self.functions, [root]);
        let in_rounds = needed.iter().flat_map(|&index| {
            let block = &self.functions[index].block;
            callees_in_rounds(block, index, block.calls_of(index) > 1)
        });
        let repeated = called(self.functions, in_rounds);
        needed.into_iter().find_map(|function| {
            let Function { block, parameters, .. } = &self.functions[function];
            let is_repeated = repeated.contains(&function) || block.calls_of(function) > 1;
            // A slice is cloned once for each call, after the loop.
            let has_slices = !sliced_outputs(&self.functions[function], function).is_empty();
            if has_slices && (is_repeated || self.is_outsized(Sort::List)) {
                return Some(Overhead::Clones(function, Sort::List));
            }
            let mut place = Place { function, is_repeated, owned: Vec::new() };
            self.acquire(&mut place, parameters);
            self.of_block(block, place)
        })
    }

    fn acquire(&self, place: &mut Place, variables: &[Expr]) {
        let is_owner = |variable: &&Expr| variable.role().is_some() && !is_reference(**variable);
        place.owned.extend(variables.iter().filter(is_owner).filter(|variable| self.is_outsized(variable.sort())));
    }

    fn of_block(&self, block: &Block, mut place: Place) -> Option<Overhead> {
        let own = place.function;
        let in_case = |place: &Place, spent: Option<Expr>, parts: &[Expr], arm: &Block| {
            let mut inner = place.clone();
            inner.owned.retain(|&variable| Some(variable) != spent);
            self.acquire(&mut inner, parts);
            self.of_block(arm, inner)
        };
        match block {
            Block::Call { definition, args, results, rest } => {
                place.is_repeated |= block.calls_of(own) > 0;
                let passed = args.iter().zip(&self.functions[*definition].parameters);
                let (lent, moved): (Vec<_>, Vec<_>) = passed.partition(|&(_, &parameter)| is_reference(parameter));
                let later = lent.into_iter().map(|pair| *pair.0).chain(rest.needs()).collect_vec();
                let moved = moved.into_iter().map(|pair| *pair.0).collect_vec();
                self.of_values(&moved, &later, &mut place).or_else(|| in_case(&place, None, results, rest))
            }
            Block::Let(variable, value, rest) => {
                place.is_repeated |= block.calls_of(own) > 0;
                let found = self.of_values(&[*value], &rest.needs(), &mut place);
                found.or_else(|| in_case(&place, None, &[*variable], rest))
            }
            Block::Match(subject, arms) => {
                arms.iter().find_map(|(shape, arm)| in_case(&place, Some(*subject), shape.args(), arm))
            }
            Block::If(test, yes, no) => in_case(&place, known_bare(*test, true), &[], yes)
                .or_else(|| in_case(&place, known_bare(*test, false), &[], no)),
            Block::SplitEither { rest, .. } | Block::Dispose(_, rest) => self.of_block(rest, place),
            Block::Return(results) => self.of_return(results, place),
            Block::Unreachable => None,
        }
    }

    /// Whatever is still owned at the end has been freed, there or before.
    fn of_return(&self, results: &[Expr], mut place: Place) -> Option<Overhead> {
        let (own, function) = (place.function, &self.functions[place.function]);
        let sliced = sliced_outputs(function, own);
        let built = results.iter().enumerate().filter(|(output, _)| !function.is_query && !sliced.contains(output));
        let found = self.of_values(&built.map(|(_, &result)| result).collect_vec(), &[], &mut place);
        found.or_else(|| Some(Overhead::Frees(own, place.owned.first()?.sort())))
    }

    /// Builds some terms of their variables. A clone that is made only so often at most multiplies the size of the data
    /// by a constant, and there is no more data than the inputs and the steps have brought.
    fn of_values(&self, terms: &[Expr], later: &[Expr], place: &mut Place) -> Option<Overhead> {
        let mut parts = terms.iter().flat_map(|term| term.subterms());
        if self.is_outsized(Sort::List) && parts.any(|part| part.constructor() == Some(Constructor::Cons)) {
            return Some(Overhead::Moves(place.function));
        }
        let uses = terms.iter().flat_map(|term| term.leaves()).counts();
        let is_cloned = |variable: &Expr| is_reference(*variable) || uses[variable] > 1 || later.contains(variable);
        let is_costly = |sort: Sort| is_unbounded(sort) && (place.is_repeated || self.is_outsized(sort));
        let cloned = uses.keys().copied().filter(is_cloned).map(Expr::sort).filter(|&sort| is_costly(sort)).min();
        place.owned.retain(|variable| !uses.contains_key(variable));
        cloned.map(|sort| Overhead::Clones(place.function, sort))
    }
}

/// The other functions that the definition `own` calls on a branch that recurses, or on any if `is_repeated`.
fn callees_in_rounds(block: &Block, own: usize, mut is_repeated: bool) -> Vec<usize> {
    let mut found = Vec::new();
    if let Block::Call { definition, .. } = *block {
        is_repeated |= block.calls_of(own) > 0;
        found.extend((is_repeated && definition != own).then_some(definition));
    }
    found.extend(block.branches().into_iter().flat_map(|branch| callees_in_rounds(branch, own, is_repeated)));
    found
}

/// The variable that is a constructor without fields, if a test comes out so.
fn known_bare(test: Expr, outcome: bool) -> Option<Expr> {
    match (test.op(), test.args()) {
        (Op::Not, &[inner]) => known_bare(inner, !outcome),
        (Op::Eq, &[variable, unit]) if outcome && unit.is_bare() => Some(variable),
        _ => None,
    }
}
