//! The words that a contract may use: those of the statement that it serves, and of the specs that its rules call.

use itertools::Itertools;

use crate::logic::{Auxiliary, Expr, Op, Plan, PlanRule, Sort, Spec, Symbol};
use crate::search::conjecture::Vocabulary;
use crate::search::tree::Tree;

pub struct Words<'a> {
    pub statement: &'a Spec,
    /// The last defined first, since that may sum up the others.
    pub symbols: Vec<&'a Symbol>,
    /// Those that the file lacks.
    pub further: Vec<&'a Symbol>,
    /// The auxiliaries that turn the result of a recursive one into what the statement is about.
    pub finishers: Vec<&'a Symbol>,
    pub vocabulary: Vocabulary,
    pub has_sizes: bool,
    pub has_multisets: bool,
    /// The sorts of data of which the statement says more than what they hold.
    pub equated: Vec<Sort>,
    /// Each pattern of the statement's own rules whose variables are all passed on to a loop.
    unpacked: Vec<(Expr, Expr)>,
}

impl<'a> Words<'a> {
    pub fn of(tree: &'a Tree, statement: &'a Spec, plan: &Plan) -> Self {
        let theory = &*tree.file().theory;
        let parts = plan.rules.iter().flat_map(PlanRule::computed).flat_map(Expr::subterms);
        let called = parts.filter_map(|part| tree.lemma_named(part.op().called()?.spec)).unique();
        let specs = called.map(|lemma| &*tree[lemma].spec).chain([statement]);
        let said = Expr::all(specs.flat_map(|spec| [spec.requires, spec.ensures]));
        let symbols = theory.used_by([said]).into_iter().rev().collect_vec();
        let bodies = symbols.iter().flat_map(|symbol| &symbol.clauses).map(|clause| clause.body);
        let all = bodies.chain([said]).flat_map(Expr::subterms).collect_vec();
        let is_equation = |part: &Expr| part.op() == Op::Eq && part.args().iter().all(|side| !side.is_bare());
        let computed = plan.rules.iter().flat_map(PlanRule::computed).flat_map(Expr::subterms).collect_vec();
        let is_recursive = |term: Expr| plan.applied(term).map(|auxiliary| auxiliary.is_recursive);
        let finishes = |term: &&Expr| {
            term.sort().is_data()
                && matches!(*term.args(), [only] if is_recursive(**term) == Some(false) && is_recursive(only) == Some(true))
        };
        let mut vocabulary = Vocabulary::of(theory, &Spec { ensures: said, ..statement.clone() });
        vocabulary.order |=
            computed.iter().any(|part| matches!(part.op(), Op::Le | Op::Lt) && part.arg(0).sort() == Sort::Elem);
        let own = plan.rules.iter().filter(|rule| plan.auxiliary(rule.head).is_none());
        let unpacked = own.flat_map(|rule| {
            let loops = rule.computed().flat_map(Expr::subterms).filter(|&part| is_recursive(part) == Some(true));
            rule.patterns.iter().copied().cartesian_product(loops.collect_vec())
        });
        let is_passed = |(pattern, call): &(Expr, Expr)| {
            !pattern.args().is_empty() && pattern.variables().iter().all(|each| call.args().contains(each))
        };
        let counts = |each: &Auxiliary| {
            each.parameters.iter().any(|sort| sort.is_collection() && !sort.is_branching())
                && (each.parameters.contains(&Sort::Nat) || each.result == Sort::Nat)
        };
        Self {
            unpacked: unpacked.filter(is_passed).unique().collect(),
            statement,
            finishers: computed
                .iter()
                .filter(finishes)
                .filter_map(|term| term.op().symbol())
                .unique()
                .filter_map(|name| theory.symbol(name))
                .collect(),
            further: plan.words.iter().filter_map(|&name| theory.symbol(name)).collect(),
            vocabulary,
            has_sizes: all.iter().any(|part| part.op() == Op::Size) || plan.auxiliaries.iter().any(counts),
            has_multisets: all.iter().any(|part| part.sort() == Sort::Bag),
            equated: said.subterms().filter(is_equation).map(|part| part.arg(0).sort()).collect(),
            symbols,
        }
    }

    /// The fields of a record, or else the term itself.
    pub fn fields(&self, term: Expr) -> Vec<Expr> {
        let selectors = self.further.iter().filter(|each| each.parameters == [term.sort()] && is_selector(each));
        let fields = selectors.map(|selector| selector.applied(&[term])).collect_vec();
        if fields.is_empty() { vec![term] } else { fields }
    }

    /// The terms, and the fields of those that are records.
    pub fn with_fields(&self, terms: &[Expr]) -> Vec<Expr> {
        terms.iter().flat_map(|&term| [vec![term], self.fields(term)].concat()).unique().collect()
    }

    /// The input of the statement that the arguments of a loop stand for. After `Least[a :: U] = Scan[a, U]`,
    /// what is asked of `Least[X]` may hold of `Scan[b, Y]`, with `b :: Y` for `X`.
    pub fn reassembled(&self, inputs: &[Expr]) -> Vec<Expr> {
        let is_alike = |call: Expr| call.args().iter().map(|arg| arg.sort()).eq(inputs.iter().map(|each| each.sort()));
        let whole = |&(pattern, call): &(Expr, Expr)| {
            let pairs = call.args().iter().copied().zip(inputs.iter().copied()).filter(|pair| pair.0.role().is_some());
            pattern.substitute(&pairs.collect_vec())
        };
        self.unpacked.iter().filter(|pair| is_alike(pair.1)).map(whole).take(1).collect()
    }

    /// What the functions of one argument make of a term.
    pub fn views(&self, term: Expr) -> impl Iterator<Item = Expr> {
        let functions =
            self.symbols.iter().filter(move |each| each.result != Sort::Bool && each.parameters == [term.sort()]);
        functions.filter(move |_| term.sort().is_data()).map(move |function| function.applied(&[term]))
    }

    /// What the tests of a root say of a term, such as whether it is red.
    /// Those that look deeper than the root are left out, unless they are the statement's or `deep` is asked for.
    pub fn tests(&self, term: Expr, deep: bool) -> Vec<Expr> {
        let is_shallow = |each: &&&Symbol| each.clauses.iter().all(|clause| clause.patterns[0].depth() <= 2);
        let tests = self
            .symbols
            .iter()
            .chain(self.further.iter().filter(|each| deep || is_shallow(each)))
            .filter(|each| each.parameters == [term.sort()] && is_test(each));
        let bare = term
            .sort()
            .constructors()
            .iter()
            .filter(|each| each.fields().is_empty() && term.sort().is_data() && !term.sort().is_recursive());
        let bare = bare.take(1).map(|&each| term.equals(Expr::construct(each, [])));
        tests.map(|test| test.applied(&[term])).chain(bare).chain((term.sort() == Sort::Bool).then_some(term)).collect()
    }

    /// What the functions and predicates of a collection and an element make of these two.
    pub fn at_point(&self, term: Expr, point: Expr) -> Vec<Expr> {
        let applied = |symbol: &&Symbol| {
            let args =
                [[term, point], [point, term]].into_iter().find(|args| symbol.parameters == args.map(Expr::sort))?;
            (term.sort().is_collection() && symbol.result != term.sort()).then(|| symbol.applied(&args))
        };
        self.symbols.iter().filter_map(applied).collect()
    }

    /// The numbers that a term is, or has.
    pub fn measures(&self, term: Expr) -> Vec<Expr> {
        let size = (self.has_sizes && term.sort().is_collection()).then(|| term.size());
        [term].into_iter().chain(size).chain(self.views(term)).filter(|each| each.sort() == Sort::Nat).collect()
    }
}

/// Whether a predicate says some of what another does, clause by clause.
pub fn is_part_of(part: &Symbol, whole: &Symbol) -> bool {
    let mut pairs = part.clauses.iter().zip(&whole.clauses);
    pairs.all(|(some, all)| {
        some.patterns == all.patterns && some.body.conjuncts().iter().all(|each| all.body.conjuncts().contains(each))
    })
}

fn is_selector(symbol: &Symbol) -> bool {
    matches!(&symbol.clauses[..], [only] if only.body.role().is_some() && only.patterns[0].args().contains(&only.body))
}

/// Whether it is a predicate that only looks at how a value is built.
pub fn is_test(symbol: &Symbol) -> bool {
    let is_plain = |body: Expr| !body.has_symbol() && body.variables().iter().all(|each| each.sort().is_enumeration());
    symbol.result == Sort::Bool && symbol.clauses.len() > 1 && symbol.clauses.iter().all(|clause| is_plain(clause.body))
}

/// Whether it says how elements are ordered.
pub fn is_ordering(symbol: &Symbol) -> bool {
    let mut parts = symbol.clauses.iter().flat_map(|clause| clause.body.subterms());
    symbol.parameters.len() == 1
        && parts.any(|part| matches!(part.op(), Op::Le | Op::Lt) && part.arg(0).sort() != Sort::Nat)
}
