//! A Haskell module whose equations read like the rules.

mod equations;
mod loops;
mod strictness;
mod terms;
mod types;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use self::equations::Equations;
use self::strictness::Forcing;
use self::terms::{Terms, Vocabulary};
pub(super) use self::types::data_names;
use self::types::{Element, declaration, declared_sorts, tester_code};
use super::code::{OVERFLOW, commented, holds_elements, tuple};
use super::names::{Kind, Names, lower_first, upper_first};
use super::program::Program;
use super::spelling::Spelling;
use crate::algorithm::{Definition, RewriteRule};
use crate::logic::{Constructor, Expr, Op, Sort, Spec};
use crate::syntax::Notation;

const KEYWORDS: &str = "case class data default deriving do else forall foreign if import in infix infixl infixr \
    instance let module newtype of then type where mdo rec proc pattern family role";

/// Each import, with the words that call for it.
const PRELUDE: [(&str, &[&str]); 13] = [
    ("Bool (..)", &["Bool", "True", "False"]),
    ("Eq", &["Eq"]),
    ("Ord", &["Ord"]),
    ("Show", &["Show"]),
    ("not", &["not"]),
    ("null", &["null"]),
    ("otherwise", &["otherwise"]),
    ("(==)", &["=="]),
    ("(/=)", &["/="]),
    ("(<)", &["<"]),
    ("(<=)", &["<="]),
    ("(&&)", &["&&"]),
    ("(||)", &["||"]),
];

pub fn render(program: &Program) -> String {
    let (algorithm, data) = (&program.algorithm, data_names(&program.algorithm.theory));
    let declared = declared_sorts(algorithm);
    let mut testers = FxHashMap::from_iter([(Constructor::Nil, "null".to_owned())]);
    testers.extend(declared.contains(&Sort::Tree).then(|| (Constructor::Leaf, "isLeaf".to_owned())));
    let reserved = PRELUDE.iter().map(|&(import, _)| import).chain(testers.values().map(String::as_str)).join(" ");
    let mut names = Names::new(lower_first, &format!("{KEYWORDS} {reserved}"));
    let specs = algorithm.specs().collect_vec();
    let functions =
        specs.iter().flat_map(|spec| &spec.functions).map(|&name| names.of(Kind::Global, name)).collect_vec();
    let joint = |spec: &Spec, names: &mut Names| match spec.functions[..] {
        [only] => names.of(Kind::Global, only),
        _ => names.fresh(&spec.functions.iter().map(|name| upper_first(name.as_str())).join("And")),
    };
    let mut joints = specs.iter().map(|spec| joint(spec, &mut names)).collect_vec();
    let mut definitions = program.definitions().cloned().collect_vec();
    for index in 0..definitions.len() {
        if let Some([start, looping]) = loops::split(&definitions[index], algorithm) {
            definitions[index] = start;
            definitions.push(looping);
            joints.push(names.fresh(&format!("{}From", joints[index])));
        }
    }
    let units = declared.iter().flat_map(|sort| sort.constructors()).filter(|each| each.fields().is_empty());
    for &unit in units.clone() {
        testers.entry(unit).or_insert_with(|| names.fresh(&format!("is{}", data.constructor(unit))));
    }
    let spelling = program.spelling();
    let vocabulary = Vocabulary { data: &data, definitions: &definitions, joints, testers };
    let module = Module { program, names: names.spelt(&spelling), spelling, vocabulary };
    let written =
        Forcing::all(&definitions).into_iter().enumerate().map(|(index, each)| module.definition(index, each));
    let (body, testers) = (written.collect::<String>(), &module.vocabulary.testers);
    let used = units.filter(|unit| words(&body).any(|word| word == testers[unit]));
    let helpers = used.map(|&unit| tester_code(&testers[&unit], unit, &data));
    let code = declared.iter().map(|&sort| declaration(sort, &data)).chain(helpers).join("") + &body;
    let public = functions.into_iter().take(specs[..program.public].iter().map(|spec| spec.outputs.len()).sum());
    let exports = declared.iter().map(|&sort| format!("{} (..)", data.sort(sort))).chain(public).join(", ");
    finished(&exports, code, &program.definitions().flat_map(Definition::rules).collect_vec())
}

/// Puts around the code all that it needs, and no more: the rest of the prelude might clash with a user's names.
fn finished(exports: &str, mut code: String, rules: &[RewriteRule]) -> String {
    let has_sum = |term: &Expr| term.subterms().any(|part| part.op() == Op::Sum);
    let adds = rules.iter().flat_map(|rule| rule.guards.iter().chain([&rule.result])).any(has_sum);
    if adds {
        code += &format!(
            "\n-- The prelude's addition would wrap round.\ninfixl 6 +\n(+) :: Word64 -> Word64 -> Word64\n(+) m n\n  \
             | m P.<= P.maxBound P.- n = m P.+ n\n  | P.otherwise = P.error \"{OVERFLOW}\"\n"
        );
    }
    let has = |wanted: &str| words(&code).contains(&wanted);
    let lines =
        |lines: &[(bool, &str)]| lines.iter().filter(|line| line.0).map(|line| format!("{}\n", line.1)).join("");
    let pragmas = lines(&[
        (words(&code).any(|word| word.starts_with('!')), "{-# LANGUAGE BangPatterns #-}"),
        (rules.iter().flat_map(|rule| &rule.patterns).any(has_sum), "{-# LANGUAGE NPlusKPatterns #-}"),
        (has("forall"), "{-# LANGUAGE ScopedTypeVariables #-}"),
    ]);
    let imports = lines(&[(adds, "import qualified Prelude as P"), (has("Word64"), "import Data.Word (Word64)")]);
    let prelude = PRELUDE.iter().filter(|(_, uses)| uses.iter().copied().any(has)).map(|(import, _)| import).join(", ");
    format!(
        "-- Extracted by sortilege from a checked proof.\n{pragmas}module Synthesized ({exports}) where\n\n\
         import Prelude ({prelude})\n{imports}{code}"
    )
}

/// The words of some code, without its comments.
fn words(code: &str) -> impl Iterator<Item = &str> {
    code.lines().map(|line| line.split("-- ").next().unwrap_or(line)).flat_map(|line| line.split([' ', '(', ')', ',']))
}

struct Module<'a> {
    program: &'a Program,
    names: Names,
    spelling: Spelling,
    vocabulary: Vocabulary<'a>,
}

impl Module<'_> {
    fn definition(&self, index: usize, forcing: Forcing) -> String {
        let Vocabulary { data, definitions, joints, .. } = &self.vocabulary;
        let (definition @ Definition { spec, body }, joint) = (&definitions[index], &joints[index]);
        let element = Element::of(&spec.inputs, &spec.outputs, data);
        let terms = Terms::new(&self.vocabulary, &element, self.names.clone());
        let mut equations = Equations { name: joint, terms, forcing }.of(&definition.parameters(), body);
        if equations.is_empty() {
            equations = format!("{joint} = {joint} -- No input meets the precondition.\n");
        }
        // Without elements to compare, a function needs their order only to pass it on.
        let is_ordered = holds_elements(&spec.inputs) || body.expressions().into_iter().any(Expr::has_call);
        let statement = match index < self.program.algorithm.definitions.len() {
            true => [Notation::Ascii.spec(spec)].into_iter().chain(self.program.remark(index)).join("\n"),
            false => "Carries what it has found so far, which makes it a loop.".to_owned(),
        };
        let comment = commented(&self.spelling.text(&statement), "--");
        let mut text =
            format!("\n{comment}{}{equations}", element.signature(joint, &spec.inputs, &spec.outputs, is_ordered));
        // Functions synthesized together are computed together, and each is a part of that.
        for output in (0..spec.outputs.len()).filter(|_| spec.outputs.len() > 1 && index < self.program.public) {
            let mut scope = self.names.clone();
            let args = spec
                .inputs
                .iter()
                .filter_map(|input| input.name())
                .map(|name| format!(" {}", scope.of(Kind::Local, name)))
                .join("");
            let (name, result) = (scope.of(Kind::Global, spec.functions[output]), scope.fresh("result"));
            let pattern = tuple(
                (0..spec.outputs.len()).map(|other| if other == output { result.clone() } else { "_".to_owned() }),
            );
            let own = &spec.outputs[output..=output];
            let element = Element::of(&spec.inputs, own, data);
            let mut call = format!("{joint}{args}");
            if !element.is_variable && holds_elements(&spec.outputs) {
                call = element.annotated(&call, &spec.outputs);
            }
            text += &format!("\n{}", element.signature(&name, &spec.inputs, own, is_ordered));
            text += &format!("{name}{args} = let {pattern} = {call} in {result}\n");
        }
        text
    }
}
