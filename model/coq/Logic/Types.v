(** Kinds and types, as in checker/type.go. *)

From Coq Require Export String.
From Coq Require Export Bool Arith List.
Export ListNotations.

Definition name := string.

Inductive property := Constant | Discrete.

(** A kind is a set of properties. *)
Inductive kind := AnyKind | ConstantKind | DiscreteKind | BothKinds.

Definition includes (k : kind) (p : property) : bool :=
  match k, p with
  | BothKinds, _ | ConstantKind, Constant | DiscreteKind, Discrete => true
  | _, _ => false
  end.

(** A type variable is its index and its kind. *)
Definition tyvar := (nat * kind)%type.

Inductive ty := TVar (v : tyvar) | TApp (op : name) (args : list ty).

Record operator := {
  op_name : name;
  op_params : list tyvar;
  op_kind : kind;
  op_inherits : bool }.

Fixpoint subst (s : tyvar -> ty) (t : ty) : ty :=
  match t with TVar v => s v | TApp op args => TApp op (map (subst s) args) end.

Fixpoint tyvars (t : ty) : list tyvar :=
  match t with TVar v => [v] | TApp _ args => flat_map tyvars args end.

Definition tyvar_eq_dec (v w : tyvar) : {v = w} + {v <> w}.
Proof. repeat decide equality. Defined.

Fixpoint ty_eq_dec (s t : ty) : {s = t} + {s <> t}.
Proof. decide equality; [apply tyvar_eq_dec | apply (list_eq_dec ty_eq_dec) | apply string_dec]. Defined.

(** Matching: the part of [t] at the first place where [generic] has [v]. *)
Fixpoint part_at (v : tyvar) (generic t : ty) : option ty :=
  match generic, t with
  | TVar w, _ => if tyvar_eq_dec v w then Some t else None
  | TApp _ gs, TApp _ ts =>
      (fix first gs ts := match gs, ts with
         | g :: gs, t :: ts => match part_at v g t with None => first gs ts | found => found end
         | _, _ => None
         end) gs ts
  | _, _ => None
  end.
