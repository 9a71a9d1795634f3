//! A certificate for Coq: the functions, each spec as a theorem about them, and its proof.
//!
//! Nothing is searched for again. `script` and `path` follow the kernel's steps, `replay` follows its
//! record of each entailment, and both give refutations, which `terms` writes down.

mod forms;
mod laws;
mod part;
mod path;
mod refutation;
mod replay;
mod script;
mod terms;
mod text;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use self::laws::Laws;
use self::part::Part;
use self::text::{Syntax, data, symbols};
use crate::deadline;
use crate::export::Unsupported;
use crate::kernel::Theorem;
use crate::telling::nickname;

pub const PRELUDE: &str =
    concat!(include_str!("../../../assets/prelude.v"), "\n", include_str!("../../../assets/tactics.v"));

/// A refutation is as deep as it is long.
const STACK: usize = 512 << 20;

pub fn check_stem(stem: &str) -> Result<(), Unsupported> {
    if stem.starts_with(char::is_alphabetic) && stem.chars().all(|c| c.is_alphanumeric() || c == '_') {
        return Ok(());
    }
    let mend = "Coq takes the file's name for a module's: use letters, digits and _, and begin with a letter.";
    Err(Unsupported(mend.to_owned()))
}

/// One certificate for some theorems of one file.
pub fn render(theorems: &[&Theorem]) -> Result<String, Unsupported> {
    std::thread::scope(|scope| {
        let writer = std::thread::Builder::new()
            .stack_size(STACK)
            .spawn_scoped(scope, deadline::inherited(|| certificate(theorems)));
        let written =
            writer.map_err(|error| Unsupported(format!("the certificate cannot be written: {error}")))?.join();
        written.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn with_lemmas(theorem: &Theorem) -> impl Iterator<Item = &Theorem> {
    theorem.lemmas().iter().map(|lemma| &**lemma).chain([theorem])
}

fn certificate(wanted: &[&Theorem]) -> Result<String, Unsupported> {
    let theory = wanted.first().ok_or_else(|| Unsupported("nothing is proved".to_owned()))?.theory();
    let all =
        wanted.iter().flat_map(|each| with_lemmas(each)).unique_by(|&each| std::ptr::from_ref(each)).collect_vec();
    // The theorems that were asked for have the highest numbers, so they keep their names.
    let places = all.iter().chain(wanted).enumerate();
    let numbers: FxHashMap<_, _> = places.map(|(place, &each)| (std::ptr::from_ref(each), place)).collect();
    let number = |theorem: &Theorem| numbers[&std::ptr::from_ref(theorem)];
    let (syntax, mut laws) = (Syntax::default(), Laws::default());
    let (mut parts, mut checks) = (String::new(), String::new());
    for &theorem in &all {
        syntax.speak_of(with_lemmas(theorem).map(|each| (each.spec().name, number(each))).collect());
        parts += &Part::new(&syntax, theorem).render(&mut laws)?;
        if number(theorem) >= all.len() {
            checks += &format!("Print Assumptions {}.\n", syntax.theorem(theorem.spec().name));
        }
    }
    let definitions = symbols::render(&syntax, theory);
    let sealed = theory.symbols().iter().filter(|symbol| syntax.mentions(symbol.name));
    let unsealed = sealed.map(|symbol| format!("Transparent {}.\n", syntax.symbol(symbol.name))).join("");
    let text = syntax.finish(&format!("{}{definitions}{parts}\n{unsealed}{checks}", data::render(&syntax)), PRELUDE)?;
    // Such a name ends in the spec's, which may have letters that a certificate does not.
    let names = wanted.iter().filter_map(|theorem| nickname(theorem)).filter(|name| name.is_ascii());
    let remarks = names.map(|name| format!(" It proves a form of {name}.")).join("");
    Ok(format!(
        "(* Extracted by sortilege from a checked proof. The last theorem states the spec.{remarks} *)\n\n{PRELUDE}{text}"
    ))
}
