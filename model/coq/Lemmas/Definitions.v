(** The fixed meanings of the built-in names are a model of the checker's table:
    operators have their kinds, constants their types, and definitions their bodies. *)

From Grcert Require Import Lemmas.Tactics.

Theorem operators_keep_kinds M : Forall (keeps_kind M) type_operators.
Proof.
  assert (Arg : forall p args i, Forall (satisfies p) args -> satisfies p (nth i args OUnit)).
  { intros p args i H; destruct (nth_in_or_default i args OUnit) as [I | ->].
    - rewrite Forall_forall in H; auto.
    - destruct p; [apply set_constant | apply unit_discrete]. }
  repeat constructor; intros args [] K H; try discriminate K;
    try (pose proof (Arg _ args 0 (H eq_refl)); pose proof (Arg _ args 1 (H eq_refl)));
    cbv -[constant discrete nth OProp OUnit OBool ONat OInt OReal OProd OSum OFun OList OStr OLater OBox OD];
    auto using prod_constant, sum_constant, fun_constant, list_constant, dist_constant, unit_discrete, bool_discrete,
      nat_discrete, int_discrete, prod_discrete, sum_discrete, list_discrete, later_discrete, str_discrete;
    apply set_constant.
Qed.

Theorem constants_have_types M th :
  Forall (fun c => option_map object (lookup (sym_name c) (builtin_constants th)) = Some (obj_of M th (generic c)))
    (primitives ++ map fst definitions).
Proof. repeat (apply Forall_cons; [reflexivity|]); apply Forall_nil. Qed.

(** Leaves the intended meaning equal to that of the body, under its λs. *)
Local Ltac definition :=
  lazymatch goal with
  | |- defines ?M ?c ?name =>
      let body := eval red in name in
      let A := eval hnf in (generic c) in
      intros th nu Kinds; change name with body; change (generic c) with A;
      read M th nu (Const c A); read M th nu body; apply (f_equal (pack _)); name_objects; clear nu
  end.

Local Ltac arguments := repeat (apply lam_unique; intro).
Local Ltac stagewise := apply prop_eq; intro n; cbn.

Section Definitions.
  Context (M : interpretation).

  Lemma top_defined : defines M c_top top_body.
  Proof. definition; now stagewise. Qed.

  Lemma bot_defined : defines M c_bot bot_body.
  Proof. definition; stagewise; split; [easy | intro H; apply (H Bot)]. Qed.

  Lemma and_defined : defines M c_and and_body.
  Proof.
    definition; apply lam_unique; intro p; apply lam_unique; intro q; stagewise; split.
    - intros [] r k L H'; apply (H' k); eauto using holds_le.
    - intro H; apply (H (And p q) n); cbn; eauto using holds_le.
  Qed.

  Lemma or_defined : defines M c_or or_body.
  Proof.
    definition; apply lam_unique; intro p; apply lam_unique; intro q; stagewise; split.
    - intros [] r k L P j L' Q; [apply P | apply Q]; auto; apply holds_le with n; auto; lia.
    - intro H; apply (H (Or p q) n); cbn; auto.
  Qed.

  Lemma iff_defined : defines M c_iff iff_body.
  Proof. definition; arguments; stagewise; firstorder. Qed.

  Lemma exists_defined : defines M c_exists exists_body.
  Proof.
    definition; apply lam_unique; intro P; stagewise; split.
    - intros [x X] r k L H; apply (H x k); eauto using holds_le.
    - intro H; apply (H (Ex P) n); cbn; eauto.
  Qed.

  Lemma later_defined : defines M c_later later_body.
  Proof.
    definition; apply lam_unique; intro p; stagewise; destruct n; [easy|]; cbn; split.
    - intros H k L; split; cbn; eauto using holds_le.
    - intro H; now apply (H n).
  Qed.

  Lemma map_defined : defines M c_map map_body.
  Proof. definition; arguments; apply (f_equal (bind _)); now arguments. Qed.

  Lemma prob_defined : defines M c_prob prob_body.
  Proof. definition; now arguments. Qed.

  Lemma clamp_defined : defines M c_clamp clamp_body.
  Proof.
    definition; arguments; cbn; rewrite Q2R_0, Q2R_1; unfold clamp, real_le; now repeat destruct Rle_dec.
  Qed.

  Lemma surely_defined : defines M c_surely surely_body.
  Proof. definition; now arguments. Qed.

  Lemma coupled_defined : defines M c_coupled coupled_body.
  Proof.
    definition; apply lam_unique; intro d; apply lam_unique; intro e; apply lam_unique; intro Rel.
    apply (f_equal Ex); extensionality m.
    rewrite <- (lam_unique (m_fst _ _)), <- (lam_unique (m_snd _ _)) by reflexivity.
    do 2 apply (f_equal (And _)); apply (f_equal (Surely m)); extensionality z.
    symmetry; apply (lam_beta (fun z => Rel (fst z) (snd z))); intros n a b []; agreement.
  Qed.

  Lemma carves_defined : defines M c_carves carves_body.
  Proof. now definition. Qed.

  Theorem definitions_hold : Forall (fun d => defines M (fst d) (snd d)) definitions.
  Proof.
    repeat apply Forall_cons; try apply Forall_nil; cbn [fst snd];
      [ exact top_defined | exact bot_defined | exact and_defined | exact or_defined | exact iff_defined
      | exact exists_defined | exact later_defined | exact map_defined | exact prob_defined | exact clamp_defined
      | exact surely_defined | exact coupled_defined | exact carves_defined ].
  Qed.
End Definitions.
