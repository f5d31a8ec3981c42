(** What types, terms and sequents mean, and what a model of a theory is.
    With Logic/, this file is what the statement of [soundness] rests on. *)

From Grcert Require Export Logic.Terms Meaning.Builtins.

(** Meanings for a bundle's own names. Those of the built-ins are fixed. A
    constant's meaning depends on the objects that its type variables stand for. *)
Record interpretation := {
  type_meaning : name -> list obj -> obj;
  const_meaning : name -> (tyvar -> obj) -> value }.

Definition operator_obj M x args := match lookup x (builtin_types args) with Some A => A | None => type_meaning M x args end.
Definition const_value M x th := match lookup x (builtin_constants th) with Some v => v | None => const_meaning M x th end.

Definition numeral_value (n : numeral) : value :=
  match n with NatNum n => pack ONat n | IntNum z => pack OInt z | RealNum q => pack OReal (Q2R q) end.

(** Values for the free variables. *)
Definition valuation := nat -> ty -> value.
Definition no_valuation : valuation := fun _ _ => no_value.

Section Denote.
  Context (M : interpretation) (th : tyvar -> obj).

  Fixpoint obj_of (A : ty) : obj :=
    match A with TVar v => th v | TApp x args => operator_obj M x (map obj_of args) end.

  (** What the type variables of [c] stand for, in its instance at [A]. *)
  Definition instance (c : symbol) (A : ty) (v : tyvar) : obj :=
    match part_at v (generic c) A with Some B => obj_of B | None => OUnit end.

  (** [env] holds the values of the bound variables, the innermost first. *)
  Fixpoint denote (nu : valuation) (env : list value) (t : term) : value :=
    match t with
    | Bound i A => as_obj (obj_of A) (nth i env no_value)
    | Free x A => as_obj (obj_of A) (nu x A)
    | Const c A => as_obj (obj_of A) (const_value M (sym_name c) (instance c A))
    | Num n => numeral_value n
    | f $ a => apply_value (obj_of (type_of a)) (obj_of (type_of t)) (denote nu env f) (denote nu env a)
    | Lam A b => lam_value (obj_of A) (obj_of (type_of b)) (fun v => denote nu (v :: env) b)
    | Box b => box_value (obj_of (type_of b)) (denote no_valuation [] b)
    end.

  (** The stages at which a formula holds. *)
  Definition truth (nu : valuation) (p : term) : prop := cast OProp (denote nu [] p).
End Denote.

Arguments obj_of : simpl never.

Definition satisfies (p : property) : obj -> Prop := match p with Constant => constant | Discrete => discrete end.

(** Each type variable stands for an object of its kind. *)
Definition admissible (th : tyvar -> obj) := forall v p, includes (snd v) p = true -> satisfies p (th v).

(** At every type instance, every value of the variables and every stage. *)
Definition entails M (hyps : list term) (p : term) :=
  forall th nu n, admissible th -> (forall h, In h hyps -> truth M th nu h n) -> truth M th nu p n.

Definition valid M (p : term) := forall th nu n, admissible th -> truth M th nu p n.

(** The operator's instances have the kind that the checker gives them. *)
Definition keeps_kind M (o : operator) := forall args p, includes (op_kind o) p = true ->
  (op_inherits o = true -> Forall (satisfies p) args) -> satisfies p (operator_obj M (op_name o) args).

Definition defines M (c : symbol) (body : term) :=
  forall th nu, admissible th -> denote M th nu [] (Const c (generic c)) = denote M th nu [] body.

(** A model need not satisfy any assumption or theorem. *)
Record model (Th : theory) M : Prop := {
  model_kinds o : In o (operators Th) -> keeps_kind M o;
  model_definitions c body : In (DDefinition c body) Th -> defines M c body;
  model_subtypes x params k law : In (DSubtype x params k law) Th -> valid M law }.
