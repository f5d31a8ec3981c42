(** What the proofs of the table's lemmas share. Each starts with [start], which
    leaves the lemma's Kripke semantics at stage [n]. *)

From Grcert Require Export Table.Statements Meaning.Reading.

Ltac start := read_statement; cbn -[Coupled].

Lemma lam_agree {A B : obj} n (f g : A -> B) : natural f -> natural g -> (forall x, f x =[n] g x) -> lam f =[n] lam g.
Proof. intros F G H x; now rewrite !lam_beta. Qed.

(** Proves that terms built alike from parts that agree, agree. *)
Ltac agreement :=
  lazymatch goal with
  | |- natural _ => intros ? ? ? ?; cbv beta; agreement
  | |- ?x =[_] ?x => apply agree_refl
  | |- dirac _ =[_] _ => apply dirac_natural; agreement
  | |- bind _ _ =[_] _ => apply (call_agree _ (m_bind _ _ _) (m_bind _ _ _)); [apply (call_natural (m_bind _ _))|]; agreement
  | |- lam _ =[_] _ => apply lam_agree; [| |intro]; agreement
  | |- call ?f ?x =[?n] call ?g ?y => apply (call_agree n f g x y); agreement
  | |- _ => assumption
  end.

Lemma constant_var th i k : admissible th -> includes k Constant = true -> constant (th (i, k)).
Proof. intro H; apply (H (i, k) Constant). Qed.

Lemma real_le_true x y : real_le x y = true <-> (x <= y)%R.
Proof. unfold real_le; now destruct Rle_dec. Qed.

Lemma real_le_false x y : real_le x y = false <-> (y < x)%R.
Proof. unfold real_le; destruct Rle_dec; split; try easy; lra. Qed.

Lemma Q2R_0 : Q2R 0 = 0%R.
Proof. unfold Q2R; cbn; lra. Qed.

Lemma Q2R_1 : Q2R 1 = 1%R.
Proof. unfold Q2R; cbn; lra. Qed.
