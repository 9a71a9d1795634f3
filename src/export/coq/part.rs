//! One spec's share of a certificate.
//!
//! It gets a `step`, its decision tree with the recursive calls as parameters, and a lemma that the
//! step is right if those are right on smaller input. Well-founded recursion ties the knot.

use itertools::Itertools;

use super::forms;
use super::laws::Laws;
use super::path::Setting;
use super::refutation::Found;
use super::script::{self, Position, Script, packed, product};
use super::terms::Terms;
use super::text::Syntax;
use crate::export::code::commented;
use crate::kernel::{Sequent, Theorem};
use crate::logic::{Expr, Role, Spec};
use crate::syntax::Notation;

pub struct Part<'a> {
    syntax: &'a Syntax,
    theorem: &'a Theorem,
    spec: &'a Spec,
    start: &'a Sequent,
    name: String,
    /// That of a recursive call, which has the measure. Nothing if there is none.
    recursion: Option<&'a Sequent>,
    /// The inputs of a recursive call.
    smaller: Vec<Expr>,
}

impl<'a> Part<'a> {
    pub fn new(syntax: &'a Syntax, theorem: &'a Theorem) -> Self {
        let (spec, start) = (theorem.spec(), theorem.proof().inference().sequent());
        let recursion = theorem.proof().inferences().find(|step| step.step().action.callee() == Some(spec));
        let less =
            |(index, input): (usize, &Expr)| forms::variable(&format!("less{index}"), input.sort(), Role::Constant);
        Self {
            syntax,
            theorem,
            spec,
            start,
            name: syntax.function(spec.name, spec.name),
            recursion: recursion.map(|step| &**step.sequent()),
            smaller: spec.inputs.iter().enumerate().map(less).collect(),
        }
    }

    pub fn render(&self, laws: &mut Laws) -> Found<String> {
        let (syntax, spec, name, inputs) = (self.syntax, self.spec, &self.name, self.start.arguments());
        let comment = syntax.comment(format!("\n{}", commented(&Notation::Ascii.spec(spec), " ")));
        let (binders, results, own) = (syntax.binders(inputs), product(syntax, &spec.outputs), self.own().0);
        let outputs = self.start.witnesses().iter().enumerate();
        let lets = outputs
            .map(|(index, &each)| format!("let {} := {} in ", syntax.term(each), self.component(index, "r'all")));
        let mut text = format!(
            "\n(** * {name} *)\n\n{comment}\n\n\
             Definition {name}'ensures{binders} (r'all : {results}) : Prop :=\n  {}{}.\n\n\
             Definition {name}'step{own}{binders} : {results} :=\n  {}.\n\n",
            lets.format(""),
            syntax.formula(self.start.goal()),
            script::body(syntax, spec, &self.theorem.literal_body(), 1)
        );
        if self.recursion.is_some() {
            text += &format!(
                "Definition {name}'smaller{own}{binders} : Prop :=\n  {}{}.\n\n",
                syntax.quantifier(&self.smaller),
                syntax.formula(forms::implies(self.descent(), forms::statement(spec, &self.smaller)))
            );
        }
        let lemmas = self.step_lemma(laws)?;
        text += &format!("{}\n{lemmas}{}", laws.take(), self.functions());
        let statement = syntax.for_readers(|| {
            let premise =
                spec.has_precondition().then(|| format!("{} ->\n  ", syntax.premise(spec.precondition(inputs))));
            premise.unwrap_or_default() + &syntax.formula(spec.postcondition(inputs))
        });
        let (title, quantifier) = (syntax.theorem(spec.name), syntax.quantifier(inputs));
        text +=
            &format!("Theorem {title} : {}\n  {statement}.\nProof.\n  {}\nQed.\n", quantifier.trim_end(), self.knot());
        // From here on only the theorem is used, and unfolding the functions would be slow.
        Ok(text + &self.function_names().map(|function| format!("Opaque {function}.\n")).join(""))
    }

    fn function_names(&self) -> impl Iterator<Item = String> {
        self.spec.functions.iter().map(|&function| self.syntax.function(self.spec.name, function))
    }

    /// The binders and the names of the functions that the step takes.
    fn own(&self) -> (String, String) {
        let signature =
            |output: &Expr| self.spec.inputs.iter().chain([output]).map(|v| self.syntax.sort(v.sort())).join(" -> ");
        let own = self.function_names().zip(&self.spec.outputs).filter(|_| self.recursion.is_some());
        own.map(|(function, output)| (format!(" ({function} : {})", signature(output)), format!(" {function}"))).unzip()
    }

    /// That the step is right, after the lemmas for its entailments.
    fn step_lemma(&self, laws: &mut Laws) -> Found<String> {
        let (syntax, name, inputs) = (self.syntax, &self.name, self.start.arguments());
        let ((own, functions), args) = (self.own(), syntax.arguments(inputs));
        let setting = Setting {
            syntax,
            hypothesis: format!("{name}'smaller{functions}"),
            descent: (self.smaller.clone(), self.descent()),
            entailments: Default::default(),
        };
        let precondition = self.spec.has_precondition().then(|| self.spec.precondition(inputs));
        let hypotheses =
            self.recursion.map(|_| setting.hypothesis(inputs)).into_iter().chain(precondition).collect_vec();
        let given = hypotheses
            .iter()
            .enumerate()
            .map(|(i, &each)| format!("\n  ({} : {})", script::given(i), syntax.formula(each)));
        let header = format!(
            "Lemma {name}'step'correct{own}{}{} :\n  {name}'ensures{args} ({name}'step{functions}{args}).\n",
            syntax.binders(inputs),
            given.format("")
        );
        let terms = Terms::new(syntax, laws, name.clone(), (own, functions));
        let mut script = Script { setting, terms, start: self.start, claim: format!("{name}'ensures{args}") };
        let term =
            script.meets(self.theorem.proof(), &self.theorem.literal_body(), &Position::start(inputs, hypotheses))?;
        Ok(format!("{}{header}Proof. exact (\n{term}). Qed.\n\n", script.terms.lemmas))
    }

    /// One output out of the tuple of all.
    fn component(&self, index: usize, all: &str) -> String {
        let prefix = (index + 1..self.spec.outputs.len()).fold(all.to_owned(), |inner, _| format!("fst ({inner})"));
        if index == 0 { prefix } else { format!("snd ({prefix})") }
    }

    fn descent(&self) -> Expr {
        Expr::falls(self.measured(&self.smaller).into_iter().zip(self.measured(self.start.arguments())))
    }

    fn measured(&self, args: &[Expr]) -> Vec<Expr> {
        self.recursion.map(|sequent| sequent.measured(args)).unwrap_or_default()
    }

    /// A function of the inputs as one tuple.
    fn unpacking(&self, body: &str) -> String {
        let (syntax, inputs) = (self.syntax, self.start.arguments());
        let quote = if inputs.len() == 1 { "" } else { "'" };
        format!("(fun {quote}({} : {}) => {body})", packed(syntax, inputs), product(syntax, inputs))
    }

    /// The arguments of `recursion`, up to the inputs.
    fn recursion(&self) -> String {
        format!("{0}'measure ({1}) {0}'knot", self.name, script::some_results(self.syntax, self.spec))
    }

    /// The recursive calls, as the step takes them.
    fn calls(&self) -> String {
        let (syntax, inputs) = (self.syntax, self.start.arguments());
        let all = format!("f'all ({})", packed(syntax, inputs));
        (0..self.spec.outputs.len())
            .map(|index| format!(" {}", syntax.lambda(inputs, &self.component(index, &all))))
            .join("")
    }

    fn functions(&self) -> String {
        let (syntax, spec, name, inputs) = (self.syntax, self.spec, &self.name, self.start.arguments());
        let (args, domain) = (syntax.arguments(inputs), product(syntax, inputs));
        let (mut text, mut all) = (String::new(), format!("{name}'step{args}"));
        if self.recursion.is_some() {
            text += &format!(
                "Definition {name}'measure : list ({domain} -> nat) := [{}].\n\
                 Definition {name}'knot (f'all : {domain} -> {}) := {}.\n",
                self.measured(inputs).iter().map(|&term| self.unpacking(&syntax.term(term))).format("; "),
                product(syntax, &spec.outputs),
                self.unpacking(&format!("{name}'step{}{args}", self.calls()))
            );
            all = format!("recursion {} ({})", self.recursion(), packed(syntax, inputs));
        }
        for (index, (function, output)) in self.function_names().zip(&spec.outputs).enumerate() {
            let (binders, sort) = (syntax.binders(inputs), syntax.sort(output.sort()));
            text += &format!("Definition {function}{binders} : {sort} :=\n  {}.\n", self.component(index, &all));
        }
        text + "\n"
    }

    /// The proof of the theorem from the lemma about the step.
    fn knot(&self) -> String {
        let (syntax, spec, name, inputs) = (self.syntax, self.spec, &self.name, self.start.arguments());
        if self.recursion.is_none() {
            return format!("exact {name}'step'correct.");
        }
        let args = syntax.arguments(inputs);
        let premise = spec.has_precondition().then(|| format!("{} -> ", syntax.premise(spec.precondition(inputs))));
        let claim = self.unpacking(&format!("fun r'all => {}{name}'ensures{args} r'all", premise.unwrap_or_default()));
        let names = inputs.iter().map(|&input| syntax.term(input));
        let pattern = names.reduce(|left, right| format!("[{left} {right}]")).unwrap_or_else(|| "[]".to_owned());
        let whole = format!("recursion_ind {} {claim} _ ({})", self.recursion(), packed(syntax, inputs));
        format!(
            "refine {}.\n  clear. intros f'all {pattern} H'all. refine ({name}'step'correct{}{args} _).\n  \
             intros{} H'less. refine (H'all ({}) _). by'measure {name}'measure H'less.",
            syntax.lambda(inputs, &whole),
            self.calls(),
            syntax.arguments(&self.smaller),
            packed(syntax, &self.smaller),
        )
    }
}
