//! What each release wrote still opens whole, and what is written now changes only with the version.

use std::collections::BTreeSet;
use std::fs;

use itertools::Itertools;
use serde_reflection::{ContainerFormat, Samples, Tracer, TracerConfig};

use super::round_trip::reloaded;
use super::{files, load};
use crate::kernel::Rule;
use crate::search::{Outcome, Tactic};
use crate::store::format::{ActionRow, Fold, MoveState, Node, State, VERSION};
use crate::store::{Document, layout};
use crate::testing::project;

fn kept(name: &str) -> String {
    fs::read_to_string(project().join("tests/formats").join(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
}

fn verdicts(Document { workspace, .. }: &Document) -> String {
    let verdict = |spec| match workspace.outcome(spec) {
        Outcome::Proved(_) => "proved",
        Outcome::Refuted(_) => "refuted",
        Outcome::Unknown { .. } => "unknown",
    };
    workspace.specs().map(|spec| format!("{} {}", workspace[spec].spec.name, verdict(spec))).join(", ")
}

/// Each field and variant with its type, each tactic, and each word of the spec language.
fn vocabulary() -> BTreeSet<String> {
    let (mut tracer, samples) = (Tracer::new(TracerConfig::default()), Samples::new());
    // The registry is refused if an enum is missing here.
    tracer.trace_type::<Rule>(&samples).unwrap();
    tracer.trace_type::<ActionRow>(&samples).unwrap();
    tracer.trace_type::<MoveState>(&samples).unwrap();
    tracer.trace_type::<Node>(&samples).unwrap();
    tracer.trace_type::<Fold>(&samples).unwrap();
    tracer.trace_type::<State>(&samples).unwrap();
    let entries = |(name, container): (String, ContainerFormat)| match container {
        ContainerFormat::Struct(fields) => {
            fields.iter().map(|field| format!("field {name}.{} {}", field.name, shape(&field.value))).collect()
        }
        ContainerFormat::Enum(variants) => {
            variants.values().map(|each| format!("variant {name}.{} {}", each.name, shape(&each.value))).collect()
        }
        other => vec![format!("type {name} {}", shape(&other))],
    };
    let tactics = Tactic::all().map(|tactic| format!("tactic {}", tactic.key()));
    tracer.registry().unwrap().into_iter().flat_map(entries).chain(tactics).chain(crate::syntax::vocabulary()).collect()
}

fn shape(format: &impl serde::Serialize) -> String {
    serde_json::to_string(format).unwrap().replace('"', "").to_lowercase()
}

#[test]
fn the_vocabulary_changes_only_with_the_version() {
    let name = format!("tests/formats/v{VERSION}.vocabulary");
    let listed = fs::read_to_string(project().join(&name)).unwrap_or_default();
    let (listed, now): (BTreeSet<String>, _) = (listed.lines().map(str::to_owned).collect(), vocabulary());
    assert!(
        listed == now,
        "If a release writes version {VERSION}, leave {name} as it is: raise `VERSION`, and add a list and a state for \
         the new one.\nNot listed:\n{}\nNo longer read:\n{}",
        now.difference(&listed).join("\n"),
        listed.difference(&now).join("\n")
    );
}

#[test]
fn there_is_a_file_of_each_version() {
    for version in 1..=VERSION {
        assert_eq!(layout::read(&kept(&format!("v{version}.ron"))).unwrap().version, version);
    }
}

#[test]
fn every_kept_file_is_saved_again_with_all_that_it_held() {
    for path in files("tests/formats", "ron") {
        let text = fs::read_to_string(&path).unwrap();
        let saved = reloaded(&load(&text).unwrap_or_else(|error| panic!("{path:?}: {error}"))).to_text(None);
        let (old, new) = (layout::read(&text).unwrap(), layout::read(&saved).unwrap());
        assert_eq!(new.version, VERSION);
        let content = |state: &State| {
            let moves = state.moves.iter().map(|row| (row.goal, &row.subgoals, row.by_hand, row.state, &row.steps));
            let marks = (&state.notes, &state.bookmarks, &state.folds, state.selection, &state.history);
            format!("{:?}", (&state.lemmas, moves.collect_vec(), marks))
        };
        assert!(content(&new) == content(&old), "{path:?}");
        let tried = |state: &State| {
            let keys = |run: &str| {
                let (first, last) = run.split_once('-').unwrap_or((run, run));
                state.tactics[first.parse().unwrap()..=last.parse().unwrap()].to_vec()
            };
            let each =
                state.goals.iter().flat_map(|row| row.tried.0.split(' ').flat_map(keys).map(|key| (row.id, key)));
            each.filter(|(_, key)| Tactic::from_key(key).is_some()).collect::<BTreeSet<_>>()
        };
        assert!(tried(&new) == tried(&old), "{path:?}");
    }
}

#[test]
fn the_files_of_version_1_hold_every_form() {
    let texts = files("tests/formats", "ron").into_iter().map(|path| fs::read_to_string(path).unwrap());
    let all: String = texts.filter(|text| layout::read(text).unwrap().version == 1).collect();
    let forms = "evaluations: posed: counterexample: by_hand: tried: Split( Fix( Pruned Retracted";
    forms.split(' ').for_each(|form| assert!(all.contains(form), "{form}"));
    for table in ["notes", "bookmarks", "folds", "history"] {
        assert!(all.contains(&format!("{table}: [\n")), "{table}");
    }
}

#[test]
fn the_verdicts_are_those_that_the_releases_gave() {
    for (name, expected) in [
        ("v1-a3cac46.ron", "Insert proved, Pick refuted, Cut unknown"),
        ("v1-4c38591.ron", "Counts proved, Commutes refuted, Half proved, Own proved, Mode unknown"),
        ("v1-4c38591-search.ron", "Counts proved, Commutes refuted, Half proved, Mode unknown"),
        ("v2.ron", "Counts proved, Commutes refuted, Half proved, Own proved, Mode unknown"),
    ] {
        assert_eq!(verdicts(&load(&kept(name)).unwrap()), expected, "{name}");
    }
}

#[test]
fn a_comment_of_version_1_ends_where_it_did() {
    for name in ["v1-a3cac46-comments.ron", "v1-4c38591-comments.ron"] {
        let text = kept(name);
        let document = reloaded(&load(&text).unwrap());
        assert_eq!(verdicts(&document), "Same proved", "{name}");
        assert_eq!(document.workspace.file().specs[0].ensures.conjuncts().len(), 2);
        // In version 2 the same lines state more, for which it has no proof.
        assert!(load(&text.replacen("version: 1", "version: 2", 1)).is_err(), "{name}");
    }
}
