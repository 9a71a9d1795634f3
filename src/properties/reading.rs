//! The parser reads what was written: whatever the brackets, and whatever the names.

use std::fs;
use std::time::Duration;

use fastrand::Rng;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::seeds;
use super::terms::{Composer, THEORY};
use crate::logic::tests::Language;
use crate::logic::{Constructor, Expr, Op};
use crate::search::{Settings, Status};
use crate::store::Document;
use crate::syntax::{Notation, is_in_prelude, parse_file};
use crate::testing::examples;

/// A second printer, which knows no precedence: it brackets every operand, and now and then anything else.
fn bracketed(expr: Expr, rng: &mut Rng) -> String {
    let parts = expr.args().iter().map(|&arg| bracketed(arg, rng)).collect_vec();
    let infix = |symbol: &str| format!("({})", parts.join(&format!(" {symbol} ")));
    let text = match expr.op() {
        _ if parts.is_empty() => expr.to_string(),
        Op::Construct(Constructor::Cons) => infix("::"),
        Op::Sum => infix("+"),
        Op::Eq => infix("="),
        Op::Le if rng.bool() => format!("({} >= {})", parts[1], parts[0]),
        Op::Le => infix("<="),
        Op::Lt => infix("<"),
        Op::In => infix("in"),
        Op::And => infix("and"),
        Op::Or => infix("or"),
        Op::Implies => infix("implies"),
        Op::Iff => infix(if rng.bool() { "iff" } else { "=" }),
        Op::Not => format!("(not {})", parts[0]),
        Op::If => format!("(if {} then {} else {})", parts[0], parts[1], parts[2]),
        // Its own brackets end it, so it needs none around it.
        Op::Forall => format!("forall {} ({})", expr.arg(0), parts[1]),
        Op::Bag => format!("{{{}}}", parts.join(", ")),
        _ => format!("{}[{}]", expr.to_string().split('[').next().unwrap(), parts.join(", ")),
    };
    if rng.u8(..5) == 0 { format!("({text})") } else { text }
}

#[test]
fn brackets_that_say_nothing_change_nothing() {
    let language = Language::new(THEORY);
    let variables = language.exprs("a | b0 | X | T | p | n | C | E | G | J* | O");
    for seed in seeds(1500) {
        let mut composer =
            Composer { rng: Rng::with_seed(seed), theory: &language.theory, variables: variables.clone() };
        // Chance alone seldom sets a quantifier just before `=`, where it must end at its own bracket.
        for formula in [composer.formula(5), Expr::new(Op::Iff, [composer.formula(2), composer.formula(1)])] {
            let texts =
                [Notation::Ascii.expr(formula), Notation::Unicode.expr(formula), bracketed(formula, &mut composer.rng)];
            texts.iter().for_each(|text| assert_eq!(language.expr(text), formula, "{text}"));
        }
    }
}

const RESERVED: &str = "spec lemma predicate function data cost O h log requires ensures true false not and or \
    implies iff forall exists in if then else Leaf Node M Size Elem List Tree Bool Nat _";
/// Names that the parser or the search might make up, and words of other scripts.
const ODD_NAMES: &str = "_1 _2 _0 X0 X00 U0 a0 V' V'' x' x0 x_ x0_ x U V W a b n L R Insert Merge Append Part \
    SortA pickA X0' S y क्रम ต้นไม้ col·la";

/// Every name of the file's own, consistently replaced.
fn renamed(source: &str, rng: &mut Rng) -> String {
    let mut supply = ODD_NAMES.split(' ').map(str::to_owned).collect_vec();
    rng.shuffle(&mut supply);
    let mut names: FxHashMap<String, String> = FxHashMap::default();
    let mut rename = |word: String| {
        let is_fixed = RESERVED.split_whitespace().contains(&&*word) || is_in_prelude(crate::logic::Name::new(&word));
        if is_fixed || !word.starts_with(char::is_alphabetic) {
            return word;
        }
        let count = names.len();
        names.entry(word).or_insert_with(|| supply.pop().unwrap_or_else(|| format!("name{count}0"))).clone()
    };
    let line = |line: &str| {
        let line = line.split('#').next().unwrap();
        // The `n` of a bound is no name.
        let (code, bound) = line.split_at(line.find("cost O").unwrap_or(line.len()));
        let runs = code.chars().chunk_by(|&c| c.is_alphanumeric() || c == '_' || c == '\'');
        runs.into_iter().map(|(_, run)| rename(run.collect())).join("") + bound
    };
    source.lines().map(line).join("\n")
}

/// Of the search, and again once it is saved and checked.
fn verdicts(source: &str) -> Vec<(Status, bool)> {
    let settings = Settings { timeout: Duration::MAX, ..Settings::default() };
    let mut document = Document::from_spec("a", source, settings.clone()).unwrap_or_else(|e| panic!("{source}\n{e}"));
    document.workspace.run();
    let saved =
        Document::from_state("a", &document.to_text(None), settings).unwrap_or_else(|e| panic!("{source}\n{e}"));
    let workspace = &saved.workspace;
    workspace.specs().map(|spec| (workspace.status(spec), workspace[spec].refutation.is_some())).collect()
}

#[test]
fn names_change_no_verdict() {
    let paths = examples();
    for seed in seeds(24) {
        let mut rng = Rng::with_seed(seed);
        let source = fs::read_to_string(rng.choice(&paths).unwrap()).unwrap();
        let other = renamed(&source, &mut rng);
        assert_eq!(verdicts(&other), verdicts(&source), "{other}");
    }
}

#[test]
fn a_wildcard_is_no_variable_that_can_be_written() {
    for name in ["_0", "_1", "_2"] {
        let source = format!(
            "predicate AtMost[Elem, List, Elem] AtMost[{name}, _, b] := {name} <= b
             spec F[a: Elem, b: Elem] -> r: Bool ensures r and AtMost[a, <>, b]"
        );
        assert_eq!(verdicts(&source), [(Status::Failed, true)], "{name}");
        assert!(Document::from_spec("a", &source.replacen(name, "a", 1), Settings::default()).is_err(), "{name}");
    }
}

/// Whatever is done to a file, reading on past its mistakes ends, and blames no place twice.
#[test]
fn a_damaged_file_gets_errors_in_order() {
    const JUNK: [&str; 24] = [
        "", "", "", "(", ")", "[", "]", ",", ":=", "->", "<", "|", "--", "(*", "$", "\u{200b}", "spec", "data",
        "function", "ensures", "cost", "if", "forall", "\nfoo",
    ];
    let sources = examples().into_iter().map(|path| fs::read_to_string(path).unwrap()).collect_vec();
    let mut refused = 0;
    for seed in seeds(1500) {
        let mut rng = Rng::with_seed(seed);
        let source = rng.choice(&sources).unwrap();
        let mut pieces = source.split_inclusive([' ', '[', ']', '\n']).collect_vec();
        for _ in 0..rng.usize(1..6) {
            let (at, piece) = (rng.usize(..pieces.len()), *rng.choice(&pieces).unwrap());
            pieces[at] = if rng.bool() { piece } else { rng.choice(JUNK).unwrap() };
        }
        let damaged = pieces.concat();
        let Err(errors) = parse_file(&damaged) else { continue };
        let shown = errors.render("f", &damaged);
        let place = |line: &str| line.split_once("--> f:")?.1.split(':').map(|n| n.parse().unwrap()).collect_tuple();
        let places: Vec<(usize, usize)> = shown.lines().filter_map(place).collect();
        assert!(places.is_sorted() && shown.split("\n\n").all_unique(), "{shown}");
        assert!(
            damaged.contains('?') || !shown.contains("`?`"),
            "what stands in for a mistake is never shown: {shown}"
        );
        refused += 1;
    }
    assert!(refused > 1000);
}
