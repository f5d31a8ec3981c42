(** Facts about syntax alone: typing is kept by more declarations and by every
    substitution, so the terms that Go makes without a check are well typed. *)

From Coq Require Import Lia.
From Grcert Require Export Logic.Typing.

(** * Types *)

Lemma ty_induction (P : ty -> Prop) :
  (forall v, P (TVar v)) -> (forall op args, (forall a, In a args -> P a) -> P (TApp op args)) -> forall A, P A.
Proof.
  intros V H; fix IH 1; intros [v | op args]; [apply V | apply H, Forall_forall].
  induction args; constructor; [apply IH | assumption].
Qed.

Lemma subst_id A : subst TVar A = A.
Proof. induction A using ty_induction; cbn; f_equal; rewrite <- map_id; now apply map_ext_in. Qed.

Lemma subst_subst s s' A : subst s' (subst s A) = subst (fun v => subst s' (s v)) A.
Proof. induction A using ty_induction; cbn; f_equal; rewrite map_map; now apply map_ext_in. Qed.

Lemma tyvars_subst s A v : In v (tyvars A) -> incl (tyvars (s v)) (tyvars (subst s A)).
Proof.
  induction A as [w | op args IH] using ty_induction; cbn; [intros [-> | []]; apply incl_refl|].
  intros (a & Ha & Hv)%in_flat_map w Hw; apply in_flat_map; exists (subst s a).
  split; [now apply in_map | now apply IH].
Qed.

Lemma part_at_subst s v A : part_at v A (subst s A) = if in_dec tyvar_eq_dec v (tyvars A) then Some (s v) else None.
Proof.
  induction A as [w | op args IH] using ty_induction.
  - cbn [part_at subst]; destruct tyvar_eq_dec, in_dec; cbn in *; intuition congruence.
  - cbn [part_at subst tyvars]; induction args as [|a args IHargs]; [reflexivity|].
    cbn [map flat_map]; rewrite IH, IHargs by auto with datatypes.
    repeat destruct in_dec; rewrite ?in_app_iff in *; tauto.
Qed.

Section Types.
  Context (Th : theory).

  Lemma has_subst s p A : kinded Th s -> has Th p A -> has Th p (subst s A).
  Proof.
    intro K; induction 1; cbn; [now apply K|].
    constructor; auto; intros ? ? (a & <- & ?)%in_map_iff; auto.
  Qed.

  Lemma type_subst s A : kinded Th s -> is_type Th A -> is_type Th (subst s A).
  Proof.
    intro K; induction 1 as [|o args O Kinds _ IH]; cbn; [apply K|].
    constructor; auto; [|intros ? (a & <- & ?)%in_map_iff; auto].
    clear IH; induction Kinds; constructor; auto; intros p ?; apply has_subst; auto.
  Qed.

  Lemma kinded_id : kinded Th TVar.
  Proof. now repeat constructor. Qed.

  Lemma kinded_subst s s' : kinded Th s -> kinded Th s' -> kinded Th (fun v => subst s' (s v)).
  Proof. intros K K' v; destruct (K v); split; [apply type_subst | intros p ?; apply has_subst]; auto. Qed.

  Lemma type_args op args a : is_type Th (TApp op args) -> In a args -> is_type Th a.
  Proof. inversion 1; auto. Qed.
End Types.

(** * More declarations *)

Lemma flat_map_incl {S T} (f : S -> list T) l m : incl l m -> incl (flat_map f l) (flat_map f m).
Proof. intros H y (x & ? & ?)%in_flat_map; apply in_flat_map; eauto. Qed.

Section More.
  Context (Th Th' : theory) (More : incl Th Th').

  Lemma has_more p A : has Th p A -> has Th' p A.
  Proof. induction 1; constructor; auto; now apply (flat_map_incl _ _ _ More). Qed.

  Lemma type_more A : is_type Th A -> is_type Th' A.
  Proof.
    induction 1 as [|o args O Kinds _ IH]; constructor; auto; [now apply (flat_map_incl _ _ _ More)|].
    clear IH; induction Kinds; constructor; auto; intros p ?; apply has_more; auto.
  Qed.

  Lemma kinded_more s : kinded Th s -> kinded Th' s.
  Proof. intros K v; destruct (K v); split; [apply type_more | intros p ?; apply has_more]; auto. Qed.

  Lemma typed_more G t A : typed Th G t A -> typed Th' G t A.
  Proof.
    induction 1; econstructor; eauto using type_more, kinded_more; now apply (flat_map_incl _ _ _ More).
  Qed.
End More.

(** * Terms *)

Definition is_var (t : term) := match t with Bound _ _ | Free _ _ => True | _ => False end.

Section Terms.
  Context (Th : theory).
  Notation typed := (typed Th).

  Lemma typed_type_of G t A : typed G t A -> type_of t = A.
  Proof. induction 1; cbn; rewrite ?IHtyped, ?IHtyped1; reflexivity. Qed.

  Lemma typed_unique G t A B : typed G t A -> typed G t B -> A = B.
  Proof. intros H%typed_type_of H'%typed_type_of; congruence. Qed.

  Lemma typed_weaken G G' t A : typed G t A -> typed (G ++ G') t A.
  Proof.
    induction 1; econstructor; eauto.
    rewrite nth_error_app1; auto; apply nth_error_Some; congruence.
  Qed.

  Lemma app_inv G f a B : typed G (f $ a) B -> exists A, typed G f (A --> B) /\ typed G a A.
  Proof. inversion 1; eauto. Qed.

  Lemma const_inv G c A B : typed G (Const c A) B -> A = B /\ exists s, B = subst s (generic c).
  Proof. inversion 1; subst; eauto. Qed.

  Lemma lam_inv G A b T : typed G (Lam A b) T -> exists B, T = A --> B /\ typed (A :: G) b B.
  Proof. inversion 1; eauto. Qed.

  Lemma free_vars_inst_type s t : free_vars t = [] -> free_vars (inst_type s t) = [].
  Proof. induction t; cbn; try easy; intros []%app_eq_nil; now rewrite IHt1, IHt2. Qed.

  Lemma typed_inst_type s G t A : kinded Th s -> typed G t A -> typed (map (subst s) G) (inst_type s t) (subst s A).
  Proof.
    intro K; induction 1; cbn in *.
    - constructor; auto using type_subst, map_nth_error.
    - constructor; auto using type_subst.
    - apply typed_const with (s := fun v => subst s (s0 v)); auto using type_subst, kinded_subst.
      subst; apply subst_subst.
    - replace (subst s (numeral_type n)) with (numeral_type n) by now destruct n. constructor.
    - econstructor; eauto.
    - constructor; auto using type_subst.
    - constructor; auto using free_vars_inst_type.
  Qed.

  (** [visit] takes variables typed outside in [G] to terms typed outside in [G']. *)
  Definition keeps_types (visit : nat -> term -> term) G G' :=
    forall L v A, is_var v -> typed (L ++ G) v A -> typed (L ++ G') (visit (length L) v) A.

  Lemma typed_replace visit G G' : keeps_types visit G G' ->
    forall t L A, typed (L ++ G) t A -> typed (L ++ G') (replace_vars visit (length L) t) A.
  Proof.
    intro V; induction t; intros L T H; cbn; try (now apply V); inversion H; subst; econstructor; eauto.
    now apply (IHt (A :: L)).
  Qed.

  Lemma args_nth args G i A v : Forall2 (typed []) args G -> nth_error G i = Some A ->
    i < length args /\ typed [] (nth i args v) A.
  Proof.
    intro H; revert i; induction H; intros [|i]; cbn; try discriminate.
    - intros [= <-]; split; [lia | assumption].
    - intros []%IHForall2; split; [lia | assumption].
  Qed.

  Lemma open_keeps_types args G : Forall2 (typed []) args G -> keeps_types (open_var args) G [].
  Proof.
    intros Args L v A V H; destruct v as [i T | x T | | | | |]; try contradiction;
      inversion H as [? ? ? ? N| | | | | |]; subst; cbn [open_var]; [|now constructor].
    destruct (Nat.ltb_spec i (length L)).
    - constructor; auto; now rewrite nth_error_app1 in *.
    - rewrite nth_error_app2 in N by assumption; eapply (typed_weaken []), args_nth; eauto.
  Qed.

  Lemma abstract_keeps_types x X : keeps_types (abstract_var x X) [] [X].
  Proof.
    intros L v A _ H; rewrite app_nil_r in H; unfold abstract_var.
    destruct term_eq_dec as [-> |]; [|now apply typed_weaken].
    inversion H; subst; constructor; auto; now rewrite nth_error_app2, Nat.sub_diag.
  Qed.

  Lemma inst_keeps_types s : (forall x A, is_type Th A -> typed [] (s x A) A) -> keeps_types (inst_var s) [] [].
  Proof. intros S L [] ? [] H; auto; inversion H; subst; now apply (typed_weaken []), S. Qed.

  Lemma typed_open args G b A : Forall2 (typed []) args G -> typed G b A -> typed [] (open args b) A.
  Proof. intro H; apply (typed_replace _ _ _ (open_keeps_types _ _ H) b []). Qed.

  Lemma typed_abstract_body x X b A : typed [] b A -> typed [X] (replace_vars (abstract_var x X) 0 b) A.
  Proof. apply (typed_replace _ _ _ (abstract_keeps_types x X) b []). Qed.

  Lemma typed_abstract x X b A : is_type Th X -> typed [] b A -> typed [] (abstract x X b) (X --> A).
  Proof. constructor; auto using typed_abstract_body. Qed.

  Lemma typed_inst s t A : (forall x A, is_type Th A -> typed [] (s x A) A) -> typed [] t A -> typed [] (inst s t) A.
  Proof. intro H; apply (typed_replace _ _ _ (inst_keeps_types _ H) t []). Qed.
End Terms.
