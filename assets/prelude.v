Require Import List ZArith Lia.
Import ListNotations.
Open Scope Z_scope.

(** * The vocabulary of specs. Elements are integers. *)

Inductive tree := Leaf | Node (l : tree) (a : Z) (r : tree).

Fixpoint size (t : tree) : nat :=
  match t with Leaf => 0 | Node l _ r => size l + 1 + size r end.

(** A multiset is known by how often it holds each element. *)
Inductive bag := nothing | single (a : Z) | union (A B : bag).
Infix "(+)" := union (at level 50, left associativity).

Definition single'count (a x : Z) : nat := if x =? a then 1%nat else 0%nat.
Fixpoint bag'count (A : bag) (x : Z) : nat :=
  match A with nothing => 0 | single a => single'count a x | B (+) C => bag'count B x + bag'count C x end.
Coercion bag'count : bag >-> Funclass.
Fixpoint bag'size (A : bag) : nat :=
  match A with nothing => 0 | single _ => 1 | B (+) C => bag'size B + bag'size C end.

Definition same (A B : bag) := forall x, A x = B x.
Definition member (x : Z) (A : bag) := (A x > 0)%nat.
Infix "==" := same (at level 70).

Fixpoint M (l : list Z) : bag :=
  match l with [] => nothing | a :: u => single a (+) M u end.
Fixpoint MT (t : tree) : bag :=
  match t with Leaf => nothing | Node l a r => MT l (+) single a (+) MT r end.

(** Classical "or", for two statements that both speak of all elements. *)
Definition either (A B : Prop) := ~ (~ A /\ ~ B).

(** A large numeral. It is sealed, so that nothing sets about writing it in unary. *)
Lemma large'sealed (n : N) : {m : nat | Z.of_nat m = Z.of_N n}.
Proof. exists (N.to_nat n). lia. Qed.
Definition large'nat (n : N) : nat := proj1_sig (large'sealed n).
Lemma large'value n : Z.of_nat (large'nat n) = Z.of_N n.
Proof. exact (proj2_sig (large'sealed n)). Qed.

(** * Recursion along a lexicographic measure. A call that is not smaller gives [d]. *)

Section by'measure.
  Context {A B : Type}.

  Fixpoint below (l : list (A -> nat)) (y x : A) : Prop :=
    match l with
    | [] => False
    | m :: r => (m y < m x)%nat \/ (m y <= m x)%nat /\ below r y x
    end.

  Lemma below_dec l y x : {below l y x} + {~ below l y x}.
  Proof.
    induction l as [|m rest IH]; cbn; [tauto|].
    destruct (lt_dec (m y) (m x)), (le_dec (m y) (m x)), IH; tauto.
  Defined.

  Lemma below_wf l : well_founded (below l).
  Proof.
    induction l as [|m rest IH]; [intro; constructor; contradiction|].
    enough (H : forall n x, (m x < n)%nat -> Acc (below (m :: rest)) x) by (intro x; apply (H (S (m x))); lia).
    induction n as [|n IHn]; [lia|]. intro x. induction (IH x) as [x _ IHx].
    constructor. intros y [?|[? ?]]; [apply IHn|apply IHx]; trivial; lia.
  Qed.

  Variables (l : list (A -> nat)) (d : B) (s : (A -> B) -> A -> B).

  Fixpoint going'down x (a : Acc (below l) x) {struct a} : B :=
    s (fun y => sumbool_rect _ (fun p => going'down y (Acc_inv a p)) (fun _ => d) (below_dec l y x)) x.

  (** The generator lets [Compute] run it. *)
  Definition recursion x := going'down x (Acc_intro_generator 32 (below_wf l) x).

  Lemma recursion_ind (P : A -> B -> Prop) :
    (forall f x, (forall y, below l y x -> P y (f y)) -> P x (s f x)) -> forall x, P x (recursion x).
  Proof.
    intros H x. unfold recursion. generalize (Acc_intro_generator 32 (below_wf l) x).
    induction (below_wf l x) as [x _ IH]. intros [accessible]. apply H.
    intros y smaller. destruct (below_dec l y x); [apply IH; trivial|contradiction].
  Qed.

  Lemma recursion_eq :
    (forall f g x, (forall y, below l y x -> f y = g y) -> s f x = s g x) -> forall x, recursion x = s recursion x.
  Proof.
    intros H.
    assert (E : forall x a b, going'down x a = going'down x b).
    { intro x. induction (below_wf l x) as [x _ IH]. intros [a] [b]. apply H.
      intros y smaller. destruct (below_dec l y x); [apply IH; trivial|contradiction]. }
    intro x. unfold recursion at 1. generalize (Acc_intro_generator 32 (below_wf l) x). intros [a]. apply H.
    intros y smaller. destruct (below_dec l y x); [apply E|contradiction].
  Qed.
End by'measure.
(** Else comparing two statements about a result may set about computing it. *)
Opaque recursion.

Lemma measure'induction {A} (m : A -> nat) (P : A -> Prop) :
  (forall x, (forall y, (m y < m x)%nat -> P y) -> P x) -> forall x, P x.
Proof. apply (well_founded_ind (well_founded_ltof A m)). Qed.

(** * Facts about multisets. *)

Lemma length'as'bag l : length l = bag'size (M l).
Proof. induction l; cbn; lia. Qed.
Lemma size'as'bag t : size t = bag'size (MT t).
Proof. induction t; cbn; lia. Qed.

(** Takes constructors out of the goal's multisets and sizes. A file with data of its own extends the first. *)
Ltac open'data := cbn [M MT bag'count bag'size].
Ltac open'all := open'data; rewrite ?length'as'bag, ?size'as'bag; open'data.
Ltac each'single :=
  unfold single'count; repeat match goal with |- context [?x =? ?a] => destruct (Z.eqb_spec x a) end.
Ltac by'numbers :=
  open'all;
  repeat match goal with |- context [large'nat ?n] => generalize (large'value n); generalize (large'nat n); intro end;
  lia.
Ltac by'counts := unfold member; open'data; each'single; lia.

Lemma member'of'union x A B : member x (A (+) B) <-> member x A \/ member x B.
Proof. by'counts. Qed.
Lemma member'of'single x a : member x (single a) <-> x = a.
Proof. by'counts. Qed.
Lemma member'of'nothing x : ~ member x nothing.
Proof. by'counts. Qed.
Lemma count'within (A : bag) x : (A x <= bag'size A)%nat.
Proof. induction A; by'counts. Qed.

Lemma some'member A : bag'size A = 0%nat \/ exists x, member x A.
Proof.
  induction A as [|a|A [?|[x ?]] B [?|[y ?]]];
    [left|right; exists a|left|right; exists y|right; exists x|right; exists x]; unfold member in *; by'counts.
Qed.
Lemma no'members A : bag'size A = 0%nat <-> forall x, ~ member x A.
Proof.
  split; [intros H x; pose proof (count'within A x); unfold member; lia|].
  intro H. destruct (some'member A) as [|[x Hx]]; [assumption|destruct (H x Hx)].
Qed.
Lemma below'itself A : (forall u, member u A -> forall v, member v A -> u < v) <-> bag'size A = 0%nat.
Proof.
  rewrite no'members. split; [intros H x Hx; specialize (H x Hx x Hx); lia|intros H u Hu; destruct (H u Hu)].
Qed.

Definition bag'within (A B : bag) := forall x, (A x <= B x)%nat.
Lemma take'out (A : bag) a :
  exists B : bag, bag'size A = (A a + bag'size B)%nat /\ forall x, B x = if x =? a then 0%nat else A x.
Proof.
  induction A as [|b|A (C & ? & HC) B (D & ? & HD)].
  - exists nothing. split; [|intro]; by'counts.
  - destruct (Z.eq_dec a b); [exists nothing|exists (single b)]; (split; [|intro]); by'counts.
  - exists (C (+) D). split; [|intro x; specialize (HC x); specialize (HD x); revert HC HD]; by'counts.
Qed.
Lemma size'within A : forall B, bag'within A B -> (bag'size A <= bag'size B)%nat.
Proof.
  induction A as [A IH] using (measure'induction bag'size). intros B H.
  destruct (some'member A) as [|[a Ha]]; [lia|]. unfold member in Ha.
  destruct (take'out A a) as (C & ? & HC), (take'out B a) as (D & ? & HD).
  enough (bag'size C <= bag'size D)%nat by (specialize (H a); lia).
  apply IH; [lia|]. intro x. rewrite HC, HD. destruct (x =? a); auto.
Qed.
Lemma size'of'same A B : A == B -> bag'size A = bag'size B.
Proof. intro H. apply Nat.le_antisymm; apply size'within; intro x; rewrite (H x); lia. Qed.
Lemma nothing'within A : bag'within nothing A.
Proof. intro. by'counts. Qed.
Lemma one'more {a A B} : member a B -> bag'within A B -> ~ member a A -> bag'within (single a (+) A) B.
Proof. unfold member. intros ? H ? x. specialize (H x). open'data. each'single; subst; lia. Qed.

(** * Formulas as Booleans, for the condition of an [if] and for an argument. *)

Create HintDb known'facts.
Definition list'dec := list_eq_dec Z.eq_dec.
#[local] Hint Resolve Z.eq_dec Nat.eq_dec Bool.bool_dec list'dec : known'facts.
Ltac by'hints := solve [auto 1 with known'facts nocore].
Ltac by'fields := intros x y; decide equality; by'hints.
Lemma tree'dec : forall s t : tree, {s = t} + {s <> t}.
Proof. by'fields. Defined.
#[local] Hint Resolve tree'dec : known'facts.

Definition is'so {P : Prop} (d : {P} + {~ P}) : bool := if d then true else false.
Fixpoint all'in (A : bag) (p : Z -> bool) : bool :=
  match A with nothing => true | single a => p a | B (+) C => all'in B p && all'in C p end.
Definition member'test (x : Z) (A : bag) := (0 <? A x)%nat.
Definition same'test (A B : bag) := all'in (A (+) B) (fun x => A x =? B x)%nat.

Section by'truth'table.
  Context {A B C : Prop} {a b c : bool} (p : a = true <-> A) (q : b = true <-> B) (r : c = true <-> C).
  Lemma tests'not : negb a = true <-> ~ A.
  Proof using p. rewrite <- p. clear. destruct a; cbn; intuition congruence. Qed.
  Lemma tests'and : (a && b)%bool = true <-> A /\ B.
  Proof using p q. rewrite <- p, <- q. apply Bool.andb_true_iff. Qed.
  Lemma tests'or : (a || b)%bool = true <-> A \/ B.
  Proof using p q. rewrite <- p, <- q. apply Bool.orb_true_iff. Qed.
  Lemma tests'either : (a || b)%bool = true <-> either A B.
  Proof using p q. unfold either. rewrite <- p, <- q. clear. destruct a, b; cbn; intuition congruence. Qed.
  Lemma tests'implies : implb a b = true <-> (A -> B).
  Proof using p q. rewrite <- p, <- q. clear. destruct a, b; cbn; intuition congruence. Qed.
  Lemma tests'alike : a = b <-> (A <-> B).
  Proof using p q. rewrite <- p, <- q. apply Bool.eq_iff_eq_true. Qed.
  Lemma tests'iff : Bool.eqb a b = true <-> (A <-> B).
  Proof using p q. rewrite Bool.eqb_true_iff. apply tests'alike. Qed.
  Lemma tests'if : (if a then b else c) = true <-> (A -> B) /\ (~ A -> C).
  Proof using p q r. rewrite <- p, <- q, <- r. clear. destruct a; intuition congruence. Qed.
End by'truth'table.
Lemma tests'true : true = true <-> True.
Proof. easy. Qed.
Lemma tests'false : false = true <-> False.
Proof. easy. Qed.
Lemma tests'so P d : @is'so P d = true <-> P.
Proof. now destruct d. Qed.
Lemma tests'member x A : member'test x A = true <-> member x A.
Proof. apply Nat.ltb_lt. Qed.
Lemma tests'all A p (P : Z -> Prop) :
  (forall x, p x = true <-> P x) -> (forall x, ~ member x A -> P x) -> all'in A p = true <-> forall x, P x.
Proof.
  intros H N. split.
  - intros T x. destruct (lt_dec 0 (A x)) as [I|]; [|now apply N]. apply H. change (member x A) in I. clear H N.
    induction A; cbn in T; [destruct (member'of'nothing _ I)|apply member'of'single in I; now subst|].
    apply andb_prop in T. apply member'of'union in I. tauto.
  - intro T. clear N. induction A; cbn; [reflexivity|apply H, T|now rewrite IHA1].
Qed.
Lemma tests'same A B : same'test A B = true <-> A == B.
Proof. apply tests'all; intro x; [apply Nat.eqb_eq|by'counts]. Qed.

Lemma outside'union {x A B} : ~ member x (A (+) B) -> ~ member x A /\ ~ member x B.
Proof. by'counts. Qed.
Lemma outside'single {x a} : ~ member x (single a) -> x <> a /\ a <> x.
Proof. by'counts. Qed.
Ltac by'range :=
  let H := fresh "H" in
  intros ? H; clear - H;
  repeat (let G := fresh "G" in apply outside'union in H as [G H]; try pose proof (outside'single G));
  unfold either; tauto.

Ltac by'smaller := match goal with IH : forall _, (_ < _)%nat -> _ |- _ => simple apply IH; clear; by'numbers end.
Ltac by'testing :=
  lazymatch goal with
  | |- ?A <-> ?A => exact (iff_refl A)
  | |- true = true <-> _ => exact tests'true
  | |- false = true <-> _ => exact tests'false
  | |- negb _ = true <-> _ => refine (tests'not _); by'testing
  | |- andb _ _ = true <-> _ => refine (tests'and _ _); by'testing
  | |- orb _ _ = true <-> _ \/ _ => refine (tests'or _ _); by'testing
  | |- orb _ _ = true <-> _ => refine (tests'either _ _); by'testing
  | |- implb _ _ = true <-> _ => refine (tests'implies _ _); by'testing
  | |- Bool.eqb _ _ = true <-> _ => refine (tests'iff _ _); by'testing
  | |- (if _ then _ else _) = true <-> _ => refine (tests'if _ _ _); by'testing
  | |- all'in ?A ?p = true <-> (forall x, @?P x) => refine (tests'all A p P _ _); cbv beta; [intro; by'testing|by'range]
  | |- is'so ?d = true <-> ?P => exact (tests'so P d)
  | |- member'test ?x ?A = true <-> _ => exact (tests'member x A)
  | |- same'test ?A ?B = true <-> _ => exact (tests'same A B)
  | |- Z.eqb ?a ?b = true <-> _ => exact (Z.eqb_eq a b)
  | |- Z.leb ?a ?b = true <-> _ => exact (Z.leb_le a b)
  | |- Z.ltb ?a ?b = true <-> _ => exact (Z.ltb_lt a b)
  | |- Nat.eqb ?a ?b = true <-> _ => exact (Nat.eqb_eq a b)
  | |- Nat.leb ?a ?b = true <-> _ => exact (Nat.leb_le a b)
  | |- Nat.ltb ?a ?b = true <-> _ => exact (Nat.ltb_lt a b)
  | |- _ => first [by'hints | by'smaller]
  end.
Ltac by'two'tests := refine (tests'alike _ _); by'testing.
