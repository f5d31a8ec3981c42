(** The bundles that the checker accepts, as in checker/declare.go and theory.go. *)

From Grcert Require Export Logic.Rules Table.Statements.

(** What precedes a bundle's own declarations: the whole of the checker's table. *)
Definition builtins : theory :=
  map (fun l => DTheorem (fst l) (snd l) []) lemmas ++
  map (fun d => DDefinition (fst d) (snd d)) definitions ++
  map DConstant primitives ++
  map (fun o => DOpaqueType (op_name o) (op_params o) (op_kind o) (op_inherits o)) type_operators.

Definition unused (x : name) (Th : theory) := ~ In x (map decl_name Th).

(** subject *)
Definition closed (Th : theory) (t : term) (A : ty) := typed Th [] t A /\ free_vars t = [].

Section Subtype.
  Context (x abs rep : name) (params : list tyvar) (k : kind) (parent : ty) (P : term).

  Definition subtype_self := TApp x (map TVar params).
  Definition subtype_abs := {| sym_name := abs; generic := parent --> subtype_self |}.
  Definition subtype_rep := {| sym_name := rep; generic := subtype_self --> parent |}.

  Definition subtype_law :=
    Const c_carves ((parent --> TBool) --> generic subtype_abs --> generic subtype_rep --> TProp)
      $ P $ Const subtype_abs (generic subtype_abs) $ Const subtype_rep (generic subtype_rep).

  Definition subtype_decls : theory :=
    [DCoercion subtype_rep; DCoercion subtype_abs; DSubtype x params k subtype_law].
End Subtype.

Inductive accepted : theory -> Prop :=
| accept_builtins : accepted builtins
| accept_opaque_type Th x params k :
    accepted Th -> unused x Th -> NoDup params ->
    accepted (DOpaqueType x params k false :: Th)
| accept_subtype Th x abs rep params k parent P :
    accepted Th -> unused x Th -> unused abs Th -> unused rep Th -> NoDup [x; abs; rep] ->
    NoDup params -> (forall v, In v params -> includes (snd v) Constant = true) ->
    closed Th P (parent --> TBool) -> incl (term_tyvars P) params ->
    (k = ConstantKind \/ k = BothKinds /\ has Th Discrete (subst (fun _ => TVar (0, BothKinds)) parent)) ->
    (* The type of carves makes this fail unless the parent is constant. *)
    formula (subtype_decls x abs rep params k parent P ++ Th) (subtype_law x abs rep params parent P) ->
    accepted (subtype_decls x abs rep params k parent P ++ Th)
| accept_constant Th c :
    accepted Th -> unused (sym_name c) Th -> is_type Th (generic c) ->
    accepted (DConstant c :: Th)
| accept_definition Th c body :
    accepted Th -> unused (sym_name c) Th ->
    closed Th body (generic c) -> incl (term_tyvars body) (tyvars (generic c)) ->
    accepted (DDefinition c body :: Th)
| accept_assumption Th x p :
    accepted Th -> unused x Th -> closed Th p TProp ->
    accepted (DAssumption x p :: Th)
| accept_theorem Th x p rests_on :
    accepted Th -> unused x Th -> closed Th p TProp -> derives Th rests_on [] p ->
    accepted (DTheorem x p rests_on :: Th).
