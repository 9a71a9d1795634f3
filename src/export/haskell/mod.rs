//! A Haskell module whose equations read like the rules.

mod types;

use itertools::Itertools;
use rustc_hash::FxHashMap;

pub(super) use self::types::data_names;
use self::types::{Element, declaration, declared_sorts, tester_code};
use super::code::{OVERFLOW, commented, holds_elements, tuple};
use super::names::{DataNames, Kind, Names, lower_first, upper_first};
use super::program::Program;
use super::spelling::Spelling;
use crate::algorithm::{Definition, RewriteRule};
use crate::logic::{Constructor, Expr, Op, Sort, Spec, pattern};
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
    let joints = specs.iter().map(|spec| joint(spec, &mut names)).collect_vec();
    let units = declared.iter().flat_map(|sort| sort.constructors()).filter(|each| each.fields().is_empty());
    for &unit in units.clone() {
        testers.entry(unit).or_insert_with(|| names.fresh(&format!("is{}", data.constructor(unit))));
    }
    let spelling = program.spelling();
    let module = Module { program, names: names.spelt(&spelling), data: &data, spelling, joints, testers: &testers };
    let body: String = program.definitions().enumerate().map(|(index, each)| module.definition(index, each)).collect();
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
    data: &'a DataNames,
    spelling: Spelling,
    /// For each definition, the function that computes all its outputs.
    joints: Vec<String>,
    /// The function that tests for each constructor without fields.
    testers: &'a FxHashMap<Constructor, String>,
}

impl Module<'_> {
    fn definition(&self, index: usize, definition: &Definition) -> String {
        let (spec, joint, rules) = (&definition.spec, &self.joints[index], definition.rules());
        let (element, mut equations) = (Element::of(&spec.inputs, &spec.outputs, self.data), String::new());
        for patterns in rules.iter().map(|rule| &rule.patterns).unique() {
            let (own, others): (Vec<_>, Vec<_>) = rules.iter().partition(|rule| rule.patterns == *patterns);
            let is_last_resort = others.iter().all(|other| !pattern::overlap(&other.patterns, patterns));
            equations += &self.equation(joint, &own, is_last_resort, &element);
        }
        if rules.is_empty() {
            equations += &format!("{joint} = {joint} -- No input meets the precondition.\n");
        }
        // Without elements to compare, a function needs their order only to pass it on.
        let has_calls = definition.body.expressions().into_iter().any(Expr::has_call);
        let is_ordered = holds_elements(&spec.inputs) || has_calls;
        let statement = [Notation::Ascii.spec(spec)].into_iter().chain(self.program.remark(index)).join("\n");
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
            let element = Element::of(&spec.inputs, own, self.data);
            let mut call = format!("{joint}{args}");
            if !element.is_variable && holds_elements(&spec.outputs) {
                call = element.annotated(&call, &spec.outputs);
            }
            text += &format!("\n{}", element.signature(&name, &spec.inputs, own, is_ordered));
            text += &format!("{name}{args} = let {pattern} = {call} in {result}\n");
        }
        text
    }

    /// The rules that have the same patterns. A call that they share is bound once.
    /// If no other equation matches the same values, the last guard needs no test.
    fn equation(&self, joint: &str, rules: &[&RewriteRule], is_last_resort: bool, element: &Element) -> String {
        let branches = rules
            .iter()
            .copied()
            .into_group_map_by(|rule| rule.branches.start)
            .into_values()
            .sorted_by_key(|own| own[0].branches.start)
            .collect_vec();
        let mut writer = Writer { module: self, element, scope: self.names.clone(), bound: Vec::new() };
        let head = rules[0].patterns.iter().map(|&pattern| format!(" {}", writer.term(pattern, true))).join("");
        let calls_in = |expr: Expr| expr.subterms().filter(|part| matches!(part.op(), Op::Call(_)));
        let in_guards = rules.iter().flat_map(|rule| rule.guards.iter().copied()).flat_map(calls_in);
        let repeated = branches.iter().flat_map(|own| own.iter().flat_map(|rule| calls_in(rule.result)).duplicates());
        let of_tuples =
            rules.iter().flat_map(|rule| calls_in(rule.result)).filter(|&call| self.siblings(call).len() > 1);
        let mut bindings = Vec::new();
        for call in in_guards.chain(repeated).chain(of_tuples).sorted_by_key(|call| call.depth()) {
            if !writer.bound.iter().any(|(known, _)| *known == call) {
                bindings.push(writer.bind(call));
            }
        }
        let mut text = format!("{joint}{head}");
        for (index, own) in branches.iter().enumerate() {
            let guard = (!own[0].guards.is_empty()).then(|| writer.term(Expr::all(own[0].guards.clone()), false));
            let result = tuple(own.iter().map(|rule| writer.term(rule.result, false)));
            text += &match guard {
                None if branches.len() == 1 => format!(" = {result}"),
                None => format!("\n  | otherwise = {result}"),
                Some(guard) if is_last_resort && index + 1 == branches.len() => {
                    format!("\n  | otherwise = {result} -- {guard}")
                }
                Some(guard) => format!("\n  | {guard} = {result}"),
            };
        }
        if !bindings.is_empty() {
            text += &format!("\n  where\n    {}", bindings.join("\n    "));
        }
        text + "\n"
    }

    fn callee(&self, call: Expr) -> Option<usize> {
        let Op::Call(function) = call.op() else { return None };
        self.program.algorithm.position(function.spec)
    }

    /// The calls that are computed together with this one, itself included.
    fn siblings(&self, call: Expr) -> Vec<Expr> {
        self.callee(call)
            .map_or_else(Vec::new, |index| self.program.algorithm.definitions[index].spec.results(call.args()))
    }
}

struct Writer<'a> {
    module: &'a Module<'a>,
    element: &'a Element<'a>,
    scope: Names,
    bound: Vec<(Expr, String)>,
}

impl Writer<'_> {
    fn bind(&mut self, call: Expr) -> String {
        let value = self.term(call, false);
        let first = self.bound.len();
        for result in self.module.siblings(call) {
            let wish = match result.sort() {
                Sort::Elem => "y",
                Sort::Bool => "holds",
                Sort::Nat => "k",
                _ => "part",
            };
            self.bound.push((result, self.scope.fresh(wish)));
        }
        format!("{} = {value}", tuple(self.bound[first..].iter().map(|(_, name)| name.clone())))
    }

    /// `tight` asks for something that can be an argument.
    fn term(&mut self, expr: Expr, tight: bool) -> String {
        if let Some((_, name)) = self.bound.iter().find(|(known, _)| *known == expr) {
            return name.clone();
        }
        let Module { data, testers, .. } = *self.module;
        let mut apply = |head: &str, args: &[Expr]| {
            format!("{head}{}", args.iter().map(|&arg| format!(" {}", self.term(arg, true))).join(""))
        };
        let text = match (expr.op(), expr.args()) {
            (Op::Var(name, ..), _) => return self.scope.of(Kind::Local, name),
            (Op::Construct(Constructor::Nil), _) => return "[]".to_owned(),
            (Op::Construct(Constructor::Cons), &[head, tail]) => {
                format!("{} : {}", self.term(head, false), self.term(tail, false))
            }
            (Op::Construct(constructor), []) => return data.constructor(constructor).to_owned(),
            (Op::Construct(constructor), args) => apply(data.constructor(constructor), args),
            (Op::Number(numeral), _) => return numeral.to_string(),
            (Op::Sum, args) => self.infix(" + ", args),
            (Op::Eq, &[left, right]) => match right.constructor() {
                Some(unit) => apply(&testers[&unit], &[left]),
                None => self.infix(" == ", expr.args()),
            },
            (Op::Not, &[inner]) if inner.op() == Op::Eq && inner.arg(1).constructor().is_none() => {
                self.infix(" /= ", inner.args())
            }
            (Op::Not, args) => apply("not", args),
            (Op::Le, args) => self.infix(" <= ", args),
            (Op::Lt, args) => self.infix(" < ", args),
            (Op::And, args) => self.infix(" && ", args),
            (Op::Or, args) => self.infix(" || ", args),
            _ => self.call(expr),
        };
        if tight { format!("({text})") } else { text }
    }

    /// A call says what type its elements have if no variable, or other call, among its arguments does.
    fn call(&mut self, call: Expr) -> String {
        let module = self.module;
        let head = module.callee(call).map_or("", |index| &module.joints[index]);
        let mut is_open = !holds_elements(&call.args().iter().flat_map(|arg| arg.pieces()).collect_vec());
        let mut text = head.to_owned();
        for &arg in call.args() {
            let mut value = self.term(arg, true);
            if is_open && arg.sort().has_elements() {
                (value, is_open) = (self.element.annotated(&value, &[arg]), false);
            }
            text += &format!(" {value}");
        }
        let results = module.siblings(call);
        if is_open && holds_elements(&results) { self.element.annotated(&text, &results) } else { text }
    }

    fn infix(&mut self, symbol: &str, args: &[Expr]) -> String {
        args.iter().map(|&arg| self.term(arg, arg.op() == Op::Or)).join(symbol)
    }
}
