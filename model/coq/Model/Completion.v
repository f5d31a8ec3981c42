(** The object whose stage n is T modulo the n-th equivalence of a tower. Its
    global elements are the chains of chosen representatives. *)

From Grcert Require Export Model.Object.

Section Completion.
  Context {T : Type} (eqn : nat -> T -> T -> Prop) (t : tower eqn) (x0 : T).

  Let chosen n x := some x0 (eqn n x).

  Local Lemma chosen_spec n x : eqn n (chosen n x) x.
  Proof. apply t, some_spec; exists x; apply t. Qed.

  Local Lemma chosen_eq n x y : eqn n x y -> chosen n x = chosen n y.
  Proof. intro H; apply some_iff; destruct t; split; eauto. Qed.

  Definition thread := { c | chain eqn c /\ forall n, chosen n (c n) = c n }.

  Definition approx (d : thread) : nat -> T := proj1_sig d.

  Lemma approx_chain d : chain eqn (approx d).
  Proof. apply (proj2_sig d). Qed.

  Local Lemma chosen_thread c : chain eqn c ->
    chain eqn (fun n => chosen n (c n)) /\ forall n, chosen n (chosen n (c n)) = chosen n (c n).
  Proof.
    split; intro n; [|apply chosen_eq, chosen_spec].
    apply (tower_trans _ t) with (c (S n)); [apply (tower_pred _ t), chosen_spec|].
    apply (tower_trans _ t) with (c n); [apply H | apply (tower_sym _ t), chosen_spec].
  Qed.

  Definition of_chain c (H : chain eqn c) : thread := exist _ _ (chosen_thread c H).

  Lemma approx_of_chain c H n : eqn n (approx (of_chain c H) n) (c n).
  Proof. apply chosen_spec. Qed.

  Definition embed (x : T) : thread := of_chain (fun _ => x) (fun n => tower_refl _ t n x).

  Definition thread_agree n (d e : thread) := eqn n (approx d n) (approx e n).

  Lemma thread_laws : object_laws thread_agree.
  Proof.
    pose proof approx_chain as C; unfold chain in C; unfold thread_agree.
    split; [split; destruct t; eauto | |].
    - intros d e H; apply sig_ext; extensionality n.
      rewrite <- (proj2 (proj2_sig d)), <- (proj2 (proj2_sig e)); apply chosen_eq, H.
    - intros c H; unshelve eexists (of_chain (fun n => approx (c n) n) _).
      + intro n; eapply (tower_trans _ t); [apply C | apply H].
      + intro n; apply (approx_of_chain (fun n => approx (c n) n)).
  Qed.

  Definition Completion := Obj thread thread_agree (embed x0) thread_laws.
End Completion.

Arguments approx {T eqn x0}.
