//! A declared sort: its inductive type, its equality, its elements and its extent.

use itertools::Itertools;

use super::Syntax;
use crate::export::coq::forms;
use crate::logic::{Constructor, Expr, Op, Role, Sort};

/// Every sort that has been mentioned, each after those of its fields.
pub fn render(syntax: &Syntax) -> String {
    fn visit(sort: Sort, found: &mut Vec<Sort>) {
        if matches!(sort, Sort::Declared(_)) && !found.contains(&sort) {
            let fields = sort.constructors().iter().flat_map(|constructor| constructor.fields());
            fields.filter(|&&field| field != sort).for_each(|&field| visit(field, found));
            found.push(sort);
        }
    }
    let (mut sorts, mut opened) = (Vec::new(), String::new());
    syntax.mentioned_sorts().into_iter().for_each(|sort| visit(sort, &mut sorts));
    let text = sorts.iter().map(|&sort| declaration(syntax, sort, &mut opened)).join("");
    if sorts.is_empty() { text } else { format!("{text}\nLtac open'data ::= cbn [M MT bag'count bag'size{opened}].\n") }
}

/// Adds to `opened` the functions that it defines by cases.
fn declaration(syntax: &Syntax, sort: Sort, opened: &mut String) -> String {
    let name = syntax.sort(sort);
    let constructors = sort.constructors().iter().map(|&constructor| {
        let fields = constructor.fields().iter().map(|&field| format!(" (_ : {})", syntax.sort(field))).join("");
        format!("\n  | {}{fields}", syntax.constructor(constructor))
    });
    let mut text = format!(
        "\nInductive {name} : Set :={}.\n\n\
         Lemma {name}'dec : forall one'side other'side : {name}, {{one'side = other'side}} + {{one'side <> other'side}}.\n\
         Proof. by'fields. Defined.\n#[local] Hint Resolve {name}'dec : known'facts.\n",
        constructors.format("")
    );
    let mut define = |suffix: &str, result: Sort, value: &dyn Fn(&[Expr]) -> Expr| {
        let arm = |&constructor: &Constructor| {
            let field = |(index, &field): (usize, &Sort)| forms::variable(&format!("f{index}"), field, Role::Constant);
            let fields = constructor.fields().iter().enumerate().map(field).collect_vec();
            let pattern = Expr::construct(constructor, fields.iter().copied());
            format!("  | {} => {}\n", syntax.term(pattern), syntax.term(value(&fields)))
        };
        let keyword = if sort.is_recursive() { "Fixpoint" } else { "Definition" };
        *opened += &format!(" {name}'{suffix}");
        text += &format!(
            "{keyword} {name}'{suffix} (the'value : {name}) : {} :=\n  match the'value with\n{}  end.\n",
            syntax.sort(result),
            sort.constructors().iter().map(arm).format("")
        );
    };
    if sort.has_elements() {
        define("M", Sort::Bag, &|fields| Expr::union(fields.iter().copied().filter(|f| f.sort().has_elements())));
    }
    if !sort.is_measured_by_size() {
        define("extent", Sort::Nat, &|fields| {
            let inside = fields.iter().filter(|field| field.sort().is_data()).map(|field| field.extent());
            Expr::new(Op::Sum, inside.chain([Expr::number(u32::from(!fields.is_empty()))]))
        });
    }
    text
}
