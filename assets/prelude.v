Require Import List ZArith Lia ZifyBool.
Import ListNotations.
Open Scope Z_scope.

(** * The vocabulary of specs. Elements are integers. *)

Inductive tree := Leaf | Node (l : tree) (a : Z) (r : tree).

Fixpoint size (t : tree) : nat :=
  match t with Leaf => 0 | Node l _ r => size l + 1 + size r end.

(** A multiset says how often it holds each element. *)
Definition bag := Z -> nat.
Definition nothing : bag := fun _ => 0%nat.
Definition single (a : Z) : bag := fun x => if x =? a then 1%nat else 0%nat.
Definition union (A B : bag) : bag := fun x => (A x + B x)%nat.
Definition same (A B : bag) := forall x, A x = B x.
Definition member (x : Z) (A : bag) := (A x > 0)%nat.
Infix "(+)" := union (at level 50, left associativity).
Infix "==" := same (at level 70).

Fixpoint M (l : list Z) : bag :=
  match l with [] => nothing | a :: u => single a (+) M u end.
Fixpoint MT (t : tree) : bag :=
  match t with Leaf => nothing | Node l a r => MT l (+) single a (+) MT r end.

(** Classical "or", for two statements that both speak of all elements. *)
Definition either (A B : Prop) := ~ (~ A /\ ~ B).

Definition is_nil (l : list Z) := match l with [] => true | _ => false end.
Definition is_leaf (t : tree) := match t with Leaf => true | _ => false end.

(** * Recursion along a lexicographic measure. A call that is not smaller gives [default]. *)

Section Recursion.
  Context {A B : Type}.

  Fixpoint below (ms : list (A -> nat)) (y x : A) : Prop :=
    match ms with
    | [] => False
    | m :: rest => (m y < m x)%nat \/ (m y <= m x)%nat /\ below rest y x
    end.

  Lemma below_dec ms y x : {below ms y x} + {~ below ms y x}.
  Proof.
    induction ms as [|m rest IH]; cbn; [tauto|].
    destruct (lt_dec (m y) (m x)), (le_dec (m y) (m x)), IH; tauto.
  Defined.

  Lemma below_wf ms : well_founded (below ms).
  Proof.
    induction ms as [|m rest IH]; [intro; constructor; contradiction|].
    enough (H : forall n x, (m x < n)%nat -> Acc (below (m :: rest)) x) by (intro x; apply (H (S (m x))); lia).
    induction n as [|n IHn]; [lia|]. intro x. induction (IH x) as [x _ IHx].
    constructor. intros y [?|[? ?]]; [apply IHn|apply IHx]; trivial; lia.
  Qed.

  Variables (ms : list (A -> nat)) (default : B) (step : (A -> B) -> A -> B).

  Fixpoint descend x (accessible : Acc (below ms) x) {struct accessible} : B :=
    step (fun y => match below_dec ms y x with
                   | left smaller => descend y (Acc_inv accessible smaller)
                   | right _ => default
                   end) x.

  (** The generator lets [Compute] run it. *)
  Definition recursion x := descend x (Acc_intro_generator 32 (below_wf ms) x).

  Lemma recursion_ind (P : A -> B -> Prop) :
    (forall f x, (forall y, below ms y x -> P y (f y)) -> P x (step f x)) -> forall x, P x (recursion x).
  Proof.
    intros H x. unfold recursion. generalize (Acc_intro_generator 32 (below_wf ms) x).
    induction (below_wf ms x) as [x _ IH]. intros [accessible]. apply H.
    intros y smaller. destruct (below_dec ms y x); [apply IH; trivial|contradiction].
  Qed.
End Recursion.
(** Else comparing two statements about a result may set about computing it. *)
Opaque recursion.

(** * Facts about multisets. *)

Lemma single_same a : single a a = 1%nat.
Proof. unfold single. now rewrite Z.eqb_refl. Qed.
Lemma single_other a x : x <> a -> single a x = 0%nat.
Proof. unfold single. now destruct (Z.eqb_spec x a). Qed.

Lemma count_list l x : (M l x <= length l)%nat.
Proof. induction l; cbn; unfold union, nothing, single; [|destruct (x =? a)]; lia. Qed.
Lemma count_tree t x : (MT t x <= size t)%nat.
Proof. induction t; cbn; unfold union, nothing, single; [|destruct (x =? a)]; lia. Qed.
Lemma count_list_two l x y : x = y \/ (M l x + M l y <= length l)%nat.
Proof. induction l; cbn; unfold union, nothing, single; [|destruct (x =? a) eqn:?, (y =? a) eqn:?]; lia. Qed.
Lemma count_tree_two t x y : x = y \/ (MT t x + MT t y <= size t)%nat.
Proof. induction t; cbn; unfold union, nothing, single; [|destruct (x =? a) eqn:?, (y =? a) eqn:?]; lia. Qed.

Lemma some_in_list l : l <> [] -> exists x, member x (M l).
Proof. destruct l as [|a]; [easy|]. exists a. cbn. unfold member, union. rewrite single_same. lia. Qed.
Lemma some_in_tree t : t <> Leaf -> exists x, member x (MT t).
Proof. destruct t as [|l a]; [easy|]. exists a. cbn. unfold member, union. rewrite single_same. lia. Qed.

Lemma M_app l k : M (l ++ k) == M l (+) M k.
Proof. intro x. induction l; cbn; unfold union, nothing in *; lia. Qed.

Lemma same_length l : forall k, M l == M k -> length l = length k.
Proof.
  induction l as [|a l IH]; intros k H.
  - destruct k as [|b]; trivial. specialize (H b). cbn in H. unfold union in H. now rewrite single_same in H.
  - assert (Hin : In a k).
    { specialize (H a). cbn in H. unfold union in H. rewrite single_same in H.
      assert (Hk : (M k a > 0)%nat) by lia. clear - Hk.
      induction k as [|b k IHk]; cbn in *; unfold union, nothing, single in *; [lia|].
      destruct (Z.eqb_spec a b); auto. }
    destruct (in_split _ _ Hin) as (p & q & ->). rewrite app_length. cbn. rewrite (IH (p ++ q)), app_length; [lia|].
    intro x. specialize (H x). rewrite M_app in *. cbn in H. unfold union in *. lia.
Qed.

Definition sized (A : bag) (n : nat) := exists l, A == M l /\ length l = n.
Lemma sized_list l : sized (M l) (length l).
Proof. now exists l. Qed.
Lemma sized_nothing : sized nothing 0.
Proof. now exists []. Qed.
Lemma sized_single a : sized (single a) 1.
Proof. exists [a]. split; trivial. intro. cbn. unfold union, nothing. lia. Qed.
Lemma sized_union A B m n : sized A m -> sized B n -> sized (A (+) B) (m + n).
Proof.
  intros (l & HA & <-) (k & HB & <-). exists (l ++ k). split; [|apply app_length].
  intro x. rewrite M_app. unfold union. now rewrite HA, HB.
Qed.
Lemma sized_tree t : sized (MT t) (size t).
Proof. induction t; cbn; auto using sized_nothing, sized_union, sized_single. Qed.
Lemma same_size {A B m n} : A == B -> sized A m -> sized B n -> m = n.
Proof. intros H (l & HA & <-) (k & HB & <-). apply same_length. intro x. now rewrite <- HA, <- HB. Qed.

Ltac size_of A :=
  lazymatch A with
  | ?B (+) ?C => let m := size_of B in let n := size_of C in constr:(sized_union _ _ _ _ m n)
  | single ?a => constr:(sized_single a)
  | M ?l => constr:(sized_list l)
  | MT ?t => constr:(sized_tree t)
  | nothing => constr:(sized_nothing)
  end.
Ltac sizes H :=
  lazymatch type of H with ?A == ?B => let m := size_of A in let n := size_of B in pose proof (same_size H m n) end.

(** * Proof by contradiction, which needs no axiom for these statements. *)

Definition stable (P : Prop) := ~ ~ P -> P.

Lemma list_dec (l k : list Z) : l = k \/ l <> k.
Proof. destruct (list_eq_dec Z.eq_dec l k); auto. Qed.
Lemma tree_dec (s t : tree) : s = t \/ s <> t.
Proof. enough (H : {s = t} + {s <> t}) by (destruct H; auto). decide equality. apply Z.eq_dec. Qed.

Ltac decidable :=
  lazymatch goal with
  | |- @eq (list Z) _ _ \/ _ => apply list_dec
  | |- @eq tree _ _ \/ _ => apply tree_dec
  | |- ~ _ \/ _ => apply Decidable.dec_not; red; decidable
  | |- (_ /\ _) \/ _ => apply Decidable.dec_and; red; decidable
  | |- (_ \/ _) \/ _ => apply Decidable.dec_or; red; decidable
  | |- (_ <-> _) \/ _ => apply Decidable.dec_iff; red; decidable
  | |- (_ -> _) \/ _ => apply Decidable.dec_imp; red; decidable
  | |- _ => clear; unfold member; lia
  end.

Section Stable.
  Variables A B : Prop.
  Lemma stable_dec : A \/ ~ A -> stable A. Proof. unfold stable. tauto. Qed.
  Lemma stable_not : stable (~ A). Proof. unfold stable. tauto. Qed.
  Lemma stable_and : stable A -> stable B -> stable (A /\ B). Proof. unfold stable. tauto. Qed.
  Lemma stable_iff : stable A -> stable B -> stable (A <-> B). Proof. unfold stable. tauto. Qed.
  Lemma stable_left : A \/ ~ A -> stable B -> stable (A \/ B). Proof. unfold stable. tauto. Qed.
  Lemma stable_right : B \/ ~ B -> stable A -> stable (A \/ B). Proof. unfold stable. tauto. Qed.
  Lemma stable_unfold : (A <-> B) -> stable B -> stable A. Proof. unfold stable. tauto. Qed.
  Lemma by_contradiction : stable A -> (~ A -> False) -> A. Proof. auto. Qed.
End Stable.
Lemma stable_all T (P : T -> Prop) : (forall x, stable (P x)) -> stable (forall x, P x).
Proof. unfold stable. intros H N x. apply H. auto. Qed.

Create HintDb stable.
Ltac stability :=
  lazymatch goal with
  | |- stable (~ _) => apply stable_not
  | |- stable (either _ _) => apply stable_not
  | |- stable (_ /\ _) => apply stable_and; stability
  | |- stable (_ <-> _) => apply stable_iff; stability
  | |- stable (_ \/ _) => first [apply stable_left; [decidable|] | apply stable_right; [decidable|]]; stability
  | |- stable (_ == _) => unfold same; stability
  | |- stable (forall _, _) => apply stable_all; intro; stability
  | |- _ => first [ solve [auto with stable nocore]
                  | match goal with IH : context [stable] |- _ => apply IH; cbn [length size] in *; lia end
                  | apply stable_dec; decidable ]
  end.

Section Tableau.
  Context {A B : Prop}.
  Lemma use_and : A /\ B -> (A -> B -> False) -> False. Proof. tauto. Qed.
  Lemma use_or : A \/ B -> (A -> False) -> (B -> False) -> False. Proof. tauto. Qed.
  Lemma use_either : either A B -> (A -> False) -> (B -> False) -> False. Proof. unfold either. tauto. Qed.
  Lemma use_implies : (A -> B) -> (~ A -> False) -> (B -> False) -> False. Proof. tauto. Qed.
  Lemma use_iff : (A <-> B) -> (A -> B -> False) -> (~ A -> ~ B -> False) -> False. Proof. tauto. Qed.
  Lemma use_unfold : (A <-> B) -> A -> (B -> False) -> False. Proof. tauto. Qed.
  Lemma deny_not : ~ ~ A -> (A -> False) -> False. Proof. tauto. Qed.
  Lemma deny_and : ~ (A /\ B) -> (~ A -> False) -> (~ B -> False) -> False. Proof. tauto. Qed.
  Lemma deny_or : ~ (A \/ B) -> (~ A -> ~ B -> False) -> False. Proof. tauto. Qed.
  Lemma deny_either : ~ either A B -> (~ A -> ~ B -> False) -> False. Proof. unfold either. tauto. Qed.
  Lemma deny_implies : ~ (A -> B) -> (A -> ~ B -> False) -> False. Proof. tauto. Qed.
  Lemma deny_iff : ~ (A <-> B) -> (A -> ~ B -> False) -> (~ A -> B -> False) -> False. Proof. tauto. Qed.
  Lemma deny_unfold : (A <-> B) -> ~ A -> (~ B -> False) -> False. Proof. tauto. Qed.
End Tableau.
Lemma deny_all {P : Z -> Prop} : ~ (forall x, P x) -> (forall x, stable (P x)) -> (forall x, ~ P x -> False) -> False.
Proof. intros N S H. apply N. intro x. apply S. exact (H x). Qed.
Ltac witness H := apply (deny_all H); [intro; stability|].

Ltac some_case := first [solve [repeat eexists] | left; solve [repeat eexists] | right; some_case].
Lemma if_cases {T} (P : T -> Prop) (g : bool) x y : (g = true -> P x) -> (g = false -> P y) -> P (if g then x else y).
Proof. destruct g; auto. Qed.
Lemma is_nil_spec l : is_nil l = true <-> l = [].
Proof. now destruct l. Qed.
Lemma is_leaf_spec t : is_leaf t = true <-> t = Leaf.
Proof. now destruct t. Qed.

(** Reads a guard's outcome as the formula that it decides. *)
Ltac outcome H :=
  clear - H; rewrite <- ?is_nil_spec, <- ?is_leaf_spec; lia.

(** Ends a branch by arithmetic, splitting on which elements are equal where that is needed. *)
Ltac count_singles :=
  rewrite ?single_same in *;
  repeat match goal with
         | H : ?x <> ?y |- _ => progress rewrite ?(single_other y x H), ?(single_other x y (not_eq_sym H)) in *
         end.
Ltac arithmetic :=
  count_singles;
  first [ contradiction | congruence | lia
        | once (match goal with x : Z, y : Z |- _ =>
                  lazymatch goal with
                  | _ : x <> y |- _ => fail
                  | _ : y <> x |- _ => fail
                  | _ => destruct (Z.eq_dec x y) as [->|?]
                  end end); arithmetic ].
Ltac finish :=
  unfold member in *; cbn [M MT length size] in *; unfold union, nothing in *;
  repeat match goal with x : Z |- _ => clear x end; arithmetic.
