//! Text that looks other than it reads.

use super::{ensuring, formula, refusal};
use crate::syntax::{Notation, parse_file};

#[test]
fn every_line_break_ends_a_comment() {
    for end in ['\n', '\r', '\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}'] {
        assert_eq!(formula(&format!("p # why{end}and q")), formula("p and q"), "{end:?}");
        assert!(parse_file(&ensuring(&format!("p cost # why{end}O(n)"))).is_ok(), "{end:?}");
    }
}

#[test]
fn a_character_that_cannot_be_told_by_its_looks_is_named() {
    for (source, character) in [
        (ensuring("X\u{200d} = X"), "invisible character U+200D (zero width joiner)"),
        (ensuring("X\u{fe0f} = X"), "U+FE0F (variation selector)"),
        (ensuring("\u{425} = X"), "letter U+0425"),
        (ensuring("IsSorted\u{200c}[X]"), "U+200C"),
        (ensuring("Is\u{200b}Sorted[X]"), "U+200B (zero width space)"),
        (ensuring("p \u{202e}and q"), "U+202E (right-to-left override)"),
        (ensuring("p and\u{200d} q"), "U+200D"),
        ("lemma L[X\u{200d}: List] ensures X = X".to_owned(), "declared with the invisible character U+200D"),
        ("lemma L[X: List\u{3164}] ensures X = X".to_owned(), "U+3164 (Hangul filler)"),
    ] {
        let shown = refusal(&source).render("f", &source);
        assert!(shown.contains(character), "{shown}");
    }
}

#[test]
fn a_file_that_may_deceive_is_read_with_a_warning() {
    let warnings = |source: &str| parse_file(source).unwrap().warnings;
    for (source, warning) in [
        ("\nlemma L[] ensures true # \u{202e}eslaf dna", "comment on line 2 holds U+202E"),
        ("lemma L[] ensures true # \u{1b}[2K", "comment on line 1 holds U+001B"),
        ("lemma L[X: List,\nX\u{200d}: List] ensures X = X\u{200d}", "on line 2 looks like `X`"),
        ("predicate IsS\u{43e}rted[List] IsS\u{43e}rted[X] := true", "looks like `IsSorted`"),
    ] {
        assert!(matches!(&warnings(source)[..], [only] if only.contains(warning)), "{:?}", warnings(source));
    }
    assert_eq!(warnings("# שלום\u{200f}\nlemma Ж[l: Nat, I: Nat, می\u{200c}خواهم: Nat] ensures l ≤ l"), [""; 0]);
}

#[test]
fn exists_is_printed_as_it_is_written() {
    let text = "not exists x (x in X and exists y (x < y)) or not forall x (x in V)";
    assert_eq!(formula(text).to_string(), text);
    assert_eq!(Notation::Unicode.expr(formula("exists x (x in X)")), "∃x (x ∈ X)");
}
