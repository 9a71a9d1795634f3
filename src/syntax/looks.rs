//! Characters that make a text look other than it reads: line breaks, invisible ones, and letters that look alike.

use unicode_security::skeleton;

/// Whatever an editor may show as the end of a line: Unicode's mandatory breaks.
pub fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\u{b}' | '\u{c}' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// A text up to its first line break.
pub fn first_line(text: &str) -> &str {
    &text[..text.find(is_line_break).unwrap_or(text.len())]
}

/// Whether only spaces stand before a place on its line.
pub fn starts_line(text: &str, place: usize) -> bool {
    text[..place].chars().rfind(|&c| is_line_break(c) || !c.is_whitespace()).is_none_or(is_line_break)
}

/// Unicode's default-ignorable characters, which are drawn as nothing, and controls that are no spaces.
pub fn is_invisible(c: char) -> bool {
    (c.is_control() && !c.is_whitespace())
        || matches!(c, '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{115f}' | '\u{1160}' | '\u{17b4}' | '\u{17b5}')
        || matches!(c, '\u{180b}'..='\u{180f}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}')
        || matches!(c, '\u{2060}'..='\u{206f}' | '\u{3164}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}' | '\u{ffa0}')
        || matches!(c, '\u{1bca0}'..='\u{1bca3}' | '\u{1d173}'..='\u{1d17a}' | '\u{e0000}'..='\u{e0fff}')
}

/// Whether it can move or hide the text around it, in an editor or on a terminal.
pub fn rearranges(c: char) -> bool {
    matches!(c, '\u{8}' | '\u{1b}' | '\u{9b}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// As in `U+200D (zero width joiner)`.
pub fn described(c: char) -> String {
    let name = match c {
        '\u{8}' => "backspace",
        '\u{1b}' => "escape",
        '\u{ad}' => "soft hyphen",
        '\u{34f}' => "combining grapheme joiner",
        '\u{200b}' => "zero width space",
        '\u{200c}' => "zero width non-joiner",
        '\u{200d}' => "zero width joiner",
        '\u{200e}' => "left-to-right mark",
        '\u{200f}' => "right-to-left mark",
        '\u{202d}' => "left-to-right override",
        '\u{202e}' => "right-to-left override",
        '\u{2060}' => "word joiner",
        '\u{feff}' => "byte-order mark",
        '\u{61c}' | '\u{202a}'..='\u{202c}' | '\u{2066}'..='\u{2069}' => "a control of writing direction",
        '\u{115f}' | '\u{1160}' | '\u{3164}' | '\u{ffa0}' => "Hangul filler",
        '\u{fe00}'..='\u{fe0f}' | '\u{e0100}'..='\u{e01ef}' => "variation selector",
        _ if c.is_control() => "a control character",
        _ if is_invisible(c) => "a formatting character",
        _ => return format!("U+{:04X} (`{c}`)", u32::from(c)),
    };
    format!("U+{:04X} ({name})", u32::from(c))
}

/// What is the same for names that look the same.
pub fn appearance(name: &str) -> String {
    skeleton(&name.replace(is_invisible, "")).collect()
}

/// The character that tells a name from another, in words, if `name` is the one that has it.
pub fn oddity(name: &str, other: &str) -> Option<String> {
    let is_odd = |&c: &char| !c.is_ascii() && name.matches(c).count() > other.matches(c).count();
    let odd = name.chars().filter(is_odd).min_by_key(|&c| !is_invisible(c))?;
    Some(format!("the {} {}", if is_invisible(odd) { "invisible character" } else { "letter" }, described(odd)))
}
