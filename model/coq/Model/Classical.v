(** The metatheory: classical logic, choice and extensionality, all from the
    standard library. *)

From Coq Require Export ClassicalEpsilon FunctionalExtensionality
  PropExtensionality Bool Arith Lia List.
Export ListNotations.

Definition decide (P : Prop) : bool :=
  if excluded_middle_informative P then true else false.

Lemma decide_spec P : reflect P (decide P).
Proof. unfold decide; destruct excluded_middle_informative; now constructor. Qed.

Lemma decide_true P : decide P = true <-> P.
Proof. now destruct (decide_spec P). Qed.

Lemma decide_iff P Q : (P <-> Q) -> decide P = decide Q.
Proof. destruct (decide_spec P), (decide_spec Q); tauto. Qed.

(** [some x P] satisfies [P] if anything does; [x] shows the type inhabited. *)
Definition some {T} (x : T) (P : T -> Prop) : T := epsilon (inhabits x) P.

Lemma some_spec {T} (x : T) P : ex P -> P (some x P).
Proof. apply epsilon_spec. Qed.

Lemma some_iff {T} (x : T) P Q : (forall y, P y <-> Q y) -> some x P = some x Q.
Proof. intro H; f_equal; extensionality y; apply propositional_extensionality, H. Qed.

Lemma sig_ext {T} (P : T -> Prop) (a b : sig P) : proj1_sig a = proj1_sig b -> a = b.
Proof. destruct a, b; cbn; intros <-; f_equal; apply proof_irrelevance. Qed.
