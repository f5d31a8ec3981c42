(* Code generated from checker/table.go by go generate. DO NOT EDIT. *)

(** The built-in type operators. *)

From Grcert Require Export Logic.Types.

Definition n_Prop : name := "Prop"%string.
Notation TProp := (TApp n_Prop []).

Definition n_Unit : name := "Unit"%string.
Notation TUnit := (TApp n_Unit []).

Definition n_Bool : name := "Bool"%string.
Notation TBool := (TApp n_Bool []).

Definition n_Nat : name := "Nat"%string.
Notation TNat := (TApp n_Nat []).

Definition n_Int : name := "Int"%string.
Notation TInt := (TApp n_Int []).

Definition n_Real : name := "Real"%string.
Notation TReal := (TApp n_Real []).

Definition n_Prod : name := "Prod"%string.
Notation TProd a0 a1 := (TApp n_Prod [a0; a1]).

Definition n_Sum : name := "Sum"%string.
Notation TSum a0 a1 := (TApp n_Sum [a0; a1]).

Definition n_Fun : name := "Fun"%string.
Notation TFun a0 a1 := (TApp n_Fun [a0; a1]).

Definition n_List : name := "List"%string.
Notation TList a0 := (TApp n_List [a0]).

Definition n_Str : name := "Str"%string.
Notation TStr a0 := (TApp n_Str [a0]).

Definition n_Later : name := "Later"%string.
Notation TLater a0 := (TApp n_Later [a0]).

Definition n_Box : name := "Box"%string.
Notation TBox a0 := (TApp n_Box [a0]).

Definition n_D : name := "D"%string.
Notation TD a0 := (TApp n_D [a0]).

Definition type_operators : list operator := [
  Build_operator n_Prop [] AnyKind false;
  Build_operator n_Unit [] BothKinds false;
  Build_operator n_Bool [] BothKinds false;
  Build_operator n_Nat [] BothKinds false;
  Build_operator n_Int [] BothKinds false;
  Build_operator n_Real [] ConstantKind false;
  Build_operator n_Prod [(0, AnyKind); (1, AnyKind)] BothKinds true;
  Build_operator n_Sum [(0, AnyKind); (1, AnyKind)] BothKinds true;
  Build_operator n_Fun [(0, AnyKind); (1, AnyKind)] ConstantKind true;
  Build_operator n_List [(0, AnyKind)] BothKinds true;
  Build_operator n_Str [(0, AnyKind)] DiscreteKind true;
  Build_operator n_Later [(0, AnyKind)] DiscreteKind true;
  Build_operator n_Box [(0, AnyKind)] ConstantKind false;
  Build_operator n_D [(0, DiscreteKind)] ConstantKind true
].
