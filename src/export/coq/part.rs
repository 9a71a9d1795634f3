//! One spec's share of a certificate.
//!
//! It gets a `step`, its decision tree with the recursive calls as parameters, and a lemma that the
//! step is right if those are right on smaller input. Well-founded recursion ties the knot.

use itertools::Itertools;

use super::predicates;
use super::script::Script;
use super::syntax::{Syntax, sort};
use super::tableau::Tableau;
use crate::algorithm::Body;
use crate::export::Unsupported;
use crate::export::code::{self, commented};
use crate::kernel::{self, Measure, Theorem};
use crate::logic::{Expr, Name, Role, Spec, Symbol};
use crate::syntax::Notation;

pub struct Part<'a> {
    syntax: &'a Syntax,
    theorem: &'a Theorem,
    spec: &'a Spec,
    name: String,
    /// Nothing if it is not recursive.
    measure: Option<&'a Measure>,
}

fn tuple(parts: impl IntoIterator<Item = String>, separator: &str, unit: &str) -> String {
    match &parts.into_iter().collect_vec()[..] {
        [] => unit.to_owned(),
        [only] => only.clone(),
        parts => format!("({})", parts.join(separator)),
    }
}

impl<'a> Part<'a> {
    pub fn new(syntax: &'a Syntax, theorem: &'a Theorem) -> Self {
        let spec = theorem.spec();
        let recursion = theorem.proof().inferences().find(|step| step.step().action.callee() == Some(spec));
        let measure = recursion.map(|step| step.sequent().measure());
        Self { syntax, theorem, spec, name: syntax.global(spec.name), measure }
    }

    pub fn render(&self, predicates: &[&Symbol], titles: &dyn Fn(Name) -> String) -> Result<String, Unsupported> {
        let (syntax, spec, name) = (self.syntax, self.spec, &self.name);
        let (binders, args) = (syntax.binders(&spec.inputs), syntax.arguments(&spec.inputs));
        let mut text = format!(
            "\n(** * {name} *)\n\n(*\n{}*)\n\n",
            commented(&Notation::Ascii.spec(spec), " ").replace(['*', '"'], "?")
        );

        let outputs = spec.outputs.iter().enumerate();
        let lets = outputs
            .map(|(index, &output)| format!("let {} := {} in ", syntax.term(output), self.component(index, "r'all")))
            .join("");
        text += &format!(
            "Definition {name}'ensures{binders} (r'all : {}) : Prop :=\n  {lets}{}.\n\n",
            self.result_type(),
            syntax.formula(spec.ensures)
        );
        let recursive = if self.measure.is_some() { &spec.functions[..] } else { &[] };
        let signature = |output: Expr| spec.inputs.iter().chain([&output]).map(|each| sort(each.sort())).join(" -> ");
        let own = recursive
            .iter()
            .zip(&spec.outputs)
            .map(|(&function, &output)| format!(" ({} : {})", syntax.global(function), signature(output)))
            .join("");
        let body = if spec.is_fact() { "tt".to_owned() } else { self.body(&self.theorem.definition().body, 1) };
        text += &format!("Definition {name}'step{own}{binders} : {} :=\n  {body}.\n\n", self.result_type());

        let smaller = spec
            .inputs
            .iter()
            .enumerate()
            .map(|(index, input)| Expr::var(Name::new(&format!("less {index}")), input.sort(), Role::Plain))
            .collect_vec();
        let descent = self.descent(&smaller);
        let hypothesis = self.measure.map_or(String::new(), |_| {
            format!(
                "\n  (H'smaller : forall{}, {} -> {})",
                syntax.binders(&smaller),
                syntax.premise(descent),
                self.claim(&smaller)
            )
        });
        let start = self.theorem.proof().inference().sequent();
        let unfoldings = predicates.iter().flat_map(|predicate| predicates::unfoldings(syntax, predicate)).collect();
        let mut tableau = Tableau { syntax, counter: 0, definitions: start.definitions().clone(), unfoldings };
        let known = spec
            .has_precondition()
            .then(|| tableau.hypothesis(spec.precondition(start.arguments())))
            .into_iter()
            .collect_vec();
        let given = known.iter().map(|each| format!("\n  ({} : {})", each.name, syntax.formula(each.formula))).join("");
        let script = Script { tableau, theorems: titles, descent: (smaller.clone(), descent) }.follow(
            self.theorem.proof(),
            known,
            Vec::new(),
        )?;
        let functions = recursive.iter().map(|&function| format!(" {}", syntax.global(function))).join("");
        text += &format!(
            "Lemma {name}'step'correct{own}{binders}{hypothesis}{given} :\n  {name}'ensures{args} ({name}'step{functions}{args}).\n"
        );
        text += &format!("Proof.\n{}Qed.\n\n", indented(&format!("unfold {name}'step.\n{script}")));

        text += &self.functions();
        let quantifier = if spec.inputs.is_empty() { String::new() } else { format!("forall{binders},\n  ") };
        text += &format!(
            "Theorem {} : {quantifier}{}.\nProof.\n{}Qed.\n",
            titles(spec.name),
            self.claim(&spec.inputs),
            indented(&self.knot(&smaller))
        );
        // From here on only the theorem is used, and unfolding the functions would be slow.
        Ok(text + &spec.functions.iter().map(|&function| format!("Opaque {}.\n", syntax.global(function))).join(""))
    }

    fn result_type(&self) -> String {
        tuple(self.spec.outputs.iter().map(|output| sort(output.sort()).to_owned()), " * ", "unit")
    }

    fn default(&self) -> String {
        let default = |output: &Expr| match output.sort().constructors().first() {
            Some(&constructor) => self.syntax.term(Expr::construct(constructor, [])),
            None => "0".to_owned(),
        };
        tuple(self.spec.outputs.iter().map(default), ", ", "tt")
    }

    /// One output out of the tuple of all.
    fn component(&self, index: usize, all: &str) -> String {
        let prefix = (index + 1..self.spec.outputs.len()).fold(all.to_owned(), |inner, _| format!("fst ({inner})"));
        if index == 0 { prefix } else { format!("snd ({prefix})") }
    }

    fn claim(&self, args: &[Expr]) -> String {
        let premise = self
            .spec
            .has_precondition()
            .then(|| format!("{} ->\n  ", self.syntax.premise(self.spec.precondition(args))));
        premise.unwrap_or_default() + &self.syntax.formula(self.spec.postcondition(args))
    }

    fn descent(&self, smaller: &[Expr]) -> Expr {
        kernel::descent(self.measure.map_or(&[], Vec::as_slice), smaller, &self.spec.inputs)
    }

    fn body(&self, body: &Body, depth: usize) -> String {
        let (syntax, indent) = (self.syntax, "  ".repeat(depth));
        match body {
            Body::Match(variable, arms) => {
                let arms = arms.iter().map(|(pattern, arm)| {
                    format!("{indent}| {} => {}\n", syntax.term(*pattern), self.body(arm, depth + 2))
                });
                format!("match {} with\n{}{indent}end", syntax.term(*variable), arms.format(""))
            }
            Body::If(arms) => match arms.split_last() {
                Some(((_, last), early)) => {
                    let test = |(guard, arm): &(Expr, Body)| {
                        format!("if {} then ({})\n{indent}else ", syntax.term(*guard), self.body(arm, depth + 1))
                    };
                    early.iter().map(test).join("") + &self.body(last, depth + 1)
                }
                None => self.default(),
            },
            Body::Return(results) => tuple(results.iter().map(|&result| syntax.term(result)), ", ", "tt"),
            Body::Unreachable => self.default(),
        }
    }

    fn packed(&self, variables: &[Expr]) -> String {
        tuple(variables.iter().map(|&variable| self.syntax.term(variable)), ", ", "tt")
    }

    fn input_type(&self) -> String {
        tuple(self.spec.inputs.iter().map(|input| sort(input.sort()).to_owned()), " * ", "unit")
    }

    /// A binder for the inputs as one tuple.
    fn unpacked(&self) -> String {
        let kind = self.input_type();
        format!("{}({} : {kind})", if self.spec.inputs.len() == 1 { "" } else { "'" }, self.packed(&self.spec.inputs))
    }

    fn functions(&self) -> String {
        let (syntax, spec, name) = (self.syntax, self.spec, &self.name);
        let (binders, args, packed) =
            (syntax.binders(&spec.inputs), syntax.arguments(&spec.inputs), self.packed(&spec.inputs));
        let (mut text, mut all) = (String::new(), format!("{name}'step{args}"));
        if let Some(measure) = self.measure {
            let size =
                |group: &Vec<usize>| syntax.size(Expr::total(group.iter().map(|&index| spec.inputs[index].size())));
            let groups =
                measure.iter().map(|group| format!("fun {} => ({})%nat", self.unpacked(), size(group))).join("; ");
            let calls = (0..spec.outputs.len())
                .map(|index| format!(" (fun{args} => {})", self.component(index, &format!("f'all {packed}"))))
                .join("");
            text += &format!("Definition {name}'measure := [{groups}].\n");
            text += &format!(
                "Definition {name}'knot (f'all : {} -> {}) := fun {} => {name}'step{calls}{args}.\n",
                self.input_type(),
                self.result_type(),
                self.unpacked()
            );
            all = format!("recursion {name}'measure {} {name}'knot {packed}", self.default());
        }
        for (index, (&function, output)) in spec.functions.iter().zip(&spec.outputs).enumerate() {
            text += &format!(
                "Definition {}{binders} : {} :=\n  {}.\n",
                syntax.global(function),
                sort(output.sort()),
                self.component(index, &all)
            );
        }
        text + "\n"
    }

    /// The proof of the theorem from the lemma about the step.
    fn knot(&self, smaller: &[Expr]) -> String {
        let (syntax, spec, name) = (self.syntax, self.spec, &self.name);
        if self.measure.is_none() {
            return format!("exact {name}'step'correct.");
        }
        let args = syntax.arguments(&spec.inputs);
        let premise =
            if spec.has_precondition() { format!("{} -> ", syntax.premise(spec.requires)) } else { String::new() };
        let pattern = spec
            .inputs
            .iter()
            .map(|&input| syntax.term(input))
            .reduce(|left, right| format!("[{left} {right}]"))
            .unwrap_or_default();
        format!(
            "intros{args}.\n\
             refine (recursion_ind {name}'measure {} {name}'knot (fun {} r'all => {premise}{name}'ensures{args} r'all) _ {}).\n\
             clear. intros f'all {pattern} H'all. apply {name}'step'correct.\n\
             intros{} H'less. apply (H'all {}). cbn. lia.",
            self.default(),
            self.unpacked(),
            self.packed(&spec.inputs),
            syntax.arguments(smaller),
            self.packed(smaller),
        )
    }
}

fn indented(script: &str) -> String {
    code::indented(&script.lines().filter(|line| !line.trim().is_empty()).join("\n"), 1, "  ")
}
