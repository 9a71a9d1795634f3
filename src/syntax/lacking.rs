//! What people write that the language does not have, and how to state it instead.

use std::ops::Range;

use super::Diagnostic;

pub const INDEXING: &str = "define a `function` that drops `n` elements, and write `Drop[n, X] = a :: Drop[n + 1, X]`";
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
        _ => return None,
    })
}

/// For text that begins with a character that is no part of the language.
pub fn character(text: &str) -> Option<&'static str> {
    Some(match text.chars().next()? {
        '/' if text.starts_with("//") || text.starts_with("/*") => "a comment begins with `#`",
        '/' if text.starts_with("/\\") => "the connectives are `and`, `or` and `not`",
        '/' if text.starts_with("/=") => "write `!=`",
        '%' if text[1..].trim_start().starts_with(|c: char| c.is_alphabetic() || c == '%') => {
            "a comment begins with `#`; for a remainder, name it and state it by addition: `q + q + r = n and r < 2`"
        }
        '/' | '%' | '÷' => {
            "the language has no division; name the quotient and state it by addition: `q + q <= n and n <= q + q + 1`"
        }
        '×' => return operator("*"),
        '\\' if !text.starts_with("\\/") => {
            "the language has no difference; write `M[X] = {a} + M[V]`, or use `forall`"
        }
        '&' | '!' | '~' | '\\' => "the connectives are `and`, `or` and `not`",
        '@' | '⧺' => return operator("++"),
        '.' => "the language has no fields or methods; take a value apart with the patterns of a `function`",
        '∪' | '∩' | '⊆' | '⊂' => {
            "the language has no sets; write `forall x (x in V implies x in X)` and the like"
        }
        _ => return None,
    })
}

pub fn constructor_as_variable(word: &str, span: Range<usize>) -> Diagnostic {
    Diagnostic::new(span, format!("`{word}` is a constructor")).with_help("choose another name for the variable")
}
