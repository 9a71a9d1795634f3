//! What is saved comes back, from this version and from older ones.

use fastrand::Rng;

use super::{SORT, V1, algorithms, files, fresh, load, message, settings};
use crate::search::{GoalId, LemmaId, MoveId, Outcome, Presence, Settings, Status};
use crate::store::format::VERSION;
use crate::store::halves::Halves;
use crate::store::{Document, Place, open};

pub fn reloaded(document: &Document) -> Document {
    let text = document.to_text(None);
    let again = load(&text).unwrap_or_else(|error| panic!("{error}"));
    assert!(again.to_text(None) == text, "the bytes differ");
    assert_eq!(again.marks, document.marks);
    let moves = |it: &Document| it.workspace.moves().iter().map(|m| (m.by_hand, m.presence)).collect::<Vec<_>>();
    assert_eq!(moves(&again), moves(document));
    assert_eq!(algorithms(&again.workspace), algorithms(&document.workspace));
    again
}

fn steer(Document { workspace, marks, .. }: &mut Document, rng: &mut Rng) {
    let goal = GoalId(rng.usize(..workspace.goals().len()));
    let id = rng.choice(0..workspace.moves().len()).map(MoveId);
    let place =
        id.filter(|_| rng.bool()).map_or(Place::Goal(goal), |id| Place::Step(id, workspace[id].steps.len() - 1));
    let text: String =
        (0..6).filter_map(|_| rng.choice("a\"\\\n\r\0\u{1b}é\u{a0})/'".chars().collect::<Vec<_>>())).collect();
    match (rng.u8(..8), id) {
        (0 | 1, _) => {
            if let Some(proposal) = rng.choice(workspace.proposals(goal)) {
                workspace.attach(goal, proposal, true).unwrap();
            }
        }
        (2, Some(id)) => workspace.set_presence(id, [Presence::Pruned, Presence::Retracted][rng.usize(..2)]),
        (3, _) => {
            marks.notes.insert(place, text);
            marks.folds.insert(place, rng.bool());
        }
        (4, _) => {
            marks.bookmarks.insert(place);
            marks.history.push(text);
            marks.selection = Some(place);
        }
        _ => (0..20).for_each(|_| _ = workspace.advance()),
    }
}

#[test]
fn any_steered_search_saves_loads_and_saves_to_the_same_bytes() {
    let sources = [
        SORT,
        include_str!("../../../proofs/trees/insert.spec"),
        include_str!("../../../proofs/impossible/strict-sort.spec"),
        include_str!("../../../tests/specs/quick/neighbour-insert.spec"),
        "spec Côté[x0: Elem, X': List, p: Bool] -> q: Bool ensures q iff p and forall x (x in X' implies x0 < x)",
    ];
    for seed in 0..20 {
        let (mut rng, mut document) = (Rng::with_seed(seed as u64), fresh(sources[seed % sources.len()]));
        reloaded(&document);
        (0..40).for_each(|_| steer(&mut document, &mut rng));
        reloaded(&document);
    }
}

#[test]
fn a_search_saved_midway_reaches_the_same_algorithms() {
    for source in [SORT, include_str!("../../../proofs/paper/merge.spec")] {
        let mut whole = fresh(source);
        whole.workspace.run();
        assert_eq!(whole.workspace.status(LemmaId(0)), Status::Proved);
        let mut resumed = fresh(source);
        while (0..37).all(|_| resumed.workspace.advance()) {
            resumed = reloaded(&resumed);
        }
        assert_eq!(algorithms(&resumed.workspace), algorithms(&whole.workspace));
    }
}

#[test]
fn format_1_keeps_its_meaning() {
    let Document { workspace, marks, .. } = reloaded(&load(V1).unwrap());
    assert!(algorithms(&workspace)[0].contains(&"Sort[a :: U] = Insert[a, Sort[U]]".to_owned()));
    assert!(matches!(workspace.outcome(LemmaId(1)), Outcome::Proved(_)));
    assert!(matches!(workspace.outcome(LemmaId(2)), Outcome::Refuted(_)));
    assert_eq!([2, 27].map(|id| workspace[MoveId(id)].presence), [Presence::Pruned, Presence::Retracted]);
    assert!(workspace[MoveId(3)].by_hand);
    assert_eq!(marks.notes[&Place::Step(MoveId(3), 1)], "the \"key\" step");
    assert!(marks.bookmarks.contains(&Place::Goal(GoalId(7))) && !marks.folds[&Place::Goal(GoalId(3))]);
    assert_eq!((marks.selection, &*marks.history[0]), (Some(Place::Goal(GoalId(4))), "Sort[<3, 1, 2>]"));
}

#[test]
fn a_proof_needs_neither_the_tactics_that_found_it_nor_the_settings() {
    let limited = Settings { max_nodes: 1, ..settings() };
    let renamed = Document::from_state("f.ron", &V1.replace("tactic: \"", "tactic: \"old-"), limited).unwrap();
    assert_eq!(algorithms(&renamed.workspace), algorithms(&load(V1).unwrap().workspace));
}

#[test]
fn a_long_state_is_read_in_halves_and_loses_nothing() {
    let endless = "spec Cut[X: List, Y: List] -> V: List ensures M[V] = M[X] + M[Y] and IsSorted[V] and Size[V] <= 40";
    let mut document = Document::from_spec("f.spec", endless, Settings { max_nodes: 2500, ..settings() }).unwrap();
    document.workspace.run();
    document.marks.notes.insert(Place::Goal(GoalId(0)), "kept".to_owned());
    let text = document.to_text(None);
    assert!(Halves::of(&text).is_some_and(|halves| halves.read().is_some()), "{} bytes", text.len());
    reloaded(&document);
    let older = text.replacen(&format!("version: {VERSION},"), "version: 1,", 1);
    assert_eq!(Halves::of(&older).unwrap().read().unwrap().version, 1);

    let (start, end) = (text.find("  notes:").unwrap(), text.find("  bookmarks:").unwrap());
    let reordered =
        text.replace(&text[start..end], "").replace("  lemmas:", &format!("{}  lemmas:", &text[start..end]));
    assert_eq!(load(&reordered).unwrap().marks, document.marks);
    let twice = text.replace("  lemmas:", "  goals: [],\n  lemmas:");
    for malformed in
        [twice, text.replace("  moves: [", "  moves: [],\n  notes: ["), text.replace("]),\n    (id", "])\n    (id")]
    {
        assert!(Halves::of(&malformed).unwrap().read().is_none());
    }
    // The first of two faults is reported, whichever thread comes to one first.
    let forged = [700, 760].iter().fold(text.clone(), |text, id| {
        let steps = text.find(&format!("(id: {id}, goal")).and_then(|row| Some(row + text[row..].find('\n')?)).unwrap();
        format!("{}(Conclude, Absurd),{}", &text[..steps], &text[steps..])
    });
    assert!(message(load(&forged)).contains("move 700, step 0"));
    let line = text[..start].lines().count() + 1;
    assert!(message(load(&text.replace("  notes:", "  nots:"))).contains(&format!("f.ron:{line}:")));
}

#[test]
fn a_newer_format_says_so_whatever_else_it_holds() {
    let refusal = message(load("(version: 999, galaxy: {{"));
    assert!(refusal.contains("newer version of sortilege") && refusal.contains("update"), "{refusal}");
}

#[test]
fn each_conjecture_of_the_paper_has_a_saved_proof() {
    let specs = files("proofs/paper", "spec");
    assert!(!specs.is_empty());
    for spec in specs {
        let document = open(&spec.with_extension("ron"), settings()).unwrap();
        assert!(!document.spec_has_changed(), "{spec:?}");
        assert!(matches!(document.workspace.outcome(LemmaId(0)), Outcome::Proved(_)), "{spec:?}");
    }
}
