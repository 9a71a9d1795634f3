//! The table of lemmas by name and by canonical form, and the labels for new ones.

use std::cell::{OnceCell, RefCell};
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::LemmaId;
use super::balance::Balance;
use super::canonical::{Arrangement, Form, canonical};
use super::familiar::Familiar;
use crate::kernel::Definitions;
use crate::logic::{Name, Spec, Theory};

#[derive(Clone)]
pub struct Catalog {
    definitions: Arc<Definitions>,
    owners: FxHashMap<Name, LemmaId>,
    defined: FxHashSet<Name>,
    by_form: FxHashMap<Form, Vec<LemmaId>>,
    /// For each lemma, its canonical arrangement and the lemmas that use it.
    entries: Vec<(Arc<Arrangement>, Vec<LemmaId>)>,
    arranged: RefCell<FxHashMap<Spec, Arc<Arrangement>>>,
    balances: RefCell<FxHashMap<Spec, Option<Arc<Balance>>>>,
    familiar: OnceCell<Familiar>,
    /// What has been conjectured about each predicate.
    pub characterizations: RefCell<FxHashMap<Name, Option<Spec>>>,
}

impl Catalog {
    pub fn new(theory: &Arc<Theory>) -> Self {
        Self {
            definitions: Definitions::new(theory.clone()),
            owners: FxHashMap::default(),
            defined: (theory.symbols().iter().map(|symbol| symbol.name))
                .chain(theory.constructors().map(|constructor| Name::new(constructor.name())))
                .collect(),
            by_form: FxHashMap::default(),
            entries: Vec::new(),
            arranged: RefCell::default(),
            balances: RefCell::default(),
            familiar: OnceCell::new(),
            characterizations: RefCell::default(),
        }
    }

    pub fn owner(&self, name: Name) -> Option<LemmaId> {
        self.owners.get(&name).copied()
    }

    pub fn is_taken(&self, name: Name) -> bool {
        self.owners.contains_key(&name) || self.defined.contains(&name)
    }

    pub fn enter(&mut self, id: LemmaId, spec: &Spec) {
        let arrangement = self.arrange(&Spec { name: Name::new(""), functions: Vec::new(), ..spec.clone() });
        self.owners.extend(spec.names().map(|name| (name, id)));
        self.by_form.entry(arrangement.form.clone()).or_default().push(id);
        self.entries.push((arrangement, Vec::new()));
    }

    pub fn note_use(&mut self, user: LemmaId, used: LemmaId) {
        let callers = &mut self.entries[used.0].1;
        if !callers.contains(&user) {
            callers.push(user);
        }
    }

    pub fn callers(&self, lemma: LemmaId) -> &[LemmaId] {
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

    /// Names a new conjecture, by the familiar table or else by `stems`, numbered if need be.
    pub fn christen(&self, unnamed: Spec, stems: &[String], is_reserved: impl Fn(Name) -> bool) -> Spec {
        let labels = self
            .familiar
            .get_or_init(Familiar::new)
            .labels(&self.definitions, &unnamed)
            .unwrap_or_else(|| stems.to_vec());
        // A prime ends a name, and two stems may differ in nothing else.
        let mut labels = labels.iter().map(|label| label.replace('\'', "")).collect_vec();
        if !labels.iter().all_unique() {
            labels = labels.iter().enumerate().map(|(index, label)| format!("{label}_{index}_")).collect();
        }
        let numbered = |n: usize| {
            labels.iter().map(|l| Name::new(&if n == 1 { l.clone() } else { format!("{l}{n}") })).collect_vec()
        };
        let is_free = |names: &Vec<Name>| names.iter().all(|&name| !self.is_taken(name) && !is_reserved(name));
        let mut functions = (1..).map(numbered).find(is_free).unwrap_or_default();
        let name = functions[0];
        functions.truncate(unnamed.outputs.len());
        Spec { name, functions, ..unnamed }
    }
}
