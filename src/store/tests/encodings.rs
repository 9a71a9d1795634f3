//! Files as people save them, and files that are not what they should be.

use std::fs::{self, File};

use tempfile::tempdir;

use super::{V1, load, message, settings};
use crate::store::format::MAX_STATE;
use crate::store::text::MAX_TEXT;
use crate::store::{Document, OpenError, open};

fn opened(name: &str, bytes: &[u8]) -> Result<Document, OpenError> {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join(name), bytes).unwrap();
    open(&folder.path().join(name), settings())
}

fn savings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let mut all = vec![encoding_rs::WINDOWS_1252.encode(text).0.into_owned()];
    all.extend([text, &marked].into_iter().flat_map(|it| [utf16(it, u16::to_le_bytes), utf16(it, u16::to_be_bytes)]));
    let breaks = ["\r\n", "\r", "\u{b}", "\u{c}", "\u{85}", "\u{2028}", "\u{2029}"];
    all.extend(breaks.map(|to| text.replace('\n', to).into_bytes()));
    let respelled = [("  ", "\t"), ("  ", "\u{a0}")];
    all.extend(respelled.map(|(from, to)| text.replace(from, to).into_bytes()));
    all.extend([marked.into_bytes(), text.trim_end().into()]);
    all
}

#[test]
fn specs_and_states_mean_the_same_however_they_are_saved() {
    let spec = "# Déjà vu\nspec Trié[X: List] -> V: List\n  ensures M[V] = M[X]\n";
    let state = V1.replace("first", "tête_é");
    for (name, text) in [("Été.SPEC", spec), ("Été.RON", &state)] {
        let specs = |bytes: &[u8]| opened(name, bytes).unwrap_or_else(|e| panic!("{e}")).workspace.file().specs.clone();
        let expected = specs(text.as_bytes());
        savings(text).iter().for_each(|bytes| assert_eq!(specs(bytes), expected));
    }
}

#[test]
fn an_accent_may_be_a_character_of_its_own() {
    let document = opened("f.spec", "spec Trie\u{301}[] -> p: Bool ensures p".as_bytes()).unwrap();
    assert_eq!(document.workspace.file().specs[0].name.as_str(), "Trié");
    let composed = load(&V1.replace("first", "tête")).unwrap();
    let decomposed = load(&V1.replace("first", "te\u{302}te")).unwrap();
    assert_eq!(decomposed.to_text(None), composed.to_text(None));
}

#[test]
fn what_is_no_spec_is_named_for_what_it_is() {
    let folder = tempdir().unwrap();
    for (refusal, expected) in [
        (opened("f.spec", b""), "is empty; write a spec"),
        (opened("f.spec", b"# soon\n"), "holds no spec; write a spec"),
        (opened("f.spec", b"PK\x03\x04\0\0"), "not a text file"),
        (open(folder.path(), settings()), "is a folder; name a file"),
        (open(&folder.path().join("f.spec"), settings()), "no such file"),
    ] {
        let refusal = message(refusal);
        assert!(refusal.contains(expected), "{refusal}");
    }
}

#[test]
fn a_file_past_its_limit_is_refused() {
    let folder = tempdir().unwrap();
    for (name, limit) in [("f.spec", MAX_TEXT), ("f.ron", MAX_STATE)] {
        File::create(folder.path().join(name)).unwrap().set_len(limit + 1).unwrap();
        assert!(message(open(&folder.path().join(name), settings())).contains("larger than the limit"));
    }
}

#[test]
fn control_characters_never_reach_a_message() {
    for refusal in [
        opened("\u{1b}[2J.spec", "spec \u{1b}[2J \u{9b}".as_bytes()),
        opened("\u{1b}[2J.spec", b""),
        load(&V1.replacen("name: \"Sort\"", "name: \"\\u{1b}[2J\"", 1)),
        load(&V1.replacen("Cover(\"X0\"", "Cover(\"\u{1b}[2J\"", 1)),
    ] {
        let refusal = message(refusal);
        assert!(!refusal.contains(|c: char| c != '\n' && c.is_control()), "{refusal:?}");
    }
}

#[test]
fn a_state_with_too_many_entries_or_too_long_a_formula_is_refused_briefly() {
    let long = V1.replacen("Restate(\"", &format!("Restate(\"{}", "true and ".repeat(300_000)), 1);
    for text in [format!("({}", ",".repeat(16_000_001)), long] {
        let refusal = message(load(&text));
        assert!(refusal.len() < 300 && refusal.contains("limit"));
    }
}

#[test]
fn any_ron_of_the_format_loads_and_comments_mean_nothing() {
    let mut document = load(V1).unwrap();
    document.spec_path = None;
    document.marks.history = vec!["version: 99\u{a0}// \" /*".to_owned()];
    let text = document.to_text(None).replace("\\u{a0}", "\u{a0}");
    let body = &text[text.find("(\n").unwrap()..];
    let starts = [
        "/* c */",
        "/* a /* nested */ \" */ ",
        "// version: 99\n",
        "// a \" and a\u{a0}space\n\u{a0}",
        "#![enable(implicit_some)]\n",
        "# ! [enable(implicit_some)] /* ] */ #![enable(unwrap_newtypes)] State // (\n",
        "State",
        "// a break that RON does not know\u{2028}",
        "// and another\u{c}",
    ];
    let respelled = [
        ("version: 2,", "version /* 99 */ : 0x2, /* version: 99, \" */"),
        ("version: 2,", "r#version: 2,"),
        ("\"version: 99\u{a0}// \\\" /*\"", "r#\"version: 99\u{a0}// \" /*\"#"),
    ];
    let last = body.replacen("version: 2,", "", 1).trim_end().trim_end_matches(')').to_owned() + "version: 2) // end";
    let texts = starts.map(|start| format!("{start}{body}")).into_iter().chain([last]);
    for variant in texts.chain(respelled.map(|(from, to)| body.replacen(from, to, 1))) {
        assert_ne!(variant, body);
        let loaded = opened("f.ron", variant.as_bytes()).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(loaded.to_text(None), document.to_text(None));
    }
    assert!(message(load("// version: 1\n(novel: [(version: 1)], version /**/: 99)")).contains("newer version"));
    let spec = opened("f.spec", b"#![enable(x)] (a comment)\nspec F[] -> p: Bool ensures p").unwrap();
    assert_eq!(spec.workspace.file().specs.len(), 1);
}

#[test]
fn a_comment_of_another_language_does_not_make_a_spec_a_state() {
    for comment in ["(* Sorting *)", "\n(** Sorting *)", "/* Sorting */", "// Sorting", "(*)*)"] {
        let refusal = message(opened("f.spec", format!("{comment}\nspec F[] -> p: Bool ensures p").as_bytes()));
        assert!(refusal.contains("a comment begins with `#`") && refusal.matches("error:").count() == 1, "{refusal}");
    }
}
