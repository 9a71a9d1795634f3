//! Text as people really save it, and text that is safe to show.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::UnicodeNormalization;

use crate::syntax::is_line_break;

/// The largest spec, theme or settings file, in bytes.
pub const MAX_TEXT: u64 = 1 << 20;

#[derive(Debug, thiserror::Error)]
#[error("cannot read {name}: {cause}")]
pub struct ReadError {
    name: String,
    cause: Cause,
}

#[derive(Debug, thiserror::Error)]
enum Cause {
    #[error("there is no such file")]
    Missing,
    #[error("it is a folder; name a file in it")]
    Folder,
    #[error("it is larger than the limit of {} MB", .0 >> 20)]
    TooLarge(u64),
    #[error("it is not a text file; save it as plain text")]
    Binary,
    #[error(transparent)]
    Io(io::Error),
}

impl ReadError {
    pub(super) fn too_large(name: &str, limit: u64) -> Self {
        Self { name: sanitize(name).into_owned(), cause: Cause::TooLarge(limit) }
    }

    fn io(name: &str, error: io::Error) -> Self {
        let cause = match error.kind() {
            io::ErrorKind::NotFound => Cause::Missing,
            io::ErrorKind::IsADirectory => Cause::Folder,
            _ => Cause::Io(error),
        };
        Self { name: sanitize(name).into_owned(), cause }
    }
}

/// Reads a small file in any usual encoding, with `\n` for every line end.
pub fn read_text(path: &Path) -> Result<String, ReadError> {
    read_up_to(path, MAX_TEXT)
}

pub(super) fn read_up_to(path: &Path, limit: u64) -> Result<String, ReadError> {
    let name = path.to_string_lossy();
    let file = File::open(path).map_err(|error| ReadError::io(&name, error))?;
    match file.metadata().map_or(0, |metadata| metadata.len()) {
        length if length > limit => Err(ReadError::too_large(&name, limit)),
        length => read_into(Vec::with_capacity(length as usize + 1), file, &name, limit),
    }
}

/// As `read_text`, from a stream of at most `limit` bytes that messages call `name`.
pub fn read_from(stream: impl Read, name: &str, limit: u64) -> Result<String, ReadError> {
    read_into(Vec::new(), stream, name, limit)
}

fn read_into(mut bytes: Vec<u8>, stream: impl Read, name: &str, limit: u64) -> Result<String, ReadError> {
    stream.take(limit + 1).read_to_end(&mut bytes).map_err(|error| ReadError::io(name, error))?;
    if bytes.len() as u64 > limit {
        return Err(ReadError::too_large(name, limit));
    }
    let text = decode(bytes).filter(|text| !text.contains('\0'));
    let text = text.ok_or_else(|| ReadError { name: sanitize(name).into_owned(), cause: Cause::Binary })?;
    // DOS tools end a file with Ctrl-Z, and joined files may begin with several byte-order marks.
    let core = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    Ok(if core.len() == text.len() && !text.contains('\r') { text } else { unify_line_ends(core) })
}

fn decode(bytes: Vec<u8>) -> Option<String> {
    let utf32 = |unit: fn([u8; 4]) -> u32| {
        bytes.chunks(4).map(|chunk| char::from_u32(unit(chunk.try_into().ok()?))).collect::<Option<String>>()
    };
    // Without a mark, UTF-16 shows by the zero half of the ASCII character that comes first.
    let encoding = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] => return utf32(u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] => return utf32(u32::from_be_bytes),
        [1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, ..] => Some(UTF_16BE),
        _ => Encoding::for_bom(&bytes).map(|(encoding, _)| encoding),
    };
    Some(match encoding {
        Some(encoding) => encoding.decode(&bytes).0.into_owned(),
        None => String::from_utf8(bytes).unwrap_or_else(|error| mixed(error.as_bytes())),
    })
}

/// Reads each line as UTF-8 if it is that, else as Windows-1252: two editors may have had the file.
fn mixed(bytes: &[u8]) -> String {
    let lines = bytes.split_inclusive(|&byte| byte == b'\n');
    lines
        .map(|line| str::from_utf8(line).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(line).0, Cow::from))
        .collect()
}

fn unify_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// With `\n` for whatever an editor shows as a line break.
pub(super) fn unify_line_breaks(text: &str) -> String {
    text.replace("\r\n", "\n").replace(is_line_break, "\n")
}

/// A typed or pasted spec or call, with one spelling for each line break and each accented letter.
pub fn tidy(text: &str) -> String {
    let text = unify_line_breaks(text.trim_start_matches('\u{feff}'));
    if text.is_ascii() { text } else { text.nfc().collect() }
}

/// One line that cannot command a terminal: control characters are spelled out, as in `\u{1b}`.
pub fn sanitize(text: &str) -> Cow<'_, str> {
    escape(text, is_control)
}

/// As `sanitize`, keeping line breaks.
pub fn sanitize_lines(text: &str) -> Cow<'_, str> {
    escape(text, |c| c != '\n' && is_control(c))
}

/// The marks that reorder text count too, since they can make a statement read as another.
fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn escape(text: &str, is_unsafe: impl Fn(char) -> bool) -> Cow<'_, str> {
    if !text.contains(&is_unsafe) {
        return text.into();
    }
    let mut safe = String::new();
    for c in text.chars() {
        if is_unsafe(c) { safe.extend(c.escape_default()) } else { safe.push(c) }
    }
    safe.into()
}
