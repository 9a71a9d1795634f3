//! Writes one function. Values are moved, and cloned only where they are needed again.
//!
//! With at most one recursive call on a branch, the function is a loop. It goes down saving what each
//! level will need, and then finishes the levels in reverse, so its depth costs no native stack.

use itertools::Itertools;

use super::lower::{Block, Fold};
use super::{kind, tuple};
use crate::export::names::{Kind, Names};
use crate::logic::{Constructor, Expr, Name, Op, Role, Sort};

pub struct Writer<'a> {
    /// The name of each definition's function.
    functions: &'a [String],
    names: Names,
    /// The definition whose calls become jumps; nothing outside the descending loop.
    looping: Option<usize>,
    /// What is left to do after each kind of recursive call: the sorts saved, and the code.
    frames: Vec<(Vec<Sort>, String)>,
    /// Variables that go by another's name, as those saved in a frame do.
    aliases: Vec<(Expr, Expr)>,
    /// Stands for `<>`, where an expression is at hand that saves an allocation.
    spare: Vec<String>,
    /// The methods of `List` that the code calls.
    used: &'a mut Vec<&'static str>,
}

/// Marks where a frame is built, until it is known whether there is more than one kind.
const FRAME: &str = "Frame::Then";

/// The commonest frame, which can be finished for all levels at once.
const PREPEND: &str = "result.0.push(saved);\nresult";

impl<'a> Writer<'a> {
    pub fn new(functions: &'a [String], names: Names, used: &'a mut Vec<&'static str>) -> Self {
        Self { functions, names, looping: None, frames: Vec::new(), aliases: Vec::new(), spare: Vec::new(), used }
    }

    /// The parameter list and the body.
    pub fn function(mut self, own: usize, parameters: &[Expr], block: &Block) -> (String, String) {
        let fold = block.as_fold(own, parameters);
        let (needed, is_loop) = (block.needs(), block.calls_of(own) == 1 && fold.is_none());
        let needed = fold.as_ref().map_or(needed, |fold| [fold.base.needs(), vec![fold.list]].concat());
        let declared = parameters.iter().map(|&each| {
            format!("{}: {}", self.binder(each, if is_loop { parameters } else { &needed }), kind(each.sort(), "List"))
        });
        let declared = declared.collect_vec().join(", ");
        if let Some(fold) = fold {
            return (declared, self.fold(&fold));
        }
        if !is_loop {
            return (declared, self.block(block));
        }
        self.looping = Some(own);
        let (start, current) = (self.binders(parameters, parameters), self.binders(parameters, &needed));
        let descent = format!("loop {{\nlet {current} = args;\n{}\n}}", self.block(block));
        let lengths = parameters
            .iter()
            .filter(|each| each.sort() == Sort::List)
            .map(|&each| format!("{}.len()", self.name(each)))
            .collect_vec();
        let waiting = if lengths.is_empty() {
            "Vec::new()".to_owned()
        } else {
            format!("Vec::with_capacity({})", lengths.join(" + "))
        };
        self.used.extend((!lengths.is_empty() && !self.frames.is_empty()).then_some("len"));
        let opening = format!("let mut waiting = {waiting};\nlet mut args = {start};\nlet mut result = ");
        let body = match &self.frames.clone()[..] {
            [] => format!("let mut args = {start};\n{descent}"),
            [(_, code)] if code == PREPEND => {
                let descent = descent.lines().map(without_variant).join("\n");
                format!("{opening}{descent};\nresult.0.extend(waiting.into_iter().rev());\nresult")
            }
            [(sorts, code)] => {
                let saved = self.saved_names(sorts);
                let descent = descent.lines().map(without_variant).join("\n");
                format!(
                    "{opening}{descent};\nwhile let Some({}) = waiting.pop() {{\nresult = {{\n{code}\n}};\n}}\nresult",
                    tuple(saved)
                )
            }
            frames => {
                let generic =
                    if frames.iter().flat_map(|(sorts, _)| sorts).any(|sort| sort.has_elements()) { "<T>" } else { "" };
                let variants = frames.iter().enumerate().map(|(n, (sorts, _))| {
                    format!("Then{n}({}),", sorts.iter().map(|&sort| kind(sort, "List")).join(", "))
                });
                let variants = variants.collect_vec().join("\n");
                let arms = frames.iter().enumerate().map(|(n, (sorts, code))| {
                    format!("{FRAME}{n}({}) => {{\n{code}\n}}", self.saved_names(sorts).join(", "))
                });
                format!(
                    "enum Frame{generic} {{\n{variants}\n}}\n{opening}{descent};\n\
                     while let Some(frame) = waiting.pop() {{\nresult = match frame {{\n{}\n}};\n}}\nresult",
                    arms.format("\n")
                )
            }
        };
        (declared, body)
    }

    /// A list keeps its last element first, which is the order that a fold takes them in.
    fn fold(&mut self, fold: &Fold) -> String {
        let list = self.name(fold.list);
        if let Block::Return(results) = fold.base {
            let empties = results.iter().filter(|result| result.constructor() == Some(Constructor::Nil)).count();
            self.spare = vec![format!("List(Vec::with_capacity({list}.0.len()))"); empties];
        }
        let start = match self.block(fold.base) {
            line if !line.contains('\n') => line,
            lines => format!("{{\n{lines}\n}}"),
        };
        self.spare.clear();
        let needed = fold.step.needs();
        let (head, below) = (self.binder(fold.head, &needed), self.binders(fold.results, &needed));
        let step = format!("result = {{\nlet {below} = result;\n{}\n}};", self.block(fold.step));
        format!("let mut result = {start};\nfor {head} in {list}.0 {{\n{step}\n}}\nresult")
    }

    fn name(&mut self, variable: Expr) -> String {
        let name = variable.substitute(&self.aliases).name().unwrap_or(Name::new("v"));
        if name.as_str() == "saved #0" {
            // Reserved, as `PREPEND` spells it.
            return "saved".to_owned();
        }
        self.names.like(Kind::Local, name, name.as_str().split(' ').next().unwrap_or_default())
    }

    fn method(&mut self, subject: Expr, name: &'static str) -> &'static str {
        self.used.extend((subject.sort() == Sort::List).then_some(name));
        name
    }

    fn binder(&mut self, variable: Expr, needed: &[Expr]) -> String {
        if needed.contains(&variable) { self.name(variable) } else { "_".to_owned() }
    }

    fn binders(&mut self, variables: &[Expr], needed: &[Expr]) -> String {
        tuple(variables.iter().map(|&variable| self.binder(variable, needed)))
    }

    fn saved_names(&mut self, sorts: &[Sort]) -> Vec<String> {
        sorts.iter().enumerate().map(|(index, &sort)| self.name(standard("saved", index, sort))).collect()
    }

    /// Terms from left to right; `later` are the variables needed after them.
    fn terms(&mut self, terms: &[Expr], later: &[Expr]) -> Vec<String> {
        let mut uses = terms.iter().flat_map(|term| term.pieces()).chain(later.iter().copied()).collect_vec();
        terms.iter().map(|&term| self.term(term, &mut uses)).collect()
    }

    fn term(&mut self, term: Expr, uses: &mut Vec<Expr>) -> String {
        let Some(constructor) = term.constructor() else {
            uses.remove(0);
            let is_shared = term.sort() != Sort::Bool && uses.contains(&term);
            return self.name(term) + if is_shared { ".clone()" } else { "" };
        };
        let fields = term.args().iter().map(|&field| self.term(field, uses)).join(", ");
        match constructor {
            Constructor::Nil => {
                self.spare.pop().unwrap_or_else(|| format!("List::<T>::{}()", self.method(term, "new")))
            }
            Constructor::Cons => format!("List::{}({fields})", self.method(term, "cons")),
            Constructor::Leaf => "Tree::<T>::Leaf".to_owned(),
            Constructor::Node => format!("Tree::node({fields})"),
            Constructor::True | Constructor::False => term.to_string(),
        }
    }

    fn test(&mut self, test: Expr) -> String {
        match (test.op(), test.args()) {
            (Op::Not, &[inner]) if inner.op() == Op::Eq && inner.arg(0).sort() == Sort::Elem => {
                self.test(inner).replace("==", "!=")
            }
            (Op::Not, &[inner]) if matches!(inner.op(), Op::Le | Op::Lt) => format!("!({})", self.test(inner)),
            (Op::Not, &[inner]) => format!("!{}", self.test(inner)),
            (Op::Eq, &[left, right]) if right.is_empty_collection() => match left.constructor() {
                Some(_) => (left == right).to_string(),
                None => format!("{}.{}()", self.name(left), self.method(left, "is_empty")),
            },
            (Op::Eq, &[left, right]) => format!("{} == {}", self.name(left), self.name(right)),
            (Op::Le, &[left, right]) => format!("{} <= {}", self.name(left), self.name(right)),
            (Op::Lt, &[left, right]) => format!("{} < {}", self.name(left), self.name(right)),
            _ => self.terms(&[test], &[]).join(""),
        }
    }

    fn block(&mut self, block: &Block) -> String {
        match block {
            Block::Call { definition, args, results, rest } if self.looping == Some(*definition) => {
                self.jump(args, results, rest)
            }
            Block::Call { definition, args, results, rest } => {
                let needed = rest.needs();
                let call = format!("{}({})", self.functions[*definition], self.terms(args, &needed).join(", "));
                match &**rest {
                    Block::Return(returned) if returned == results => self.leave(call),
                    _ => format!("let {} = {call};\n{}", self.binders(results, &needed), self.block(rest)),
                }
            }
            Block::Match(subject, arms) => {
                let method = if subject.sort() == Sort::Bool {
                    String::new()
                } else {
                    format!(".{}()", self.method(*subject, "split"))
                };
                let mut text = format!("match {}{method} {{\n", self.name(*subject));
                for (pattern, arm) in arms {
                    let pattern = match pattern.args() {
                        [] if subject.sort() == Sort::Bool => pattern.to_string(),
                        [] if matches!(arm, Block::Return(results) if results.iter().any(|result| result.contains(*pattern)))
                            && subject.sort() == Sort::List =>
                        {
                            self.spare = vec!["empty".to_owned()];
                            "Err(empty)".to_owned()
                        }
                        [] => "Err(_)".to_owned(),
                        fields => format!("Ok({})", self.binders(fields, &arm.needs())),
                    };
                    text += &match self.block(arm) {
                        line if !line.contains('\n') => format!("{pattern} => {},\n", line.trim_end_matches(';')),
                        lines => format!("{pattern} => {{\n{lines}\n}}\n"),
                    };
                }
                text + "}"
            }
            Block::If(test, yes, no) => {
                let opening = format!("if {} {{\n{}\n}} else ", self.test(*test), self.block(yes));
                if matches!(**no, Block::If(..)) {
                    opening + &self.block(no)
                } else {
                    format!("{opening}{{\n{}\n}}", self.block(no))
                }
            }
            Block::Return(results) => {
                let value = tuple(self.terms(results, &[]));
                self.leave(value)
            }
            Block::Unreachable => "panic!(\"the input breaks the precondition\")".to_owned(),
        }
    }

    fn leave(&self, value: String) -> String {
        if self.looping.is_some() { format!("break {value};") } else { value }
    }

    /// A recursive call inside the loop: saves what `rest` needs, and goes round again.
    fn jump(&mut self, args: &[Expr], results: &[Expr], rest: &Block) -> String {
        if matches!(rest, Block::Return(returned) if returned == results) {
            return format!("args = {};", tuple(self.terms(args, &[])));
        }
        let needed = rest.needs();
        let saved = needed.iter().copied().filter(|variable| !results.contains(variable)).collect_vec();
        let next = tuple(self.terms(args, &saved));
        let values = self.terms(&saved, &[]).join(", ");

        // With standard names, continuations that do the same read the same and share a frame.
        let rename = |stem: &'static str| move |(index, &old): (usize, &Expr)| (old, standard(stem, index, old.sort()));
        self.aliases = saved
            .iter()
            .enumerate()
            .map(rename("saved"))
            .chain(results.iter().enumerate().map(rename("below")))
            .collect();
        let looping = self.looping.take();
        let is_prepending = matches!((rest, &saved[..], results), (Block::Return(returned), &[head], &[tail])
            if head.sort() == Sort::Elem && tail.sort() == Sort::List && returned[..] == [Expr::construct(Constructor::Cons, [head, tail])]);
        let code = match is_prepending {
            true => PREPEND.to_owned(),
            false => format!("let {} = result;\n{}", self.binders(results, &needed), self.block(rest)),
        };
        (self.looping, self.aliases) = (looping, Vec::new());
        let frame = (saved.iter().map(|variable| variable.sort()).collect(), code);
        let number = self.frames.iter().position(|known| *known == frame).unwrap_or_else(|| {
            self.frames.push(frame);
            self.frames.len() - 1
        });
        format!("args = {next};\nwaiting.push({FRAME}{number}({values}));")
    }
}

fn standard(stem: &str, index: usize, sort: Sort) -> Expr {
    Expr::var(Name::new(&format!("{stem} #{index}")), sort, Role::Constant)
}

/// With one kind of frame, the saved values need no variant around them.
fn without_variant(line: &str) -> String {
    match line.strip_prefix(&format!("waiting.push({FRAME}0(")).and_then(|rest| rest.strip_suffix("));")) {
        Some(values) => {
            format!("waiting.push({});", tuple(values.split(", ").filter(|value| !value.is_empty()).map(str::to_owned)))
        }
        None => line.to_owned(),
    }
}
