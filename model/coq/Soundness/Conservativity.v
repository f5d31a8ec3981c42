(** Definitions and subtypes are conservative: whatever a bundle's opaque names
    mean, its defined names can be given meanings that make a model. *)

From Grcert Require Export Soundness.Scope.
From Grcert Require Import Model.Subset Lemmas.Definitions.

Lemma model_builtins M : model builtins M.
Proof.
  split.
  - intros o (d & D%builtin_cases & O)%in_flat_map; destruct d; try easy; destruct O as [<- | []].
    apply (proj1 (Forall_forall _ _) (operators_keep_kinds M) _ D).
  - intros c body D%builtin_cases; apply (proj1 (Forall_forall _ _) (definitions_hold M) _ D).
  - now intros x params k law D%builtin_cases.
Qed.

Lemma model_add d Th M : model Th M ->
  match d with
  | DOpaqueType x params k inherits => keeps_kind M (Build_operator x params k inherits)
  | DSubtype x params k law => keeps_kind M (Build_operator x params k true) /\ valid M law
  | DDefinition c body => defines M c body
  | _ => True
  end -> model (d :: Th) M.
Proof.
  intros [K D S] New; split.
  - intros o [O | O]%in_app_or; auto; destruct d; try easy; now destruct O as [<- | []].
  - intros c body [-> | I]; auto.
  - intros x params k law [-> | I]; [easy | eauto].
Qed.

(** * Giving a name a meaning *)

Definition set_type M x A :=
  {| type_meaning y := if string_dec y x then A else type_meaning M y; const_meaning := const_meaning M |}.

Definition set_const M x v :=
  {| type_meaning := type_meaning M; const_meaning y := if string_dec y x then v else const_meaning M y |}.

(** [M'] is [M], but for the given names. *)
Definition changes (names : list name) M M' := forall x, ~ In x names -> same_at M M' x.

Lemma changes_new names Th M M' : changes names M M' -> (forall x, In x names -> unused x Th) -> same_on Th M M'.
Proof. intros C New x I; apply C; intro N; now apply (New x). Qed.

Lemma changes_trans old new M M' M'' : changes old M M' -> changes new M' M'' -> changes (new ++ old) M M''.
Proof. intros C C' x N; destruct (C x), (C' x); auto using in_or_app; split; congruence. Qed.

Lemma instance_generic M th c v : In v (tyvars (generic c)) -> th v = instance M th c (generic c) v.
Proof. intro I; rewrite <- (subst_id (generic c)), instance_subst; now destruct in_dec. Qed.

Lemma define Th M c body : well_typed Th -> model Th M -> unused (sym_name c) Th ->
  closed Th body (generic c) -> incl (term_tyvars body) (tyvars (generic c)) ->
  exists M', model (DDefinition c body :: Th) M' /\ changes [sym_name c] M M'.
Proof.
  intros W Model New [T Closed] Visible.
  pose (M' := set_const M (sym_name c) (fun th => denote M th no_valuation [] body)).
  assert (C : changes [sym_name c] M M') by (intros x N; split; cbn in *; auto; destruct string_dec; intuition congruence).
  assert (Same : same_on Th M M') by (apply (changes_new _ _ _ _ C); now intros x [<- | []]).
  exists M'; split; auto; apply model_add; [now apply (model_scope Th W M)|].
  intros th nu _; cbn [denote]; rewrite (const_new Th W) by assumption.
  cbn [M' set_const const_meaning]; destruct string_dec; [|easy].
  rewrite (denote_scope Th W M M' Same _ th _ _ _ T) by (intros; symmetry; auto using instance_generic).
  rewrite (as_obj_denote _ _ _ _ _ _ _ _ T); now apply (denote_closed _ _ _ _ _ _ _ T).
Qed.

(** * Subtypes *)

(** The argument that stands at the place of a parameter. *)
Fixpoint assign (params : list tyvar) (args : list obj) (v : tyvar) : obj :=
  match params, args with
  | p :: params, a :: args => if tyvar_eq_dec v p then a else assign params args v
  | _, _ => OUnit
  end.

Lemma assign_map th params v : In v params -> assign params (map th params) v = th v.
Proof. induction params; [easy|]; cbn; destruct tyvar_eq_dec; intuition congruence. Qed.

Lemma assign_discrete params args v : Forall discrete args -> discrete (assign params args v).
Proof. intro H; revert params; induction H; intros []; cbn; try destruct tyvar_eq_dec; auto using unit_discrete. Qed.

Lemma truth_carves Th M th nu P a r S T :
  typed Th [] P (S --> TBool) -> typed Th [] a (S --> T) -> typed Th [] r (T --> S) ->
  let A := obj_of M th S in let B := obj_of M th T in
  truth M th nu (Const c_carves ((S --> TBool) --> (S --> T) --> (T --> S) --> TProp) $ P $ a $ r) =
  m_carves A B (cast (A ==> OBool) (denote M th nu [] P)) (cast (A ==> B) (denote M th nu [] a))
    (cast (B ==> A) (denote M th nu [] r)).
Proof. intros; now read M th nu (Const c_carves ((S --> TBool) --> (S --> T) --> (T --> S) --> TProp) $ P $ a $ r). Qed.

Lemma carves_inv Th P a r S T :
  formula Th (Const c_carves ((S --> TBool) --> (S --> T) --> (T --> S) --> TProp) $ P $ a $ r) ->
  has Th Constant S /\ typed Th [] P (S --> TBool) /\ typed Th [] a (S --> T) /\ typed Th [] r (T --> S).
Proof.
  intros (? & (? & (? & Head & ?)%app_inv & ?)%app_inv & ?)%app_inv; split.
  - inversion Head as [| | ? ? s ? _ _ K E | | | |]; injection E; intros; subst; now apply K.
  - apply const_inv in Head as [[= <- <- <-] _]; auto.
Qed.

Section Carve.
  Context Th (W : well_typed Th) M (Model : model Th M).
  Context (x abs rep : name) (params : list tyvar) (k : kind) (parent : ty) (P : term).

  Let Th' := subtype_decls x abs rep params k parent P ++ Th.
  Let self := subtype_self x params.

  Hypotheses (NewType : unused x Th) (NewAbs : unused abs Th) (NewRep : unused rep Th) (Distinct : abs <> rep).
  Hypotheses (Closed : closed Th P (parent --> TBool)) (Visible : incl (term_tyvars P) params).
  Hypothesis Kind : k = ConstantKind \/ k = BothKinds /\ has Th Discrete (subst (fun _ => TVar (0, BothKinds)) parent).
  Hypothesis Law : formula Th' (subtype_law x abs rep params parent P).

  (** Something made from the parent's object and the predicate's value. *)
  Let carved {T} (f : forall A, A ==> OBool -> T) M th :=
    (fun A => f A (cast (A ==> OBool) (denote M th no_valuation [] P))) (obj_of M th parent).

  Let M' :=
    set_const (set_const (set_type M x (fun args => carved (@OSubset) M (assign params args)))
      abs (carved (fun A Q => pack _ (subset_abs Q)) M))
      rep (carved (fun A Q => pack _ (subset_rep Q)) M).

  Local Lemma carve_changes : changes [rep; abs; x] M M'.
  Proof. intros y N; split; cbn in *; repeat destruct string_dec; intuition congruence. Qed.

  Local Lemma carve_same : same_on Th M M'.
  Proof. apply (changes_new _ _ _ _ carve_changes); now intros y [<- | [<- | [<- | []]]]. Qed.

  Local Lemma carved_scope {T} (f : forall A, A ==> OBool -> T) th th' :
    (forall v, In v params -> th v = th' v) -> carved f M th = carved f M' th'.
  Proof.
    intro V; destruct Closed as [Typed _]; unfold carved.
    rewrite (denote_scope Th W M M' carve_same th th' _ _ _ Typed), (obj_of_scope Th M M' carve_same th th'); auto.
    - apply (type_args _ _ _ _ (typed_is_type W _ _ _ Typed)); now left.
    - intros v I; apply V, Visible, type_of_tyvars; rewrite (typed_type_of _ _ _ _ Typed); apply in_or_app; auto.
  Qed.

  Local Lemma carve_operator args : operator_obj M' x args = carved (@OSubset) M (assign params args).
  Proof. rewrite (operator_new Th W) by assumption; cbn; now destruct string_dec. Qed.

  Local Lemma carve_kind : keeps_kind M' (Build_operator x params k true).
  Proof.
    intros args [] K Args; cbn [op_name]; rewrite carve_operator; [apply set_constant | apply subset_discrete].
    destruct Kind as [-> | [_ D]]; [discriminate|].
    refine (has_subst_sound Th M (model_kinds _ _ Model) _ _ Discrete _ _ D); intros; now apply assign_discrete, Args.
  Qed.

  Local Lemma carve_self th : obj_of M' th self = carved (@OSubset) M' th.
  Proof.
    unfold self, subtype_self; rewrite obj_of_app, carve_operator, map_map.
    apply carved_scope; intros; now apply (assign_map th).
  Qed.

  Local Lemma carve_coercion th nu c f A B : generic c = A --> B -> self = A \/ self = B ->
    unused (sym_name c) Th -> const_meaning M' (sym_name c) = carved f M ->
    let O := obj_of M' th A ==> obj_of M' th B in
    cast O (denote M' th nu [] (Const c (A --> B))) = cast O (carved f M' th).
  Proof.
    intros G Self New E O; cbn [denote]; change (obj_of M' th (A --> B)) with O; unfold as_obj.
    rewrite cast_pack, (const_new Th W), E, <- G by assumption.
    f_equal; apply carved_scope; intros v V; symmetry; apply instance_generic; rewrite G.
    apply in_flat_map; exists self; split; [cbn; intuition|].
    apply in_flat_map; exists (TVar v); split; [now apply in_map | now left].
  Qed.

  Local Lemma carve_law : valid M' (subtype_law x abs rep params parent P).
  Proof.
    intros th nu n Adm; destruct Closed as [Typed NoFree].
    destruct (carves_inv _ _ _ _ _ _ Law) as (Parent & TP & TA & TR).
    assert (C : constant (obj_of M' th parent)).
    { apply (has_sound Th' M') with (p := Constant); auto.
      intros o [<- | O]; [apply carve_kind | now apply (model_scope Th W M M' carve_same Model)]. }
    unfold subtype_law; cbn [generic subtype_abs subtype_rep] in *; fold self in TA, TR |- *.
    rewrite (truth_carves _ _ _ _ _ _ _ _ _ TP TA TR), (denote_closed _ _ _ nu no_valuation _ _ Typed NoFree).
    rewrite (carve_coercion th nu (subtype_abs _ _ _ _) (fun A Q => pack _ (subset_abs Q))),
      (carve_coercion th nu (subtype_rep _ _ _ _) (fun A Q => pack _ (subset_rep Q)));
      auto; try (cbn [M' set_const const_meaning sym_name subtype_abs subtype_rep]; repeat destruct string_dec; congruence).
    rewrite carve_self; unfold carved; rewrite !cast_pack, m_carves_at by (auto; apply set_constant).
    now apply subset_carves.
  Qed.

  Lemma carve : exists M', model Th' M' /\ changes [rep; abs; x] M M'.
  Proof.
    exists M'; split; [|apply carve_changes].
    repeat apply model_add; auto using carve_kind, carve_law; apply (model_scope Th W M M' carve_same Model).
  Qed.
End Carve.

(** * Whole bundles *)

(** The names whose meanings a theory fixes. *)
Definition defined : theory -> list name := flat_map (fun d =>
  match d with DSubtype _ _ _ _ | DCoercion _ | DDefinition _ _ => [decl_name d] | _ => [] end).

Lemma defined_declared Th x : In x (defined Th) -> In x (map decl_name Th).
Proof. intros ([] & D%(in_map decl_name) & X)%in_flat_map; try easy; now destruct X as [<- | []]. Qed.

(** The bundle's opaque types have their declared kinds. *)
Definition kinds_as_declared Th M := forall x params k args p,
  In (DOpaqueType x params k false) Th -> unused x builtins ->
  includes k p = true -> satisfies p (type_meaning M x args).

Theorem conservativity Th M : accepted Th -> kinds_as_declared Th M ->
  exists M', model Th M' /\ changes (defined Th) M M'.
Proof.
  induction 1 as [| Th x params k Acc IH New | Th x abs rep params k parent P Acc IH ? ? ? Distinct
                 | Th c Acc IH | Th c body Acc IH | Th x p Acc IH | Th x p rests_on Acc IH]; intro Kinds;
    [exists M; split; [apply model_builtins | now split] | ..];
    pose proof (accepted_well_typed _ Acc) as W;
    destruct IH as (M' & Model & C); try (intros ? ? ? ? ? ?; eapply Kinds; cbn; eauto; fail).
  - exists M'; split; auto; apply model_add; auto; intros args p K _; cbn [op_name].
    rewrite (operator_new Th W), <- (proj1 (C x (fun D => New (defined_declared _ _ D)))) by assumption.
    apply (Kinds x params k); [now left | | assumption]; intro B; apply New; revert B; apply incl_map, W.
  - destruct (carve Th W M' Model x abs rep params k parent P) as (M'' & ? & C'); auto.
    + intros ->; inversion_clear Distinct as [|? ? _ D]; inversion_clear D as [|? ? N]; apply N; now left.
    + exists M''; split; auto; apply (changes_trans _ _ _ _ _ C C').
  - exists M'; split; auto; now apply model_add.
  - destruct (define Th M' c body) as (M'' & ? & C'); auto.
    exists M''; split; auto; apply (changes_trans _ _ _ _ _ C C').
  - exists M'; split; auto; now apply model_add.
  - exists M'; split; auto; now apply model_add.
Qed.

Corollary model_exists Th : accepted Th -> exists M, model Th M.
Proof.
  intro Acc; destruct (conservativity Th (Build_interpretation (fun _ _ => OUnit) (fun _ _ => no_value)) Acc)
    as (M & Model & _); eauto.
  intros x params k args [] _ _ _; [apply set_constant | apply unit_discrete].
Qed.

Lemma bot_invalid M : ~ valid M (Const c_bot TProp).
Proof.
  assert (Adm : admissible (fun _ => OUnit)) by (intros v [] _; [apply set_constant | apply unit_discrete]).
  intro V; generalize (V _ no_valuation 0 Adm).
  now read M (fun _ : tyvar => OUnit) no_valuation (Const c_bot TProp).
Qed.

(** No bundle proves ⊥ without an assumption. *)
Theorem consistency Th : accepted Th -> ~ In (Const c_bot TProp, []) (facts Th).
Proof.
  intros Acc Proved; destruct (model_exists Th Acc) as [M Model].
  now apply (bot_invalid M), (soundness Th M _ []).
Qed.
