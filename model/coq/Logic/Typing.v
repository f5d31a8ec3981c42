(** The types and terms that checker/type.go and term.go agree to make. *)

From Grcert Require Export Logic.Terms.

Section Typing.
  Context (Th : theory).

  (** The field Kind of a Go type, as typeVar and typeApp compute it. *)
  Inductive has (p : property) : ty -> Prop :=
  | has_var v : includes (snd v) p = true -> has p (TVar v)
  | has_app o args : In o (operators Th) -> includes (op_kind o) p = true ->
      (op_inherits o = true -> forall a, In a args -> has p a) ->
      has p (TApp (op_name o) args).

  (** requireKind *)
  Definition has_kind (A : ty) (k : kind) := forall p, includes k p = true -> has p A.

  Inductive is_type : ty -> Prop :=
  | type_var v : is_type (TVar v)
  | type_app o args : In o (operators Th) ->
      Forall2 (fun a param => has_kind a (snd param)) args (op_params o) ->
      (forall a, In a args -> is_type a) ->
      is_type (TApp (op_name o) args).

  (** A substitution that gives each type variable a type of its kind. *)
  Definition kinded (s : tyvar -> ty) := forall v, is_type (s v) /\ has_kind (s v) (snd v).

  (** [G] lists the types of the enclosing binders, the innermost first. *)
  Inductive typed : list ty -> term -> ty -> Prop :=
  | typed_bound G i A : is_type A -> nth_error G i = Some A -> typed G (Bound i A) A
  | typed_free G x A : is_type A -> typed G (Free x A) A
  | typed_const G c s A : is_type A -> In c (symbols Th) -> kinded s -> A = subst s (generic c) ->
      typed G (Const c A) A
  | typed_num G n : typed G (Num n) (numeral_type n)
  | typed_app G f a A B : typed G f (A --> B) -> typed G a A -> typed G (f $ a) B
  | typed_lam G A b B : is_type A -> typed (A :: G) b B -> typed G (Lam A b) (A --> B)
  | typed_box G b A : typed [] b A -> free_vars b = [] -> typed G (Box b) (TBox A).

  Definition formula (p : term) := typed [] p TProp.
End Typing.
