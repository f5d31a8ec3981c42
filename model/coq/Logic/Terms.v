(** Terms, substitution and declarations, as in checker/term.go, subst.go and
    declare.go. *)

From Coq Require Export QArith_base Qreduction.
From Grcert Require Export Table.Operators.
Close Scope Q_scope.

(** A constant's name, and the type that its instances are instances of. *)
Record symbol := { sym_name : name; generic : ty }.

Inductive numeral := NatNum (n : nat) | IntNum (z : Z) | RealNum (q : Q).

Inductive term :=
| Bound (i : nat) (A : ty)  (* a de Bruijn index *)
| Free (x : nat) (A : ty)   (* a variable is its index and its type *)
| Const (c : symbol) (A : ty)
| Num (n : numeral)
| App (f a : term)
| Lam (A : ty) (body : term)
| Box (body : term).

Infix "$" := App (at level 40, left associativity).
Notation "A --> B" := (TFun A B) (at level 55, right associativity).

Definition symbol_eq_dec (c d : symbol) : {c = d} + {c <> d}.
Proof. decide equality; [apply ty_eq_dec | apply string_dec]. Defined.

Definition term_eq_dec (t u : term) : {t = u} + {t <> u}.
Proof. decide equality; auto using ty_eq_dec, symbol_eq_dec, Nat.eq_dec; repeat decide equality. Defined.

Definition numeral_type (n : numeral) : ty :=
  match n with NatNum _ => TNat | IntNum _ => TInt | RealNum _ => TReal end.

Definition codomain (A : ty) : ty := match A with TApp _ [_; B] => B | _ => TUnit end.

(** The field Type of a Go term. *)
Fixpoint type_of (t : term) : ty :=
  match t with
  | Bound _ A | Free _ A | Const _ A => A
  | Num n => numeral_type n
  | f $ _ => codomain (type_of f)
  | Lam A b => A --> type_of b
  | Box b => TBox (type_of b)
  end.

Fixpoint free_vars (t : term) : list (nat * ty) :=
  match t with
  | Free x A => [(x, A)]
  | f $ a => free_vars f ++ free_vars a
  | Lam _ b | Box b => free_vars b
  | _ => []
  end.

(** The type variables in the type of any subterm, under boxes too. *)
Fixpoint term_tyvars (t : term) : list tyvar :=
  tyvars (type_of t) ++
  match t with
  | f $ a => term_tyvars f ++ term_tyvars a
  | Lam _ b | Box b => term_tyvars b
  | _ => []
  end.

(** * Substitution *)

(** Replaces each variable, given the number of binders above it. The body of a
    box is closed, so there is nothing to replace in it. *)
Fixpoint replace_vars (visit : nat -> term -> term) (binders : nat) (t : term) : term :=
  match t with
  | Bound _ _ | Free _ _ => visit binders t
  | f $ a => replace_vars visit binders f $ replace_vars visit binders a
  | Lam A b => Lam A (replace_vars visit (S binders) b)
  | _ => t
  end.

Definition open_var (args : list term) (binders : nat) (v : term) : term :=
  match v with Bound i _ => if i <? binders then v else nth (i - binders) args v | _ => v end.

Definition abstract_var (x : nat) (A : ty) (binders : nat) (v : term) : term :=
  if term_eq_dec v (Free x A) then Bound binders A else v.

Definition inst_var (s : nat -> ty -> term) (_ : nat) (v : term) : term :=
  match v with Free x A => s x A | _ => v end.

(** Replaces the loose indices by [args], the innermost binder's first. *)
Definition open (args : list term) (body : term) := replace_vars (open_var args) 0 body.

(** λx. body *)
Definition abstract (x : nat) (A : ty) (body : term) := Lam A (replace_vars (abstract_var x A) 0 body).

Definition inst (s : nat -> ty -> term) (t : term) := replace_vars (inst_var s) 0 t.

Fixpoint inst_type (s : tyvar -> ty) (t : term) : term :=
  match t with
  | Bound i A => Bound i (subst s A)
  | Free x A => Free x (subst s A)
  | Const c A => Const c (subst s A)
  | Num n => Num n
  | f $ a => inst_type s f $ inst_type s a
  | Lam A b => Lam (subst s A) (inst_type s b)
  | Box b => Box (inst_type s b)
  end.

(** * Declarations *)

Inductive decl :=
| DOpaqueType (x : name) (params : list tyvar) (k : kind) (inherits : bool)
| DSubtype (x : name) (params : list tyvar) (k : kind) (law : term)
| DCoercion (c : symbol)  (* a subtype's abs or rep *)
| DConstant (c : symbol)
| DDefinition (c : symbol) (body : term)
| DAssumption (x : name) (statement : term)
| DTheorem (x : name) (statement : term) (rests_on : list term).

(** The latest declaration comes first. *)
Definition theory := list decl.

Definition decl_name (d : decl) : name :=
  match d with
  | DOpaqueType x _ _ _ | DSubtype x _ _ _ | DAssumption x _ | DTheorem x _ _ => x
  | DCoercion c | DConstant c | DDefinition c _ => sym_name c
  end.

Definition operators : theory -> list operator := flat_map (fun d =>
  match d with
  | DOpaqueType x params k inherits => [Build_operator x params k inherits]
  | DSubtype x params k _ => [Build_operator x params k true]
  | _ => []
  end).

Definition symbols : theory -> list symbol := flat_map (fun d =>
  match d with DCoercion c | DConstant c | DDefinition c _ => [c] | _ => [] end).

(** What a step may cite, each with the assumptions that it rests on. *)
Definition facts : theory -> list (term * list term) := flat_map (fun d =>
  match d with
  | DSubtype _ _ _ law => [(law, [])]
  | DAssumption _ p => [(p, [p])]
  | DTheorem _ p rests_on => [(p, rests_on)]
  | _ => []
  end).
