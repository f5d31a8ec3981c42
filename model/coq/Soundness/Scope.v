(** A meaning depends only on the names in scope and on the type variables that
    occur. So a model stays one when a new name is given a meaning. *)

From Grcert Require Export Soundness.Soundness.

Definition same_at M M' (x : name) := type_meaning M x = type_meaning M' x /\ const_meaning M x = const_meaning M' x.
Definition same_on (Th : theory) M M' := forall x, In x (map decl_name Th) -> same_at M M' x.

Lemma operator_declared Th o : In o (operators Th) -> In (op_name o) (map decl_name Th).
Proof. intros ([] & D%(in_map decl_name) & O)%in_flat_map; try easy; now destruct O as [<- | []]. Qed.

Lemma symbol_declared Th c : In c (symbols Th) -> In (sym_name c) (map decl_name Th).
Proof. intros ([] & D%(in_map decl_name) & C)%in_flat_map; try easy; now destruct C as [<- | []]. Qed.

Lemma type_of_tyvars t : incl (tyvars (type_of t)) (term_tyvars t).
Proof. destruct t; apply incl_appl, incl_refl. Qed.

Section Scope.
  Context Th (W : well_typed Th) M M' (Same : same_on Th M M').

  Lemma operator_scope o args : In o (operators Th) ->
    operator_obj M (op_name o) args = operator_obj M' (op_name o) args.
  Proof. intros [E _]%operator_declared%Same; unfold operator_obj; now rewrite E. Qed.

  Lemma obj_of_scope th th' A : is_type Th A -> (forall v, In v (tyvars A) -> th v = th' v) ->
    obj_of M th A = obj_of M' th' A.
  Proof.
    induction 1 as [|o args O _ _ IH]; intro V; [apply V; now left|].
    rewrite !obj_of_app, operator_scope by assumption; f_equal; apply map_ext_in; intros a I.
    apply IH; auto; intros; apply V, in_flat_map; eauto.
  Qed.

  Lemma denote_scope th th' G t A : typed Th G t A -> (forall v, In v (term_tyvars t) -> th v = th' v) ->
    forall nu env, denote M th nu env t = denote M' th' nu env t.
  Proof.
    assert (T : forall G t A, typed Th G t A -> (forall v, In v (term_tyvars t) -> th v = th' v) ->
      obj_of M th (type_of t) = obj_of M' th' (type_of t)).
    { intros ? u ? H V; apply obj_of_scope; [|intros; now apply V, type_of_tyvars].
      rewrite (typed_type_of _ _ _ _ H); apply (typed_is_type W _ _ _ H). }
    intro H; pose proof H as Whole; induction H; intros V nu env; pose proof (T _ _ _ Whole V) as Top;
      cbn [denote]; cbn [term_tyvars] in V.
    - now f_equal.
    - now f_equal.
    - f_equal; auto; unfold const_value; rewrite (proj2 (Same _ (symbol_declared _ _ H0))).
      replace (instance M' th' c A) with (instance M th c A); auto.
      extensionality v; subst A; rewrite !instance_subst; destruct in_dec; auto.
      apply obj_of_scope; [apply H1|]; intros w I; eapply V, in_or_app, or_introl, tyvars_subst; eauto.
    - reflexivity.
    - f_equal; eauto 7 using in_or_app.
    - rewrite (T _ _ _ H0), (obj_of_scope th th' A); auto using in_or_app.
      + apply lam_value_ext; auto using in_or_app.
      + intros v I; apply V, in_or_app; left; apply in_or_app; auto.
    - f_equal; eauto 7 using in_or_app.
  Qed.

  Lemma model_scope : model Th M -> model Th M'.
  Proof.
    intros [K D S].
    assert (E : forall d t A th nu, In d Th -> In (t, A) (contents d) -> denote M' th nu [] t = denote M th nu [] t).
    { intros; symmetry; eapply denote_scope; auto; eapply contents_typed; eauto. }
    split.
    - intros o O args; rewrite <- operator_scope by assumption; now apply K.
    - intros c body I th nu Adm; rewrite !(E _ _ (generic c) _ _ I) by (cbn; auto); now apply D.
    - intros x params k law I th nu n Adm; unfold truth; rewrite (E _ _ TProp _ _ I) by now left.
      now apply (S _ _ _ _ I).
  Qed.
End Scope.

(** A new name is no built-in's, so the interpretation gives its meaning. *)
Section NewName.
  Context Th (W : well_typed Th) x (New : unused x Th).

  Local Lemma lookup_new {T} (table : list (name * T)) :
    forallb (fun y => existsb (String.eqb y) (map decl_name builtins)) (map fst table) = true -> lookup x table = None.
  Proof.
    rewrite forallb_forall; intro H; destruct lookup eqn:E; auto; destruct New.
    apply lookup_in, H, existsb_exists in E as (y & I & <-%String.eqb_eq).
    revert I; apply incl_map, W.
  Qed.

  Lemma operator_new M args : operator_obj M x args = type_meaning M x args.
  Proof. unfold operator_obj; rewrite lookup_new; [reflexivity | now lazy]. Qed.

  Lemma const_new M th : const_value M x th = const_meaning M x th.
  Proof. unfold const_value; rewrite lookup_new; [reflexivity | now lazy]. Qed.
End NewName.
