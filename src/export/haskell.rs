//! A Haskell module whose equations read like the rules.

use itertools::Itertools;

use super::code::{commented, tuple};
use super::names::{Kind, Names, lower_first};
use crate::algorithm::{Algorithm, Definition, RewriteRule};
use crate::logic::{Constructor, Expr, Op, Sort, Spec, pattern};
use crate::syntax::Notation;

const RESERVED: &str = "case class data default deriving do else forall foreign if import in infix infixl infixr \
    instance let module newtype of then type where mdo rec proc pattern family role not null otherwise isLeaf";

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

const TREES: &str = "\ndata Tree a = Leaf | Node (Tree a) a (Tree a)\n  deriving (Eq, Show)\n";
const IS_LEAF: &str = "\nisLeaf :: Tree a -> Bool\nisLeaf Leaf = True\nisLeaf _ = False\n";

pub fn render(algorithm: &Algorithm) -> String {
    let mut names = Names::new(lower_first, RESERVED);
    let specs = algorithm.specs().collect_vec();
    let functions =
        specs.iter().flat_map(|spec| &spec.functions).map(|&name| names.of(Kind::Global, name)).collect_vec();
    let joint = |spec: &Spec, names: &mut Names| match spec.functions[..] {
        [only] => names.of(Kind::Global, only),
        _ => names.fresh(&spec.functions.iter().map(|name| upper_first(name.as_str())).join("And")),
    };
    let joints = specs.iter().map(|spec| joint(spec, &mut names)).collect_vec();
    let module = Module { algorithm, names, joints };
    let body: String =
        algorithm.definitions.iter().enumerate().map(|(index, each)| module.definition(index, each)).collect();
    let has_trees =
        specs.iter().flat_map(|spec| spec.inputs.iter().chain(&spec.outputs)).any(|v| v.sort() == Sort::Tree);
    let exports = has_trees
        .then_some("Tree (..)")
        .into_iter()
        .chain(functions[..specs[0].outputs.len()].iter().map(String::as_str));
    let trees = [(has_trees, TREES), (body.contains("isLeaf "), IS_LEAF)]
        .map(|(is_used, text)| if is_used { text } else { "" });
    let code = trees.concat() + &body;
    format!(
        "-- Extracted by sortilege from a checked proof.\nmodule Synthesized ({}) where\n\n\
         import Prelude ({})\n{code}",
        exports.format(", "),
        imports(&code).join(", "),
    )
}

/// Only what the code uses, since all else of the prelude might clash with a user's names.
fn imports(code: &str) -> Vec<&'static str> {
    let lines = code.lines().map(|line| line.split("-- ").next().unwrap_or(line));
    let words = lines.flat_map(|line| line.split([' ', '(', ')', ','])).collect_vec();
    let used = PRELUDE.iter().filter(|(_, uses)| uses.iter().any(|word| words.contains(word)));
    used.map(|&(import, _)| import).collect()
}

fn upper_first(name: &str) -> String {
    name.chars().take(1).flat_map(char::to_uppercase).chain(name.chars().skip(1)).collect()
}

struct Module<'a> {
    algorithm: &'a Algorithm,
    names: Names,
    /// For each definition, the function that computes all its outputs.
    joints: Vec<String>,
}

fn signature(name: &str, spec: &Spec, outputs: &[Expr]) -> String {
    let kind = |variable: &Expr| match variable.sort() {
        Sort::List => "[a]".to_owned(),
        Sort::Tree => "Tree a".to_owned(),
        Sort::Bool => "Bool".to_owned(),
        _ => "a".to_owned(),
    };
    let context = if spec.inputs.iter().any(|input| input.sort().has_elements()) { "Ord a => " } else { "" };
    format!(
        "{name} :: {context}{}\n",
        spec.inputs.iter().map(kind).chain([tuple(outputs.iter().map(kind))]).join(" -> ")
    )
}

impl Module<'_> {
    fn definition(&self, index: usize, definition: &Definition) -> String {
        let (spec, joint, rules) = (&definition.spec, &self.joints[index], definition.rules());
        let comment = commented(&Notation::Ascii.spec(spec), "--");
        let mut text = format!("\n{comment}{}", signature(joint, spec, &spec.outputs));
        for patterns in rules.iter().map(|rule| &rule.patterns).unique() {
            let (own, others): (Vec<_>, Vec<_>) = rules.iter().partition(|rule| rule.patterns == *patterns);
            let is_last_resort = others.iter().all(|other| !pattern::overlap(&other.patterns, patterns));
            text += &self.equation(joint, &own, is_last_resort);
        }
        if rules.is_empty() {
            text += &format!("{joint} = {joint} -- No input meets the precondition.\n");
        }
        // Functions synthesized together are computed together, and each is a part of that.
        for output in (0..spec.outputs.len()).filter(|_| spec.outputs.len() > 1 && index == 0) {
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
            text += &format!("\n{}", signature(&name, spec, &spec.outputs[output..=output]));
            text += &format!("{name}{args} = let {pattern} = {joint}{args} in {result}\n");
        }
        text
    }

    /// The rules that have the same patterns. A call that they share is bound once.
    /// If no other equation matches the same values, the last guard needs no test.
    fn equation(&self, joint: &str, rules: &[&RewriteRule], is_last_resort: bool) -> String {
        let branches = rules
            .iter()
            .copied()
            .into_group_map_by(|rule| rule.branch)
            .into_values()
            .sorted_by_key(|own| own[0].branch)
            .collect_vec();
        let mut writer = Writer { module: self, scope: self.names.clone(), bound: Vec::new() };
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
                None => format!(" = {result}"),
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
        self.algorithm.position(function.spec)
    }

    /// The calls that are computed together with this one, itself included.
    fn siblings(&self, call: Expr) -> Vec<Expr> {
        self.callee(call).map_or_else(Vec::new, |index| self.algorithm.definitions[index].spec.results(call.args()))
    }
}

struct Writer<'a> {
    module: &'a Module<'a>,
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
        let mut apply = |head: &str, args: &[Expr]| {
            format!("{head}{}", args.iter().map(|&arg| format!(" {}", self.term(arg, true))).join(""))
        };
        let text = match (expr.op(), expr.args()) {
            (Op::Var(name, ..), _) => return self.scope.of(Kind::Local, name),
            (Op::Construct(Constructor::Nil), _) => return "[]".to_owned(),
            (Op::Construct(Constructor::Cons), &[head, tail]) => {
                format!("{} : {}", self.term(head, false), self.term(tail, false))
            }
            (Op::Construct(constructor), []) => return format!("{constructor:?}"),
            (Op::Construct(constructor), args) => apply(&format!("{constructor:?}"), args),
            (Op::Eq, &[left, right]) if right.is_empty_collection() => {
                apply(if right.sort() == Sort::List { "null" } else { "isLeaf" }, &[left])
            }
            (Op::Not, &[inner]) if inner.op() == Op::Eq && inner.arg(0).sort() == Sort::Elem => {
                self.infix(" /= ", inner.args())
            }
            (Op::Not, args) => apply("not", args),
            (Op::Eq, args) => self.infix(" == ", args),
            (Op::Le, args) => self.infix(" <= ", args),
            (Op::Lt, args) => self.infix(" < ", args),
            (Op::And, args) => self.infix(" && ", args),
            (Op::Or, args) => self.infix(" || ", args),
            (_, args) => {
                let module = self.module;
                let head = module.callee(expr).map_or("", |index| &module.joints[index]);
                format!("{head}{}", args.iter().map(|&arg| format!(" {}", self.term(arg, true))).join(""))
            }
        };
        if tight { format!("({text})") } else { text }
    }

    fn infix(&mut self, symbol: &str, args: &[Expr]) -> String {
        args.iter().map(|&arg| self.term(arg, arg.op() == Op::Or)).join(symbol)
    }
}
