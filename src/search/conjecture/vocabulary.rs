//! What a spec talks about, which tells the tactics what is worth distinguishing.

use crate::logic::{Expr, Name, Op, Sort, Spec, Theory};

use crate::search::shapes::{Invariant, is_about_elements};

#[derive(Clone, Debug, Default)]
pub struct Vocabulary {
    /// Any order between elements, and a strict one.
    pub order: bool,
    pub strict: bool,
    /// Membership, or anything else that turns on two elements being equal.
    pub equality: bool,
    pub sizes: bool,
    /// Tests against `<>` or `Leaf`.
    pub emptiness: bool,
    /// Predicates that one constructor is not enough to unfold, or equations between lists or trees.
    pub shapes: bool,
    /// Predicates that recurse on two collections at once, of which only facts tell much.
    pub relates: bool,
    /// Functions, `if`, numbers as values, or data that is more than a list or tree of elements.
    pub is_rich: bool,
    /// Whether `ensures` speaks only of elements, their order and their multisets.
    pub asks_of_elements: bool,
    /// Whether samples lead the search: it is rich, or speaks of shapes and has no multiset equation to steer by.
    pub is_guided: bool,
    /// What it asks of the shape of its output, if that is all that it asks beside elements.
    pub invariant: Option<Invariant>,
    /// The predicates of one list or tree, with that sort.
    pub properties: Vec<(Name, Sort)>,
}

impl Vocabulary {
    pub fn of(theory: &Theory, spec: &Spec) -> Self {
        let mut vocabulary = Self::default();
        let symbols = theory.used_by([spec.requires, spec.ensures]);
        let clauses = symbols.iter().flat_map(|symbol| &symbol.clauses);
        let written = clauses.flat_map(|clause| clause.patterns.iter().chain([&clause.body]));
        let stated = spec.inputs.iter().chain(&spec.outputs).chain([&spec.requires, &spec.ensures]);
        vocabulary.is_rich = written.chain(stated).flat_map(|whole| whole.subterms()).any(|part| match part.op() {
            Op::Var(_, sort, _) => !matches!(sort, Sort::Elem | Sort::Bool) && !holds_only_elements(sort),
            op => matches!(op, Op::Apply(..) | Op::If),
        });
        let demands =
            theory.used_by([spec.ensures]).into_iter().flat_map(|symbol| &symbol.clauses).map(|clause| clause.body);
        vocabulary.asks_of_elements = demands
            .chain([spec.ensures])
            .flat_map(Expr::subterms)
            .all(|part| !matches!(part.op(), Op::Apply(..) | Op::If | Op::Call(_)) && part.sort() != Sort::Nat)
            && spec
                .outputs
                .iter()
                .all(|output| matches!(output.sort(), Sort::Elem | Sort::Bool) || holds_only_elements(output.sort()));
        for symbol in &symbols {
            let is_nested =
                symbol.clauses.iter().flat_map(|clause| &clause.patterns).any(|pattern| pattern.depth() > 2);
            vocabulary.shapes |= is_nested || (symbol.parameters.len() > 1 && symbol.clauses.len() > 1);
            vocabulary.relates |=
                symbol.parameters.iter().filter(|sort| sort.is_collection()).count() > 1 && symbol.clauses.len() > 1;
            if let ([sort], Sort::Bool) = (&symbol.parameters[..], symbol.result)
                && sort.is_collection()
            {
                vocabulary.properties.push((symbol.name, *sort));
            }
        }
        vocabulary.note(spec.requires, true);
        vocabulary.note(spec.ensures, true);
        // A predicate may stand under a negation, where its `<=` is strict.
        let is_ordering = |part: Expr| {
            part.op().symbol().is_some_and(|_| {
                theory.used_by([part]).iter().flat_map(|own| &own.clauses).any(|clause| is_about_elements(clause.body))
            })
        };
        let is_plain = spec.subterms().all(|part| {
            !matches!(part.op(), Op::Not | Op::Implies | Op::Iff)
                || is_emptiness(part.arg(0))
                || (vocabulary.is_rich && !part.subterms().any(is_ordering))
        });
        symbols.iter().flat_map(|symbol| &symbol.clauses).for_each(|clause| vocabulary.note(clause.body, is_plain));
        vocabulary
    }

    /// `is_affirmed` says that nothing above `formula` can negate it.
    fn note(&mut self, formula: Expr, is_affirmed: bool) {
        for conditional in formula.subterms().filter(|part| formula.has_conditional() && part.op() == Op::If) {
            self.note(conditional.arg(0), false);
        }
        match formula.op() {
            Op::Eq | Op::Le | Op::Lt if formula.arg(0).sort() == Sort::Nat => self.sizes = true,
            Op::Le | Op::Lt => {
                self.order = true;
                self.strict |= formula.op() == Op::Lt || !is_affirmed;
            }
            Op::Eq if is_emptiness(formula) => self.emptiness = true,
            Op::Eq if formula.arg(0).sort().is_collection() => (self.shapes, self.equality) = (true, true),
            Op::Eq if formula.arg(0).sort().is_enumeration() => {}
            Op::Eq => self.equality |= formula.arg(0).sort() != Sort::Bag || !is_affirmed,
            Op::In => self.equality = true,
            op => {
                for (index, &part) in formula.args().iter().enumerate() {
                    let keeps_sign = matches!(op, Op::And | Op::Or | Op::Forall) || (op == Op::Implies && index == 1);
                    self.note(part, is_affirmed && keeps_sign);
                }
            }
        }
    }
}

fn is_emptiness(formula: Expr) -> bool {
    formula.op() == Op::Eq && formula.args().iter().any(|side| side.is_empty_collection())
}

/// Whether it is shaped like a list or a tree, with one element in each cell and nothing else.
fn holds_only_elements(sort: Sort) -> bool {
    sort.filled().is_some_and(|filled| filled.fields().iter().filter(|&&field| field != sort).eq([&Sort::Elem]))
}
