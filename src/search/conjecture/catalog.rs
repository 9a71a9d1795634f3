//! The table of lemmas by canonical form, and the labels for new ones.

use std::cell::{OnceCell, RefCell, RefMut};
use std::sync::Arc;

use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use super::canonical::{Arrangement, Form, canonical};
use super::contract::Findings;
use super::familiar::Familiar;
use super::laws::{self, Question};
use super::naming::free_names;
use super::{Balance, Origin, Usage, Vocabulary};
use crate::kernel::Definitions;
use crate::logic::Symbol;
use crate::logic::{Expr, Name, Spec, Theory};
use crate::search::samples::Lab;
use crate::search::shapes::{Invariant, Shapes};
use crate::search::tree::{LemmaId, Tree};

type Laws = Arc<[Arc<Usage>]>;

#[derive(Clone)]
pub struct Catalog {
    definitions: Arc<Definitions>,
    by_form: FxHashMap<Form, Vec<LemmaId>>,
    /// One for each lemma.
    entries: Vec<(Arc<Arrangement>, Vocabulary)>,
    arranged: RefCell<FxHashMap<Spec, Arc<Arrangement>>>,
    balances: RefCell<FxHashMap<Spec, Option<Arc<Balance>>>>,
    familiar: OnceCell<Familiar>,
    lab: RefCell<Lab>,
    /// The laws that samples suggest about each pattern, and how each fact of the tree is used.
    laws: RefCell<FxHashMap<(Question, Expr), Laws>>,
    usages: RefCell<FxHashMap<LemmaId, Arc<Usage>>>,
    shapes: RefCell<FxHashMap<Invariant, Option<Arc<Mutex<Shapes>>>>>,
    pub(super) contracts: Findings,
    /// The definitions that only the contracts of auxiliaries speak of.
    plan_words: Vec<Name>,
    /// What has been conjectured about each predicate.
    pub characterizations: RefCell<FxHashMap<Name, Option<Spec>>>,
}

impl Catalog {
    pub fn new(theory: &Arc<Theory>) -> Self {
        Self {
            definitions: Definitions::new(theory.clone()),
            by_form: FxHashMap::default(),
            entries: Vec::new(),
            arranged: RefCell::default(),
            balances: RefCell::default(),
            familiar: OnceCell::new(),
            lab: RefCell::new(Lab::new(theory.clone())),
            laws: RefCell::default(),
            usages: RefCell::default(),
            shapes: RefCell::default(),
            contracts: Findings::default(),
            plan_words: Vec::new(),
            characterizations: RefCell::default(),
        }
    }

    /// Enters the lemmas that the tree has gained.
    pub fn follow(&mut self, tree: &Tree) {
        self.lab.get_mut().tidy();
        if self.entries.is_empty() {
            self.plan_words = tree.file().plans.values().flat_map(|plan| plan.words.clone()).collect();
            self.plan_words.retain(|name| tree.file().hidden.contains(name));
        }
        for (id, lemma) in tree.lemmas().iter().enumerate().skip(self.entries.len()) {
            let unnamed = Spec { name: Name::new(""), functions: Vec::new(), ..Spec::clone(&lemma.spec) };
            let arrangement = self.arrange(&unnamed);
            self.lab.get_mut().admit(&lemma.spec);
            self.by_form.entry(arrangement.form.clone()).or_default().push(LemmaId(id));
            let mut vocabulary = Vocabulary::of(self.definitions.theory(), &lemma.spec);
            vocabulary.is_guided = (vocabulary.is_rich && (!vocabulary.asks_of_elements || vocabulary.shapes))
                || vocabulary.relates
                || (vocabulary.shapes && self.balance(&lemma.spec).is_none());
            vocabulary.invariant = vocabulary.is_rich.then(|| Invariant::of(&self.definitions, &lemma.spec)).flatten();
            self.entries.push((arrangement, vocabulary));
        }
    }

    pub fn theory(&self) -> &Theory {
        self.definitions.theory()
    }

    /// Those that a conjecture may bring in of its own accord.
    pub fn stated_symbols(&self) -> impl DoubleEndedIterator<Item = &Symbol> {
        self.theory().symbols().iter().filter(|symbol| !self.plan_words.contains(&symbol.name))
    }

    /// It must be given back before the catalog is asked anything else.
    pub fn lab(&self) -> RefMut<'_, Lab> {
        self.lab.borrow_mut()
    }

    /// What samples suggest about a term over distinct variables. None of it is proved.
    pub fn laws(&self, question: Question, pattern: Expr) -> Laws {
        if let Some(known) = self.laws.borrow().get(&(question, pattern)) {
            return known.clone();
        }
        let stated = laws::answer(self, question, pattern).into_iter().map(|law| {
            let spec = Spec::unnamed(pattern.variables(), Vec::new(), Expr::truth(true), law);
            Arc::new(Usage::new(&self.definitions, Arc::new(spec), Origin::Conjectured))
        });
        let found: Arc<[_]> = stated.collect();
        self.laws.borrow_mut().insert((question, pattern), found.clone());
        found
    }

    pub fn usage(&self, tree: &Tree, lemma: LemmaId) -> Arc<Usage> {
        let origin = if tree[lemma].spec.is_fact() { Origin::Proved } else { Origin::Function };
        let made = || Arc::new(Usage::new(&self.definitions, tree[lemma].spec.clone(), origin));
        self.usages.borrow_mut().entry(lemma).or_insert_with(made).clone()
    }

    /// The valid values of a spec's invariant.
    pub fn shapes(&self, vocabulary: &Vocabulary) -> Option<Arc<Mutex<Shapes>>> {
        let made =
            |invariant: &Invariant| Shapes::new(&self.definitions, invariant.clone()).map(|own| Arc::new(own.into()));
        self.shapes.borrow_mut().entry(vocabulary.invariant.clone()?).or_insert_with_key(made).clone()
    }

    pub fn vocabulary(&self, lemma: LemmaId) -> &Vocabulary {
        &self.entries[lemma.0].1
    }

    pub fn arrangement(&self, lemma: LemmaId) -> &Arrangement {
        &self.entries[lemma.0].0
    }

    pub fn arrange(&self, unnamed: &Spec) -> Arc<Arrangement> {
        let mut arranged = self.arranged.borrow_mut();
        if let Some(known) = arranged.get(unnamed) {
            return known.clone();
        }
        arranged.entry(unnamed.clone()).or_insert(Arc::new(canonical(&self.definitions, unnamed))).clone()
    }

    pub fn balance(&self, spec: &Spec) -> Option<Arc<Balance>> {
        let mut balances = self.balances.borrow_mut();
        if let Some(known) = balances.get(spec) {
            return known.clone();
        }
        balances.entry(spec.clone()).or_insert(Balance::of(&self.definitions, spec).map(Arc::new)).clone()
    }

    /// The lemmas that state the same.
    pub fn with_form(&self, form: &Form) -> &[LemmaId] {
        self.by_form.get(form).map_or(&[], Vec::as_slice)
    }

    /// Names a new conjecture, by the familiar table or else by `stems`. It is posed for the spec `served`.
    pub fn christen(&self, unnamed: Spec, stems: &[String], served: Name, is_taken: impl Fn(Name) -> bool) -> Spec {
        let labels = self.familiar.get_or_init(Familiar::new).labels(&self.definitions, &unnamed);
        let mut functions = free_names(&unnamed, labels.as_deref().unwrap_or(stems), served, is_taken);
        let name = functions[0];
        functions.truncate(unnamed.outputs.len());
        Spec { name, functions, ..unnamed }
    }
}
