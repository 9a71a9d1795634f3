//! The one function that the search may need and a file may lack: without it, no lemma could say that a list is
//! built backwards.

use std::sync::Arc;

use crate::logic::{Clause, Constructor, Expr, Name, Role, Sort, Symbol, Theory};
use crate::syntax::SpecFile;

/// `Onto[X, Y]` is `X` reversed, and then `Y`.
fn onto(name: Name, sort: Sort) -> Option<Symbol> {
    let (ends, links): (Vec<Constructor>, Vec<Constructor>) =
        sort.constructors().iter().partition(|head| head.fields().is_empty());
    let (&[end], &[link]) = (&ends[..], &links[..]) else { return None };
    let tail = link.recursive_fields().next().filter(|_| !sort.is_branching())?;
    let variable = |name: String, sort: Sort| Expr::var(Name::new(&name), sort, Role::Plain);
    let field =
        |(place, &own): (usize, &Sort)| variable(format!("{}{place}", if own.is_data() { "X" } else { "x" }), own);
    let (fields, rest): (Vec<Expr>, _) =
        (link.fields().iter().enumerate().map(field).collect(), variable("Y".to_owned(), sort));
    let (mut symbol, cell) =
        (Symbol::new(name, vec![sort; 2], sort, Vec::new()), Expr::construct(link, fields.clone()));
    let body = symbol.applied(&[fields[tail], cell.substitute(&[(fields[tail], rest)])]);
    symbol.clauses = vec![
        Clause { patterns: vec![Expr::construct(end, []), rest], body: rest },
        Clause { patterns: vec![cell, rest], body },
    ];
    Some(symbol)
}

/// The function that `completed` gave a sort.
pub fn reversal(theory: &Theory, sort: Sort) -> Option<&Symbol> {
    theory.symbols().iter().rfind(|symbol| symbol.result == sort && onto(symbol.name, sort).as_ref() == Some(symbol))
}

/// Adds one for each list that is wanted within a bound, and that a function extends but none appends to.
pub fn completed(mut file: SpecFile) -> SpecFile {
    for sort in
        file.specs.iter().filter(|spec| spec.cost.is_some()).flat_map(|spec| &spec.outputs).map(|output| output.sort())
    {
        let makers = || file.theory.symbols().iter().filter(|symbol| symbol.result == sort);
        let is_lacking =
            makers().any(|own| own.parameters.contains(&sort)) && makers().all(|own| own.parameters != [sort; 2]);
        let is_free = |name: &Name| {
            let constructors = file.theory.constructors().map(|head| Name::new(head.name()));
            let mut taken = file.specs.iter().flat_map(|spec| spec.names()).chain(constructors);
            file.theory.symbol(*name).is_none() && !taken.any(|own| own == *name)
        };
        let name = (0..).map(|primes| Name::new(&format!("Onto{}", "'".repeat(primes)))).find(is_free);
        if let Some(symbol) = name.filter(|_| is_lacking).and_then(|name| onto(name, sort)) {
            // A refused definition leaves the theory as it was.
            let name = symbol.name;
            file.hidden.extend(Arc::make_mut(&mut file.theory).define(symbol).ok().map(|()| name));
        }
    }
    file
}
