(** The object of a subtype: the members of a constant object that satisfy a
    predicate, together with the chosen one. *)

From Grcert Require Export Model.Constants.

Section Subset.
  Context {A : obj} (P : A ==> OBool).

  (** Asking that A be constant here spares every definition below a hypothesis. *)
  Definition member (x : A) := constant A /\ P x = true \/ x = chosen P.

  Let default : sig member := exist _ (chosen P) (or_intror eq_refl).
  Definition OSubset := OSet default.

  Definition subset_rep : OSubset ==> A := on_set default A (@proj1_sig _ _).

  Definition subset_abs : A ==> OSubset := @lam A OSubset (fun x =>
    match excluded_middle_informative (member x) with left H => exist _ x H | right _ => default end).

  Lemma subset_discrete : discrete A -> discrete OSubset.
  Proof.
    intros D n; destruct (D 0) as [code Code]; exists (fun x => code (proj1_sig x)).
    intros [x X] [y Y] E%Code; apply sig_ext; cbn in *.
    destruct X as [[C _] | ->], Y as [[C' _] | ->]; auto.
  Qed.

  Lemma subset_carves n : constant A -> Carves P subset_abs subset_rep n.
  Proof.
    intro C; split.
    - intros [x X]; apply sig_ext; unfold subset_abs; rewrite lam_beta by now apply constant_natural.
      now destruct excluded_middle_informative.
    - intros x k _; unfold subset_abs; rewrite lam_beta by now apply constant_natural.
      destruct excluded_middle_informative as [X | X]; cbn.
      + split; auto; intros _; destruct X as [[] | ->]; auto.
      + split; [auto using agree_sym|]; intros [? | E%constant_eq]; auto; destruct X; red; auto.
  Qed.
End Subset.
