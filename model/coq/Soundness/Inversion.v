(** From a well-typed term of a known shape to the types of its parts. *)

From Grcert Require Export Logic.TableTyped Lemmas.Tactics.

Lemma num_inv Th G n A : typed Th G (Num n) A -> numeral_type n = A.
Proof. now inversion 1. Qed.

Lemma box_inv Th G b T : typed Th G (Box b) T -> exists A, T = TBox A /\ typed Th [] b A /\ free_vars b = [].
Proof. inversion 1; eauto. Qed.

(** Marks a typing that has been taken apart. *)
Definition seen (P : Prop) := P.

Ltac unify_types :=
  repeat match goal with
  | H : TApp ?x _ = TApp ?x _ |- _ => injection H; clear H; intros
  | H : ?A = ?B :> ty |- _ => first [constr_eq A B; clear H | subst A | subst B]
  end.

(** Takes apart every typing of an application, a numeral, a box or a built-in constant. *)
Ltac invert_typing :=
  repeat match goal with
  | H : typed _ _ (_ $ _) _ |- _ => apply app_inv in H as (? & ? & ?)
  | H : typed _ _ (Num _) _ |- _ => apply num_inv in H; cbn [numeral_type] in H
  | H : typed ?Th ?G (Box ?b) ?A |- _ =>
      pose proof (H : seen (typed Th G (Box b) A)); apply box_inv in H as (? & ? & ? & ?)
  | H : typed ?Th ?G (Const ?c ?A) ?B |- _ =>
      let s := fresh "s" in let E := fresh "Instance" in let T := eval hnf in (generic c) in
      pose proof (H : seen (typed Th G (Const c A) B));
      apply const_inv in H as (? & s & E); change (generic c) with T in E; cbn [subst map] in E;
      repeat match type of E with context [s ?v] => let X := fresh "X" in set (X := s v) in E; clearbody X end;
      clear s
  end;
  unify_types; unfold seen in *.
