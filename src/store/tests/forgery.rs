//! An edited state is refused with its node and the reason, or what it proves is still true.

use fastrand::Rng;

use super::{V1, fresh, load, message};
use crate::algorithm::Runner;
use crate::search::{Outcome, Workspace};

#[test]
fn each_kind_of_edit_names_its_node_and_the_reason() {
    let witness = r#"Solve([("V*", "Insert[a0, Sort[U0]]")])"#;
    let induction = r#"Call("Sort", ["U0"])"#;
    let split = r#"(Split, Call("Lower", ["a0", "X0"])),
      (UseEquivalence, Restate("M[V*] = {a0} + M[Lower[a0, X0]] + M[Upper[a0, X0]] and IsSorted[V*]")),"#;
    for (from, to, node, reason) in [
        ("{a0} + M[Sort[U0]] and IsSorted[V*]", "{a0} + M[Sort[U0]]", "move 3, step 2", "does not follow"),
        (witness, r#"Solve([("V*", "a0 :: Sort[U0]")])"#, "move 23, step 1", "does not follow"),
        (witness, r#"Solve([("V*", "Sort[a0 :: U0]")])"#, "move 23, step 0", "justified calls"),
        (r#"["<>", "a0 :: U0"]"#, r#"["a0 :: U0"]"#, "move 0, step 0", "no case covers `<>`"),
        ("(CoverSet, Cover", "(Conclude, Cover", "move 0, step 0", "does not fit"),
        (induction, r#"Call("Nothing", ["U0"])"#, "move 3, step 1", "no lemma `Nothing`"),
        (induction, r#"Call("Sort", ["Z0"])"#, "move 3, step 1", "unknown variable `Z0`"),
        ("requires IsSorted[X] ensures M[V] = {a} + M[X]", "ensures M[V] = {a} + M[X]", "`Insert`", "does not follow"),
        ("M[V] = M[X] and IsSorted[V]\"", "M[V] = M[X] and IsFalling[V]\"", "`Sort`", "does not follow"),
        (split, r#"(Cascading, Call("Sort", ["X0"])),"#, "move 60", "would depend on itself"),
        ("(id: 1, goal: 3,", "(id: 1, goal: 4,", "move 1, step", "does not follow"),
        ("(id: 1, goal: 3,", "(id: 1, goal: 9999,", "move 1:", "out of range"),
        ("subgoals: [3, 4]", "subgoals: [4, 3]", "move 0:", "subgoals [3, 4]"),
        ("root: 25", "root: 26", "lemma `Insert`", "its root is goal 25"),
        ("root: 14,", "root: 14, proved: true,", "lemma `SmEq`", "claimed to be proved"),
        (r#"Some(["<>"])"#, r#"Some(["<1>"])"#, "lemma `first`", "not established"),
        ("(id: 0, tried", "(id: 9999, tried", "goal 9999", "out of range"),
        ("Step(3, 1)", "Step(3, 3)", "note at move 3, step 3", "out of range"),
    ] {
        let refusal = message(load(&V1.replacen(from, to, 1)));
        assert!(refusal.contains(node) && refusal.contains(reason), "{to}: {refusal}");
    }
}

#[test]
fn a_doubt_is_kept_only_if_sampling_bears_it_out() {
    let state = fresh("spec Head, Rest[X: List] -> a: Elem, V: List ensures {a} + M[V] = M[X]").to_text(None);
    for (input, is_kept) in [("<>", true), ("<1>", false), ("<1, 2, 3, 4, 5, 6, 7>", false)] {
        let edited = state.replacen("root: 0", &format!("root: 0, doubt: Some([\"{input}\"])"), 1);
        assert_eq!(load(&edited).unwrap().workspace.lemmas()[0].doubt.is_some(), is_kept, "{input}");
    }
}

#[test]
fn a_file_cut_short_says_so() {
    assert!(message(load(&V1[..V1.find("(id: 9,").unwrap()])).contains("cut short"));
}

fn mutate(text: &str, rng: &mut Rng) -> String {
    const KIN: [&[&str]; 5] = [
        &["a0", "b0", "c0"],
        &["U0", "X0", "Y0", "W0", "<>"],
        &[" <= ", " < ", " = ", " != ", " >= "],
        &[" and ", " or ", " implies "],
        &["0,", "1,", "2,", "5,", "18446744073709551615,"],
    ];
    let mut lines: Vec<String> = text.lines().map(str::to_owned).collect();
    let (at, other) = (rng.usize(..lines.len()), rng.usize(..lines.len()));
    match rng.u8(..12) {
        0 => drop(lines.remove(at)),
        1 => lines[at] = lines[other].clone(),
        _ => {
            let kin = KIN[rng.usize(..KIN.len())];
            let (from, to) = (kin[rng.usize(..kin.len())], kin[rng.usize(..kin.len())]);
            let Some((start, _)) = rng.choice(text.match_indices(from).collect::<Vec<_>>()).filter(|_| from != to)
            else {
                return mutate(text, rng);
            };
            return format!("{}{to}{}", &text[..start], &text[start + from.len()..]);
        }
    }
    lines.join("\n")
}

/// Runs each algorithm against the statement that the state shows, and counts the runs.
fn run_all(workspace: &Workspace, text: &str) -> usize {
    let mut runs = 0;
    for id in workspace.specs() {
        let Outcome::Proved(solution) = workspace.outcome(id) else { continue };
        let (spec, algorithm) = (&workspace[id].spec, solution.theorem.algorithm());
        assert_eq!(solution.theorem.spec(), spec);
        let (runner, function) = (Runner::new(&algorithm), spec.function(0));
        for input in (0..24).filter_map(|seed| runner.random_input(seed % 6, seed as u64)) {
            let results = runner.run(function, &input).unwrap().results;
            assert_eq!(runner.meets_spec(function, &input, &results), Some(true), "{input:?} in {text}");
            runs += 1;
        }
    }
    runs
}

#[test]
fn a_mutant_is_refused_or_its_algorithm_meets_the_statement_shown() {
    let originals = [
        include_str!("../../../proofs/paper/insert.ron"),
        include_str!("../../../proofs/paper/min-trim.ron"),
        include_str!("../../../proofs/paper/halves.ron"),
        include_str!("../../../proofs/paper/conc.ron"),
        include_str!("../../../proofs/paper/sort.ron"),
    ];
    let (mut refused, mut runs) = (0, 0);
    for seed in 0..1000 {
        let mutant = mutate(originals[seed % originals.len()], &mut Rng::with_seed(seed as u64));
        match load(&mutant) {
            Ok(document) => runs += run_all(&document.workspace, &mutant),
            Err(_) => refused += 1,
        }
    }
    assert!(refused > 100 && runs > 1000, "{refused} refused, {runs} runs");
}
