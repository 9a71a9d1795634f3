//! What people write that the language does not have, and how to state it instead.

use std::ops::Range;

use super::Diagnostic;

pub const INDEXING: &str = "define a `function` that drops `n` elements, and write `Drop[n, X] = a :: Drop[n + 1, X]`";
pub const NO_SORT_VARIABLES: &str =
    "the language has no sort variables: `Elem` stands for any ordered type, as in `data Option = None | Some[Elem]`";
pub const NO_TUPLES: &str =
    "the language has no tuples: give a spec several outputs, or declare `data Pair = Both[Elem, List]`";
pub const DIFFERENCE: &str = "add to the other side instead: `M[X] = {a} + M[V]` for `M[V] = M[X] - {a}`";

/// For text that begins with an operator where none can stand.
pub fn operator(text: &str) -> Option<&'static str> {
    Some(match text.chars().next()? {
        '+' if text.starts_with("++") => {
            "define `function Append[List, List] -> List`; if the order does not matter, write `M[X] + M[Y]`"
        }
        '-' | '−' if !text.starts_with("->") => {
            "numbers are only added: write `k + 1 = n` for `k = n - 1`, or match on the pattern `n + 1`"
        }
        '*' | '^' => "numbers are only added: write `n + n` for `2 * n`, or define a `function` for the product",
        '|' if !text.starts_with("||") => "write `or` between formulas, and `Size[X]` for the length of `X`",
        '<' if text.starts_with("<>") => "`<>` is the empty list; write `!=` between terms that differ",
        ':' if !text.starts_with("::") && !text.starts_with(":=") => "an element is put before a list by `::`",
        _ => return None,
    })
}

/// For a word that other languages have in their formulas.
pub fn word(word: &str) -> Option<&'static str> {
    Some(match word {
        "let" | "where" => "a value is named by `let x := t in ...`, with one name and no pattern",
        "match" | "case" | "switch" => "take a value apart with the clauses of a `function` or a `predicate`",
        "if" | "when" | "otherwise" => "a clause has no guard: after `:=`, write `if F then s else t`",
        "using" | "proof" => "what you know of a proof goes after `by`, at the end of a spec or a lemma",
        "decreases" => "leave it out: each recursive call must pass a proper part of a pattern, as `n` is of `n + 1`",
        "div" | "mod" => return character("/"),
        "xor" => "write `not (F iff G)`",
        "notin" => "write `not in`",
        "len" | "length" | "Len" | "Length" => "the length of `X` is `Size[X]`",
        "nil" | "Nil" => "the empty list is `<>`",
        _ => return None,
    })
}

/// For a word that begins a declaration in other languages.
pub fn declaration(word: &str) -> Option<&'static str> {
    Some(match &*word.to_lowercase() {
        "import" | "include" | "open" | "use" => "a file stands alone: paste in the definitions that it needs",
        "sort" | "variable" => NO_SORT_VARIABLES,
        "data" | "type" | "datatype" | "enum" | "struct" | "inductive" => "write `data Option = None | Some[Elem]`",
        "function" | "fun" | "fn" | "func" | "def" | "definition" | "fixpoint" => {
            "write `function Name[List] -> Nat`, and then its clauses"
        }
        "pred" => "write `predicate`",
        "lemma" | "theorem" | "corollary" | "proposition" => "write `lemma Name[X: List]`, and then `ensures`",
        "method" | "procedure" => "write `spec Name[X: List] -> V: List`, and then `ensures`",
        _ => return None,
    })
}

/// For text that begins with a character that is no part of the language.
pub fn character(text: &str) -> Option<&'static str> {
    Some(match text.chars().next()? {
        '%' if text[1..].trim_start().starts_with(|c: char| c.is_alphabetic() || c == '%') => {
            "a comment begins with `#`; for a remainder, name it and state it by addition: `q + q + r = n and r < 2`"
        }
        '/' | '%' | '÷' => {
            "the language has no division; name the quotient and state it by addition: `q + q <= n and n <= q + q + 1`"
        }
        '×' => return operator("*"),
        '\\' => "the language has no difference; write `M[X] = {a} + M[V]`, or use `forall`",
        ';' => "nothing ends a clause or a statement; join formulas with `and`, and begin a comment with `#`",
        '–' | '—' => "this is a dash, as a word processor makes of `--`; a comment begins with `#`",
        '’' | '′' => "a prime is the plain `'`",
        '@' | '⧺' => return operator("++"),
        '.' => "the language has no fields or methods; take a value apart with the patterns of a `function`",
        '∪' | '∩' | '⊆' | '⊂' => {
            "the language has no sets; write `forall x (x in V implies x in X)` and the like"
        }
        _ => return None,
    })
}

/// For a sort that other languages have.
pub fn sort(word: &str) -> Option<&'static str> {
    Some(match &*word.to_lowercase() {
        "int" | "integer" | "natural" | "number" => "write `Nat` to count and add, or `Elem` only to compare",
        "boolean" | "prop" => "write `Bool`",
        "array" | "seq" | "vec" | "set" => "write `List`; `M[X]` is the multiset of its elements",
        _ if word.chars().count() == 1 => NO_SORT_VARIABLES,
        _ => return None,
    })
}

pub fn constructor_as_variable(word: &str, span: Range<usize>) -> Diagnostic {
    Diagnostic::new(span, format!("`{word}` is a constructor")).with_help("choose another name for the variable")
}
