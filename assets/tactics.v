(** * Proof by contradiction, which needs no axiom for these statements. *)

Definition stable (P : Prop) := ~ ~ P -> P.
Definition is'decided (P : Prop) := P \/ ~ P.

Section by'logic.
  Variables A B : Prop.
  Ltac logic := unfold stable, is'decided, either; tauto.
  Lemma decided'sum : {A} + {~ A} -> is'decided A. Proof. logic. Qed.
  Lemma decided'not : is'decided A -> is'decided (~ A). Proof. logic. Qed.
  Lemma decided'and : is'decided A -> is'decided B -> is'decided (A /\ B). Proof. logic. Qed.
  Lemma decided'or : is'decided A -> is'decided B -> is'decided (A \/ B). Proof. logic. Qed.
  Lemma decided'iff : is'decided A -> is'decided B -> is'decided (A <-> B). Proof. logic. Qed.
  Lemma decided'implies : is'decided A -> is'decided B -> is'decided (A -> B). Proof. logic. Qed.
  Lemma stable'decided : is'decided A -> stable A. Proof. logic. Qed.
  Lemma stable'not : stable (~ A). Proof. logic. Qed.
  Lemma stable'and : stable A -> stable B -> stable (A /\ B). Proof. logic. Qed.
  Lemma stable'iff : stable A -> stable B -> stable (A <-> B). Proof. logic. Qed.
  Lemma stable'left : is'decided A -> stable B -> stable (A \/ B). Proof. logic. Qed.
  Lemma stable'right : is'decided B -> stable A -> stable (A \/ B). Proof. logic. Qed.

  (** The rules of a refutation. Each says that some hypotheses cannot all hold. *)
  Lemma use'cases : (A -> False) -> (~ A -> False) -> False. Proof. logic. Qed.
  Lemma use'fact : A -> ~ A -> False. Proof. logic. Qed.
  Lemma and'left : A /\ B -> ~ A -> False. Proof. logic. Qed.
  Lemma and'right : A /\ B -> ~ B -> False. Proof. logic. Qed.
  Lemma and'both : ~ (A /\ B) -> A -> B -> False. Proof. logic. Qed.
  Lemma or'left : ~ (A \/ B) -> A -> False. Proof. logic. Qed.
  Lemma or'right : ~ (A \/ B) -> B -> False. Proof. logic. Qed.
  Lemma or'both : A \/ B -> ~ A -> ~ B -> False. Proof. logic. Qed.
  Lemma either'left : ~ either A B -> A -> False. Proof. logic. Qed.
  Lemma either'right : ~ either A B -> B -> False. Proof. logic. Qed.
  Lemma either'both : either A B -> ~ A -> ~ B -> False. Proof. logic. Qed.
  Lemma implies'left : ~ (A -> B) -> ~ A -> False. Proof. logic. Qed.
  Lemma implies'right : ~ (A -> B) -> B -> False. Proof. logic. Qed.
  Lemma implies'both : (A -> B) -> A -> ~ B -> False. Proof. logic. Qed.
  Lemma iff'left : (A <-> B) -> ~ A -> B -> False. Proof. logic. Qed.
  Lemma iff'right : (A <-> B) -> A -> ~ B -> False. Proof. logic. Qed.
  Lemma iff'both : ~ (A <-> B) -> A -> B -> False. Proof. logic. Qed.
  Lemma iff'neither : ~ (A <-> B) -> ~ A -> ~ B -> False. Proof. logic. Qed.
End by'logic.
Lemma use'true : ~ True -> False.
Proof. tauto. Qed.
Lemma use'false (P : Prop) : False -> P.
Proof. tauto. Qed.
Lemma use'equation T (P : T -> Prop) x y : x = y -> P x -> ~ P y -> False.
Proof. now intros ->. Qed.
Lemma use'itself T (x : T) : x <> x -> False.
Proof. auto. Qed.
Lemma use'then T (g : bool) (x y : T) : g = true -> (if g then x else y) <> x -> False.
Proof. now intros ->. Qed.
Lemma use'else T (g : bool) (x y : T) : g <> true -> (if g then x else y) <> y -> False.
Proof. now destruct g. Qed.
Lemma use'witness (P : Z -> Prop) :
  (forall x, stable (P x)) -> ~ (forall x, P x) -> (forall x, ~ P x -> False) -> False.
Proof. intros S N H. apply N. intro x. apply S. exact (H x). Qed.
Lemma stable'all T (P : T -> Prop) : (forall x, stable (P x)) -> stable (forall x, P x).
Proof. unfold stable. intros H N x. apply H. auto. Qed.

Ltac by'deciding :=
  lazymatch goal with
  | |- is'decided True => left; exact I
  | |- is'decided False => right; exact (fun absurd => absurd)
  | |- is'decided (~ ?A) => refine (decided'not A _); by'deciding
  | |- is'decided (?A /\ ?B) => refine (decided'and A B _ _); by'deciding
  | |- is'decided (?A \/ ?B) => refine (decided'or A B _ _); by'deciding
  | |- is'decided (?A <-> ?B) => refine (decided'iff A B _ _); by'deciding
  | |- is'decided (?A -> ?B) => refine (decided'implies A B _ _); by'deciding
  | |- is'decided (member ?x ?A) => exact (decided'sum _ (lt_dec 0 (A x)))
  | |- is'decided (?a <= ?b) => exact (decided'sum _ (Z_le_dec a b))
  | |- is'decided (?a < ?b) => exact (decided'sum _ (Z_lt_dec a b))
  | |- is'decided (?a <= ?b)%nat => exact (decided'sum _ (le_dec a b))
  | |- is'decided (?a < ?b)%nat => exact (decided'sum _ (lt_dec a b))
  | |- is'decided (?a = ?b) => refine (decided'sum (a = b) _); by'hints
  end.
Ltac by'stability :=
  lazymatch goal with
  | |- forall _, _ => intro; cbv beta; by'stability
  | |- stable (~ ?A) => exact (stable'not A)
  | |- stable (either ?A ?B) => exact (stable'not (~ A /\ ~ B))
  | |- stable (?A /\ ?B) => refine (stable'and A B _ _); by'stability
  | |- stable (?A <-> ?B) => refine (stable'iff A B _ _); by'stability
  | |- stable (?A \/ ?B) =>
      first [refine (stable'left A B _ _); [by'deciding|] | refine (stable'right A B _ _); [by'deciding|]]; by'stability
  | |- stable (_ == _) => unfold same at 1; by'stability
  | |- stable (forall x : ?T, @?P x) => refine (stable'all T P _); by'stability
  | |- stable ?A => first [refine (stable'decided A _); by'deciding | by'hints | by'smaller]
  end.

(** * Following the cases of a definition. *)

(** These mark where the matching on patterns begins and ends. *)
Definition cases'of {T} (x : T) := x.
Definition arm'of {T} (x : T) := x.
Ltac each'arm :=
  repeat match goal with |- context [N.to_nat ?n] => let m := eval compute in (N.to_nat n) in change (N.to_nat n) with m end;
  cbn [Nat.add];
  repeat match goal with |- context [cases'of (match ?x with _ => _ end)] => destruct x; cbv beta iota end;
  unfold cases'of, arm'of.
Ltac up'to'sums := first [reflexivity | lia | progress f_equal; up'to'sums].
Ltac by'arms := intros; each'arm; match goal with H : _ |- _ => simple apply H; clear; solve [up'to'sums] end.

Lemma same'statement {A B : Prop} : A = B -> A <-> B.
Proof. now intros ->. Qed.
Lemma stable'again {A B : Prop} : A = B -> stable B -> stable A.
Proof. now intros ->. Qed.
Lemma tests'again {a b : bool} {A B : Prop} : a = b -> A = B -> (b = true <-> B) -> a = true <-> A.
Proof. now intros -> ->. Qed.
Ltac by'clause E :=
  lazymatch goal with |- _ <-> _ => refine (same'statement _) | |- _ => idtac end;
  refine (eq_trans E _); each'arm; reflexivity.
Ltac stable'by E := refine (stable'again E _); each'arm; by'stability.
Ltac tests'by E F := refine (tests'again E F _); each'arm; by'testing.

Lemma stable'test (b : bool) : stable (b = true).
Proof. unfold stable. destruct b; intuition congruence. Qed.
Lemma tested'again {a b : bool} {B : Prop} : a = b -> (b = true <-> B) -> a = true <-> B.
Proof. now intros ->. Qed.
Ltac by'tested'clause E := refine (tested'again E _); each'arm; by'testing.

(** A step does not care what its function gives on arguments that are no smaller, since each call has a guard. *)
Ltac by'guards m k s :=
  let f := fresh "f" in let g := fresh "g" in let H := fresh "H" in
  clear; intros f g ? H; repeat match goal with p : (_ * _)%type |- _ => destruct p end; unfold k, s; each'arm;
  repeat match goal with
         | |- context [if ?c then f ?y else ?d] =>
             lazymatch constr:((c, y)) with context [f] => fail | _ => idtac end;
             let G := fresh "G" in
             replace (if c then f y else d) with (if c then g y else d) by
               (destruct c eqn:G; [symmetry; apply H|reflexivity]; revert G; clear;
                repeat rewrite ?Bool.orb_true_iff, ?Bool.andb_true_iff, ?Nat.ltb_lt, ?Nat.leb_le;
                unfold m; cbn [below]; by'numbers)
         end;
  reflexivity.

Ltac by'measure m H := revert H; clear; unfold m; cbn [below]; lia.

Lemma on'guard T (P : T -> Prop) (g : bool) (G : Prop) x y :
  (g = true <-> G) -> (G -> P x) -> (~ G -> P y) -> P (if g then x else y).
Proof. destruct g; intuition discriminate. Qed.
Lemma on'last'guard (P G : Prop) : is'decided G -> (G -> P) -> (~ G -> P) -> P.
Proof. unfold is'decided. tauto. Qed.

(** * The small laws that a refutation rests on. *)

Ltac each'member :=
  repeat match goal with
         | H : member _ (_ (+) _) |- _ => apply member'of'union in H; destruct H as [H|H]
         | H : member _ (single _) |- _ => apply member'of'single in H; try subst
         | H : member _ nothing |- _ => destruct (member'of'nothing _ H)
         end.
Ltac is'member :=
  lazymatch goal with
  | |- member _ (_ (+) _) => apply member'of'union; first [left; is'member | right; is'member]
  | |- member _ (single _) => apply member'of'single; reflexivity
  | |- _ => assumption
  end.
Ltac some'part := first [assumption | reflexivity | left; some'part | right; some'part].
Ltac each'part := repeat lazymatch goal with |- _ /\ _ => split | |- True => exact I end.
Ltac each'given :=
  repeat match goal with H : _ /\ _ |- _ => destruct H | H : _ \/ _ |- _ => destruct H | H : False |- _ => destruct H end.

Ltac by'order := lia.
Ltac by'equality := intuition congruence.
Ltac by'enumeration := match goal with x : _ |- _ => destruct x end; some'part.
Ltac by'extent f := let H := fresh "H" in intro H; apply (f_equal f) in H; revert H; by'numbers.
Ltac by'inhabitant := split; [let H := fresh "H" in intro H; exact (H 0) | auto].
Ltac by'membership := open'data; split; intro; [each'member; some'part | each'given; try subst; is'member].
Ltac by'bounds :=
  open'data; split;
  [ let H := fresh "H" in intro H; each'part; intros; simple apply H; is'member
  | intros; each'given; each'member; auto ].
Ltac by'emptiness :=
  rewrite ?length'as'bag, ?size'as'bag;
  lazymatch goal with
  | |- ?x = _ <-> _ => destruct x; open'data; split; intro; first [reflexivity | discriminate | lia]
  | |- _ => apply below'itself
  end.
Ltac by'absence := rewrite ?length'as'bag, ?size'as'bag; apply no'members.
Ltac by'same'data := let H := fresh "H" in intros H ?; rewrite H; reflexivity.
Ltac by'same'size := exact (size'of'same _ _).
Ltac at'element x := let H := fresh "H" in intro H; specialize (H x); revert H; unfold member; open'data.
Ltac by'sums := unfold member; open'data; lia.
Ltac by'cancelling :=
  lazymatch goal with
  | |- _ <-> _ == _ =>
      let H := fresh "H" in let x := fresh "x" in split; intros H x; specialize (H x); revert H; by'sums
  | |- _ <-> @eq Z ?a ?b =>
      split; [at'element a; pose proof (member'of'single a a) as Ha; pose proof (member'of'single a b) as Hb;
              revert Ha Hb; by'sums
             | intros -> ?; by'sums]
  | |- _ =>
      let H := fresh "H" in let x := fresh "x" in
      split; [intro H; apply size'of'same in H; revert H; by'numbers|];
      intros H x; revert H; open'all;
      repeat match goal with |- context [bag'count ?A x] => generalize (count'within A x); generalize (A x); intro end;
      lia
  end.
Ltac by'distinct :=
  intros; rewrite ?length'as'bag, ?size'as'bag;
  let W := fresh "W" in
  lazymatch goal with |- (_ <= bag'size ?A)%nat => pose proof (nothing'within A) as W end;
  repeat match goal with
         | H : member _ _ |- _ => apply (one'more H) in W; [clear H | clear H; intro; each'member; congruence]
         end;
  apply size'within in W; revert W; clear; by'numbers.
