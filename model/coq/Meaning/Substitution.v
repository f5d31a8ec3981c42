(** What a meaning depends on, and how it follows each substitution. *)

From Grcert Require Export Logic.Syntactic Meaning.Denote.

Local Notation length := List.length.

(** * Types *)

Lemma obj_of_app M th x args : obj_of M th (TApp x args) = operator_obj M x (map (obj_of M th) args).
Proof. reflexivity. Qed.

Lemma obj_of_subst M th s A : obj_of M th (subst s A) = obj_of M (fun v => obj_of M th (s v)) A.
Proof.
  induction A using ty_induction; [reflexivity|].
  cbn [subst]; rewrite !obj_of_app, map_map; f_equal; now apply map_ext_in.
Qed.

Lemma instance_subst M th c s v :
  instance M th c (subst s (generic c)) v = if in_dec tyvar_eq_dec v (tyvars (generic c)) then obj_of M th (s v) else OUnit.
Proof. unfold instance; rewrite part_at_subst; now destruct in_dec. Qed.

Section Kinds.
  Context Th M (Kinds : forall o, In o (operators Th) -> keeps_kind M o).

  Lemma has_subst_sound th s p A : (forall v, has Th p (s v) -> satisfies p (th v)) ->
    has Th p (subst s A) -> satisfies p (obj_of M th A).
  Proof.
    intro V; induction A as [v | x args IH] using ty_induction; [apply V|].
    inversion 1; subst; rewrite obj_of_app; apply Kinds; auto.
    intro; apply Forall_map, Forall_forall; auto using in_map.
  Qed.

  Theorem has_sound th p A : admissible th -> has Th p A -> satisfies p (obj_of M th A).
  Proof. intros Adm H; apply has_subst_sound with TVar; [inversion 1; auto | now rewrite subst_id]. Qed.

  Lemma kinded_admissible th s : admissible th -> kinded Th s -> admissible (fun v => obj_of M th (s v)).
  Proof. intros Adm K v p H; now apply has_sound, K. Qed.
End Kinds.

(** * Terms *)

Section Terms.
  Context (Th : theory) (M : interpretation).
  Notation typed := (typed Th).

  Lemma denote_object th nu env t : denote M th nu env t = as_obj (obj_of M th (type_of t)) (denote M th nu env t).
  Proof. destruct t as [| | |[]| | |]; symmetry; apply (f_equal (pack _)), cast_pack. Qed.

  Lemma as_obj_denote th nu env G t A : typed G t A -> as_obj (obj_of M th A) (denote M th nu env t) = denote M th nu env t.
  Proof. intros <-%typed_type_of; symmetry; apply denote_object. Qed.

  (** Every term is a natural function of its bound variables. *)
  Lemma denote_natural th nu t : forall n env env',
    (forall i, value_agree n (nth i env no_value) (nth i env' no_value)) ->
    value_agree n (denote M th nu env t) (denote M th nu env' t).
  Proof.
    induction t; intros k env env' E; cbn [denote]; try (intro; apply agree_refl); apply pack_agree.
    - apply E.
    - apply call_agree; [now apply (IHt1 k env env' E (_ ==> _)) | now apply IHt2].
    - intro x; rewrite !lam_beta; [apply IHt; intros [|i]; cbn; auto; now intro | ..];
        intros j a b H; apply IHt; intros [|i]; cbn; auto using pack_agree; now intro.
  Qed.

  Lemma body_natural th nu env b A B : natural (fun x : car A => cast B (denote M th nu (pack A x :: env) b)).
  Proof. intros n x y H; apply denote_natural; intros [|i]; cbn; auto using pack_agree; now intro. Qed.

  (** Only the variables that occur in a term matter. *)
  Lemma denote_vars th nu nu' G t A : typed G t A -> forall env env',
    (forall x X, In (x, X) (free_vars t) -> nu x X = nu' x X) ->
    (forall i, i < length G -> nth i env no_value = nth i env' no_value) ->
    denote M th nu env t = denote M th nu' env' t.
  Proof.
    induction 1; intros env env' F B'; cbn [denote]; cbn in F; auto.
    - f_equal; apply B', nth_error_Some; congruence.
    - f_equal; auto.
    - f_equal; auto using in_or_app.
    - apply lam_value_ext; intro x; apply IHtyped; auto; intros [|i]; cbn; auto with arith.
  Qed.

  Lemma denote_env th nu env t A : typed [] t A -> denote M th nu env t = denote M th nu [] t.
  Proof. intro H; now apply (denote_vars _ _ _ _ _ _ H). Qed.

  Lemma denote_closed th nu nu' t A : typed [] t A -> free_vars t = [] -> denote M th nu [] t = denote M th nu' [] t.
  Proof. intros H E; apply (denote_vars _ _ _ _ _ _ H); now rewrite ?E. Qed.

  Definition update (nu : valuation) x X v : valuation :=
    fun y Y => if term_eq_dec (Free y Y) (Free x X) then v else nu y Y.

  Lemma denote_update th nu x X v t A : typed [] t A -> ~ In (x, X) (free_vars t) ->
    denote M th (update nu x X v) [] t = denote M th nu [] t.
  Proof.
    intros H N; apply (denote_vars _ _ _ _ _ _ H); auto.
    intros y Y I; unfold update; destruct term_eq_dec; congruence.
  Qed.

  Lemma denote_replace th visit G G' nu nu' env env' : keeps_types Th visit G G' ->
    (forall L v A local, is_var v -> typed (L ++ G) v A -> length local = length L ->
       denote M th nu' (local ++ env') (visit (length L) v) = denote M th nu (local ++ env) v) ->
    forall t L A local, typed (L ++ G) t A -> length local = length L ->
      denote M th nu' (local ++ env') (replace_vars visit (length L) t) = denote M th nu (local ++ env) t.
  Proof.
    intros K V.
    assert (T : forall t L A, typed (L ++ G) t A -> type_of (replace_vars visit (length L) t) = type_of t).
    { intros t L A H; now rewrite (typed_type_of _ _ _ _ H), (typed_type_of _ _ _ _ (typed_replace _ _ _ _ K _ _ _ H)). }
    induction t; intros L B local H E; try reflexivity; try (now apply (V L _ B));
      inversion H; subst; cbn [replace_vars denote type_of].
    - erewrite !T, IHt1, IHt2; eauto.
    - change (S (length L)) with (length (A :: L)); erewrite T by eassumption; apply lam_value_ext; intro x.
      eapply (IHt (A :: L) _ (_ :: local)); cbn; eauto.
  Qed.

  Lemma denote_open th nu args G b A : Forall2 (typed []) args G -> typed G b A ->
    denote M th nu [] (open args b) = denote M th nu (map (denote M th nu []) args) b.
  Proof.
    intros Args H; refine (denote_replace th _ _ _ nu nu _ [] (open_keeps_types _ _ _ Args) _ b [] A [] H eq_refl).
    intros L [i T | x T | | | | |] B local [] V E; [|reflexivity]; cbn [open_var].
    inversion V as [? ? ? ? N| | | | | |]; subst; destruct (Nat.ltb_spec i (length L)); cbn [denote].
    - now rewrite !app_nth1 by lia.
    - rewrite nth_error_app2 in N by assumption; destruct (args_nth _ _ _ _ _ (Bound i B) Args N) as [? Arg].
      rewrite app_nth2, E, (nth_indep _ no_value (denote M th nu [] (Bound i B))), map_nth by (rewrite ?map_length; lia).
      now rewrite (as_obj_denote _ _ _ _ _ _ Arg), (denote_env _ _ _ _ _ Arg).
  Qed.

  Lemma denote_abstract th nu x X v b A : typed [] b A ->
    denote M th nu [v] (replace_vars (abstract_var x X) 0 b) = denote M th (update nu x X v) [] b.
  Proof.
    intro H; refine (denote_replace th _ _ _ _ nu [] [v] (abstract_keeps_types _ x X) _ b [] A [] H eq_refl).
    intros L u B local U V E; rewrite app_nil_r in V; unfold abstract_var; destruct term_eq_dec as [-> | N].
    - cbn [denote]; unfold update; rewrite <- E, nth_middle; now destruct term_eq_dec.
    - apply (denote_vars _ _ _ _ _ _ V); [|intros; now rewrite !app_nth1 by lia].
      destruct u; try easy; intros y Y [[= <- <-] | []]; unfold update; now destruct term_eq_dec.
  Qed.

  Lemma denote_inst th nu s t A : (forall x A, is_type Th A -> typed [] (s x A) A) -> typed [] t A ->
    denote M th nu [] (inst s t) = denote M th (fun x X => denote M th nu [] (s x X)) [] t.
  Proof.
    intros S H; refine (denote_replace th _ _ _ _ nu [] [] (inst_keeps_types _ _ S) _ t [] A [] H eq_refl).
    intros L [i T | x T | | | | |] B local [] V E; [reflexivity|]; inversion V; subst; cbn [inst_var denote].
    erewrite as_obj_denote, denote_env; eauto.
  Qed.

  Lemma denote_inst_type th s G t A : kinded Th s -> typed G t A -> forall nu env,
    denote M th nu env (inst_type s t) = denote M (fun v => obj_of M th (s v)) (fun x X => nu x (subst s X)) env t.
  Proof.
    intro K.
    assert (T : forall G t A, typed G t A ->
      obj_of M th (type_of (inst_type s t)) = obj_of M (fun v => obj_of M th (s v)) (type_of t)).
    { intros ? ? ? H; rewrite (typed_type_of _ _ _ _ H), (typed_type_of _ _ _ _ (typed_inst_type _ _ _ _ _ K H)).
      apply obj_of_subst. }
    induction 1; intros nu env; cbn [inst_type denote]; rewrite ?obj_of_subst; try reflexivity.
    - do 2 f_equal; extensionality v; subst A; rewrite subst_subst, !instance_subst.
      destruct in_dec; auto using obj_of_subst.
    - f_equal; eauto; apply (T G (f $ a) B); econstructor; eauto.
    - erewrite T by eassumption; apply lam_value_ext; auto.
    - f_equal; [eauto | apply IHtyped].
  Qed.
End Terms.
