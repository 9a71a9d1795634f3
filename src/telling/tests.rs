//! Proofs of facts in words.

use std::sync::Arc;
use std::time::Duration;

use itertools::Itertools;

use super::{Block, Detail, blocks, detail, plain, sentence};
use crate::kernel::{Action, Definitions, Inference, Proof, Rule, Sequent, Step, Theorem};
use crate::search::{Settings, Workspace};
use crate::syntax::{Notation, parse_file};

const LISTS: &str = "
function Append[List, List] -> List
  Append[<>, Y] := Y
  Append[a :: U, Y] := a :: Append[U, Y]
function Reverse[List] -> List
  Reverse[<>] := <>
  Reverse[a :: U] := Append[Reverse[U], <a>]
function Insert[Elem, List] -> List
  Insert[a, <>] := <a>
  Insert[a, b :: U] := if a <= b then a :: b :: U else b :: Insert[a, U]
";

const APPEND_LAWS: &str = "
lemma AppendAssociative[X: List, Y: List, Z: List] ensures Append[Append[X, Y], Z] = Append[X, Append[Y, Z]]
lemma AppendEmpty[X: List] ensures Append[X, <>] = X
";

const NUMBERS: &str = "
function Plus[Nat, Nat] -> Nat
  Plus[0, n] := n
  Plus[m + 1, n] := Plus[m, n] + 1
predicate AtMost[Nat, Nat]
  AtMost[0, n] := true
  AtMost[m + 1, 0] := false
  AtMost[m + 1, n + 1] := AtMost[m, n]
";

/// That of the last lemma.
fn theorem(source: &str) -> Arc<Theorem> {
    let settings = Settings { timeout: Duration::MAX, ..Settings::default() };
    let mut workspace = Workspace::new(parse_file(source).unwrap(), settings).unwrap();
    workspace.run();
    workspace.best_solution(workspace.specs().last().unwrap()).expect("a proof").theorem
}

fn text(blocks: &[Block]) -> String {
    let lines = |block: &Block| match block {
        Block::Title(title) | Block::Section(title) => vec![title.clone()],
        Block::Paragraph(spans) => vec![plain(spans, Notation::Ascii)],
        Block::Numbered(_, formula) => vec![formula.to_string()],
        Block::Chain(start, links) => (links.iter())
            .map(|link| {
                format!("{} {} | {}", link.sign(Notation::Ascii), link.term, plain(&link.reason, Notation::Ascii))
            })
            .fold(vec![start.to_string()], |lines, line| [lines, vec![line]].concat()),
        Block::Rules(rules) => rules.iter().map(|rule| rule.text(Notation::Ascii)).collect(),
    };
    blocks.iter().flat_map(lines).join("\n")
}

#[track_caller]
fn assert_tells(source: &[&str], parts: &[&str]) -> String {
    let told = text(&blocks(&theorem(&source.concat()), Detail::Brief));
    parts.iter().for_each(|part| assert!(told.contains(part), "no\n{part}\nin\n{told}"));
    told
}

/// The step that concludes the last lemma at once, after an instance of the first on its own inputs if there are two.
fn concluded(source: &str) -> Arc<Inference> {
    let file = parse_file(source).unwrap();
    let mut at = Sequent::initial(&Definitions::new(file.theory.clone()), file.specs.last().unwrap()).unwrap();
    if let [callee, _] = &file.specs[..] {
        let action = Action::Call { callee: callee.clone(), args: at.arguments().to_vec() };
        at = Inference::new(&at, Step { rule: Rule::Lemma, action }).unwrap().premises()[0].clone();
    }
    Inference::new(&at, Step { rule: Rule::Conclude, action: Action::Conclude }).unwrap()
}

fn argued(source: &[&str]) -> String {
    text(&detail(&concluded(&source.concat())).expect("a step that the kernel accepts"))
}

#[test]
fn append_is_associative_as_in_a_textbook() {
    let lemma = APPEND_LAWS.lines().nth(1).unwrap();
    let proof = "
Proof. By induction on X.
Case 1. X = <>. We have
Append[Append[<>, Y], Z]
= Append[<>, Append[Y, Z]] | by the definition of Append
Case 2. X = a :: U. The induction hypothesis gives Append[Append[U, Y], Z] = Append[U, Append[Y, Z]]. We have
Append[Append[a :: U, Y], Z]
= a :: Append[Append[U, Y], Z] | by the definition of Append
= a :: Append[U, Append[Y, Z]] | by the induction hypothesis
= Append[a :: U, Append[Y, Z]] | by the definition of Append
QED.";
    let told = assert_tells(&[LISTS, lemma], &["Proof of AppendAssociative", proof]);
    assert!(["lgorithm", "ynthesis", "to be found"].iter().all(|word| !told.contains(word)), "{told}");
}

#[test]
fn a_chain_cites_lemmas_whose_proofs_follow() {
    let lemma = "lemma Turn[X: List, Y: List] ensures Reverse[Append[X, Y]] = Append[Reverse[Y], Reverse[X]]";
    let chain = "
Reverse[Append[a :: U, Y]]
= Append[Reverse[Append[U, Y]], a :: <>] | by the definitions of Append and Reverse
= Append[Append[Reverse[Y], Reverse[U]], a :: <>] | by the induction hypothesis
= Append[Reverse[Y], Append[Reverse[U], a :: <>]] | by the lemma AppendAssociative
= Append[Reverse[Y], Reverse[a :: U]] | by the definition of Reverse
";
    assert_tells(&[LISTS, APPEND_LAWS, lemma], &[chain, "| by the lemma AppendEmpty", "\nLemma: AppendAssociative\n"]);
}

#[test]
fn a_users_addition_commutes_by_conjectured_lemmas_with_proofs_of_their_own() {
    let lemma = "lemma Commutes[m: Nat, n: Nat] ensures Plus[m, n] = Plus[n, m]";
    let told = assert_tells(
        &[NUMBERS, lemma],
        &[" + 1 | by the induction hypothesis\n", "| by the definition of Plus", "| by the lemma "],
    );
    for name in told.lines().filter_map(|line| line.split_once("| by the lemma ")).map(|(_, name)| name) {
        assert!(told.contains(&format!("\nLemma: {name}\n")), "{told}");
    }
    assert!(!told.contains("follows from"), "{told}");
}

#[test]
fn an_equivalence_has_a_chain_too() {
    let lemmas = "lemma Tail[x: Elem, a: Elem, U: List, Y: List] ensures x in Append[U, Y] iff x in U or x in Y
        lemma Whole[x: Elem, a: Elem, U: List, Y: List] ensures x in Append[a :: U, Y] iff x in a :: U or x in Y";
    let chain = "x0 in Append[a0 :: U0, Y0]
iff x0 = a0 or x0 in Append[U0, Y0] | by the definitions of Append and membership
iff x0 = a0 or (x0 in U0 or x0 in Y0) | by the lemma Tail
iff x0 in a0 :: U0 or x0 in Y0 | by the definition of membership";
    assert_eq!(argued(&[LISTS, lemmas]), chain);
}

#[test]
fn a_condition_that_the_kernel_splits_on_silently_gets_a_chain_for_each_case() {
    let lemma = "lemma Two[a: Elem, b: Elem] ensures Size[Insert[a, <b>]] = 2";
    let cases = "If a0 <= b0, then
Size[Insert[a0, b0 :: <>]]
= 2 | by the definitions of Insert and Size, since a0 <= b0
If b0 < a0, then
Size[Insert[a0, b0 :: <>]]
= 2 | by the definitions of Insert and Size, since b0 < a0";
    assert_eq!(argued(&[LISTS, lemma]), cases);
}

#[test]
fn an_assumption_rewrites_part_of_a_sum() {
    let lemma = "lemma Sums[k: Nat, m: Nat, n: Nat] requires k + n = Plus[m, m] ensures k + m + n = m + Plus[m, m]";
    let told = argued(&[NUMBERS, lemma]);
    assert!(told.contains("| by arithmetic") && told.contains("| by the assumption k0 + n0 = Plus[m0, m0]"), "{told}");
}

const CONDITIONAL: &str = "lemma Zero[m: Nat] requires AtMost[m, 0] ensures Plus[m, m] = m\n";

#[test]
fn a_conditional_lemma_is_told_with_its_premise() {
    let lemma = "lemma Twice[n: Nat] requires AtMost[n, 0] ensures Plus[Plus[n, n], n] = n";
    let told = argued(&[NUMBERS, CONDITIONAL, lemma]);
    assert!(told.ends_with("= n0 | by the lemma Zero, since AtMost[n0, 0]"), "{told}");

    let file = parse_file(&[NUMBERS, CONDITIONAL, lemma].concat()).unwrap();
    let at = Sequent::initial(&Definitions::new(file.theory.clone()), &file.specs[1]).unwrap();
    let action = Action::Call { callee: file.specs[0].clone(), args: at.arguments().to_vec() };
    let told = sentence(&Inference::new(&at, Step { rule: Rule::Lemma, action }).unwrap(), Notation::Ascii);
    assert!(told.ends_with("gives AtMost[n0, 0] implies Plus[n0, n0] = n0."), "{told}");
}

#[test]
fn without_a_chain_the_instances_that_are_needed_are_listed() {
    let lemmas = "lemma Grows[m: Nat, n: Nat] ensures AtMost[m, Plus[m, n]]
        lemma Next[m: Nat, n: Nat] requires 3 < n ensures AtMost[m + 1, Plus[m + 1, n]]";
    let told = "By the definitions of AtMost and Plus, the goal AtMost[m0 + 1, Plus[m0 + 1, n0]] comes to \
        AtMost[m0, Plus[m0, n0]]. That follows from the lemma Grows, which gives AtMost[m0, Plus[m0, n0]].";
    assert_eq!(argued(&[NUMBERS, lemmas]), told);
}

#[test]
fn an_impossible_case_is_not_given_a_chain() {
    let told = argued(&[NUMBERS, "lemma Never[m: Nat] requires AtMost[m + 1, 0] ensures Plus[m, m] = 1"]);
    assert!(told.starts_with("This case cannot arise") && told.contains("AtMost[m0 + 1, 0]"), "{told}");
}

#[test]
fn a_conclusion_that_the_kernel_refuses_has_no_argument() {
    let step = concluded(&[NUMBERS, "lemma Wrong[m: Nat] ensures Plus[m, 0] = 0"].concat());
    assert!(Proof::new(step.clone(), Vec::new()).is_err() && detail(&step).is_none());
}

#[test]
fn what_follows_about_numbers_is_put_down_to_arithmetic() {
    let told = |sort: &str| {
        let file = parse_file(&format!("lemma L[m: {sort}, n: {sort}] requires m < n ensures m <= n")).unwrap();
        let start = Sequent::initial(&Definitions::new(file.theory), &file.specs[0]).unwrap();
        let step = Step { rule: Rule::Forward, action: Action::Derive { fact: start.goal() } };
        sentence(&Inference::new(&start, step).unwrap(), Notation::Ascii)
    };
    assert!(told("Nat").ends_with("From the assumptions and arithmetic we obtain m0 <= n0."));
    assert!(told("Elem").ends_with("From the assumptions and the properties of the order we obtain m0 <= n0."));
}

#[test]
fn a_huge_unfolding_is_given_up() {
    let lemma = "lemma Large[n: Nat] requires n = 1 ensures Plus[4000000, 0] + n = Plus[4000000, 0] + 1";
    assert!(!argued(&[NUMBERS, lemma]).is_empty());
}
