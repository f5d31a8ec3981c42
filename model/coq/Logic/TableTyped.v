(** The checker's table is well formed. A type checker, proved sound, is run on it. *)

From Grcert Require Export Logic.Syntactic Logic.Bundle.

Definition yes {P Q} (d : {P} + {Q}) : bool := if d then true else false.

Lemma yes_true {P Q} (d : {P} + {Q}) : yes d = true -> P.
Proof. now destruct d. Qed.

Section Checker.
  Context (Th : theory) (ops : list operator) (syms : list symbol).
  Hypotheses (Ops : ops = operators Th) (Syms : syms = symbols Th).

  Definition with_operator (x : name) (test : operator -> bool) :=
    existsb (fun o => if string_dec (op_name o) x then test o else false) ops.

  Lemma with_operator_true x test : with_operator x test = true ->
    exists o, In o (operators Th) /\ op_name o = x /\ test o = true.
  Proof. intros (o & ? & ?)%existsb_exists; exists o; destruct string_dec; now subst. Qed.

  Fixpoint check_has p A :=
    match A with
    | TVar v => includes (snd v) p
    | TApp x args => with_operator x (fun o =>
        includes (op_kind o) p && implb (op_inherits o) (forallb (check_has p) args))
    end.

  Lemma check_has_sound p A : check_has p A = true -> has Th p A.
  Proof.
    induction A as [|x args IH] using ty_induction; [now constructor|].
    intros (o & ? & <- & [? Args]%andb_prop)%with_operator_true; constructor; auto.
    intros E; rewrite E in Args; cbn in Args; rewrite forallb_forall in Args; auto.
  Qed.

  Definition check_kind A k := forallb (fun p => if includes k p then check_has p A else true) [Constant; Discrete].

  Lemma check_kind_sound A k : check_kind A k = true -> has_kind Th A k.
  Proof.
    unfold check_kind; rewrite forallb_forall; intros H p E; specialize (H p); rewrite E in H.
    apply check_has_sound, H; destruct p; cbn; auto.
  Qed.

  Fixpoint check_kinds (args : list ty) (params : list tyvar) :=
    match args, params with
    | [], [] => true
    | a :: args, v :: params => check_kind a (snd v) && check_kinds args params
    | _, _ => false
    end.

  Fixpoint check_type A :=
    match A with
    | TVar _ => true
    | TApp x args => with_operator x (fun o => check_kinds args (op_params o)) && forallb check_type args
    end.

  Lemma check_type_sound A : check_type A = true -> is_type Th A.
  Proof.
    induction A as [|x args IH] using ty_induction; [constructor|].
    intros [(o & ? & <- & Kinds)%with_operator_true Args]%andb_prop; rewrite forallb_forall in Args.
    constructor; auto; clear IH Args; revert Kinds; generalize (op_params o).
    induction args; intros []; try discriminate; [constructor|].
    intros []%andb_prop; constructor; auto using check_kind_sound.
  Qed.

  Definition check_instance c A :=
    let vars := tyvars (generic c) in
    let s v := if in_dec tyvar_eq_dec v vars then
                 match part_at v (generic c) A with Some B => B | None => TVar v end
               else TVar v in
    yes (in_dec symbol_eq_dec c syms) && yes (ty_eq_dec A (subst s (generic c))) &&
    forallb (fun v => check_type (s v) && check_kind (s v) (snd v)) vars.

  Lemma check_instance_sound G c A : is_type Th A -> check_instance c A = true -> typed Th G (Const c A) A.
  Proof.
    intros T [[C%yes_true E%yes_true]%andb_prop K]%andb_prop; rewrite Syms in C.
    refine (typed_const _ _ _ _ _ T C _ E); rewrite forallb_forall in K.
    intro v; specialize (K v); destruct in_dec as [I|]; [|apply kinded_id].
    apply K, andb_prop in I as []; auto using check_type_sound, check_kind_sound.
  Qed.

  Fixpoint check G t :=
    match t with
    | Bound i A => check_type A && match nth_error G i with Some B => yes (ty_eq_dec B A) | None => false end
    | Free _ A => check_type A
    | Const c A => check_type A && check_instance c A
    | Num _ => true
    | f $ a => check G f && check G a && yes (ty_eq_dec (type_of f) (type_of a --> type_of t))
    | Lam A b => check_type A && check (A :: G) b
    | Box b => check [] b && if free_vars b then true else false
    end.

  Lemma check_sound t : forall G, check G t = true -> typed Th G t (type_of t).
  Proof.
    induction t; intro G; cbn [check]; rewrite ?andb_true_iff.
    - intros [? H]; constructor; auto using check_type_sound.
      destruct nth_error; [apply yes_true in H; now subst | discriminate].
    - constructor; auto using check_type_sound.
    - intros []; auto using check_instance_sound, check_type_sound.
    - constructor.
    - intros [[] E%yes_true]; apply typed_app with (type_of t2); [rewrite <- E|]; auto.
    - intros []; constructor; auto using check_type_sound.
    - intros []; constructor; auto; now destruct free_vars.
  Qed.

  Definition check_at t A := check [] t && yes (ty_eq_dec (type_of t) A).

  Lemma check_at_sound t A : check_at t A = true -> typed Th [] t A.
  Proof. intros [H <-%yes_true]%andb_prop; now apply check_sound. Qed.
End Checker.

(** The terms that a declaration holds, with their types. *)
Definition contents (d : decl) : list (term * ty) :=
  match d with
  | DDefinition c body => [(Const c (generic c), generic c); (body, generic c)]
  | DConstant c => [(Const c (generic c), generic c)]
  | DSubtype _ _ _ p | DAssumption _ p | DTheorem _ p _ => [(p, TProp)]
  | _ => []
  end.

(** What the proofs need to know of the syntax of a theory. *)
Record well_typed (Th : theory) : Prop := {
  has_builtins : incl builtins Th;
  contents_typed d t A : In d Th -> In (t, A) (contents d) -> typed Th [] t A }.

Lemma builtins_well_typed : well_typed builtins.
Proof.
  split; [apply incl_refl|]; intros d t A D C.
  assert (H : let ops := operators builtins in let syms := symbols builtins in
              forallb (fun x => check_at ops syms (fst x) (snd x)) (flat_map contents builtins) = true)
    by now vm_compute.
  cbv zeta in H; rewrite forallb_forall in H.
  apply (check_at_sound _ _ _ eq_refl eq_refl), (H (t, A)), in_flat_map; eauto.
Qed.

Section Builtins.
  Context {Th : theory} (W : well_typed Th).

  Lemma builtin_typed t A : check_at (operators builtins) (symbols builtins) t A = true -> typed Th [] t A.
  Proof. intro; now apply (typed_more _ _ (has_builtins _ W)), (check_at_sound _ _ _ eq_refl eq_refl). Qed.

  Lemma builtin_type A : check_type (operators builtins) A = true -> is_type Th A.
  Proof. intro; now apply (type_more _ _ (has_builtins _ W)), (check_type_sound _ _ eq_refl). Qed.

  (** Puts A and B for the table's type variables of those names. *)
  Definition at_types (A B : ty) (v : tyvar) :=
    match v with (0, AnyKind) => A | (1, AnyKind) => B | _ => TVar v end.

  Lemma at_types_kinded A B : is_type Th A -> is_type Th B -> kinded Th (at_types A B).
  Proof. intros ? ? [[|[|i]] []]; try apply kinded_id; now split. Qed.

  Lemma type_instance A B T : is_type Th A -> is_type Th B ->
    check_type (operators builtins) T = true -> is_type Th (subst (at_types A B) T).
  Proof. auto using type_subst, at_types_kinded, builtin_type. Qed.

  Lemma typed_is_type G t A : typed Th G t A -> is_type Th A.
  Proof.
    induction 1; auto.
    - destruct n; now apply builtin_type.
    - apply (type_args _ _ _ _ IHtyped1); cbn; auto.
    - now apply (type_instance A B (TVar (0, AnyKind) --> TVar (1, AnyKind))).
    - now apply (type_instance A A (TBox (TVar (0, AnyKind)))).
  Qed.

  Lemma typed_instance c A : is_type Th A ->
    check_at (operators builtins) (symbols builtins) (Const c (generic c)) (generic c) = true ->
    let T := subst (at_types A A) (generic c) in typed Th [] (Const c T) T.
  Proof.
    intros T H%builtin_typed; exact (typed_inst_type _ _ _ _ _ (at_types_kinded A A T T) H).
  Qed.

  Lemma implies_formula p q : formula Th p -> formula Th q -> formula Th (implies p q).
  Proof. intros; do 2 (eapply typed_app; eauto); now apply builtin_typed. Qed.

  Lemma equation_formula t u A : typed Th [] t A -> typed Th [] u A -> formula Th (equation t u).
  Proof.
    intros T U; unfold equation; rewrite (typed_type_of _ _ _ _ T); do 2 (eapply typed_app; eauto).
    now apply (typed_instance c_eq A (typed_is_type _ _ _ T)).
  Qed.

  Lemma for_all_formula x A p : is_type Th A -> formula Th p -> formula Th (for_all x A p).
  Proof. intros T P; eapply typed_app; [now apply (typed_instance c_forall A T) | now apply typed_abstract]. Qed.
End Builtins.
