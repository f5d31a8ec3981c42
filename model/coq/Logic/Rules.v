(** The inference rules, in the order of checker/rules.go.

    A set of hypotheses is a list. Where Go looks for a constant in a premise it
    ignores the constant's type, and so do these rules: that type is [T]. *)

From Grcert Require Export Logic.Conversion.

Definition implies (p q : term) := Const c_imp (TProp --> TProp --> TProp) $ p $ q.
Definition equation (t u : term) := Const c_eq (type_of t --> type_of t --> TProp) $ t $ u.
Definition for_all (x : nat) (A : ty) (p : term) := Const c_forall ((A --> TProp) --> TProp) $ abstract x A p.

(** requireFresh *)
Definition fresh (x : nat) (A : ty) (hyps : list term) := forall h, In h hyps -> ~ In (x, A) (free_vars h).

Section Rules.
  (** The declarations in scope, and the assumptions that a proof may rest on. *)
  Context (Th : theory) (assumed : list term).

  (** The loop of allElim: [p] is ∀x₁ … xₙ. body, and [ts] is tₙ … t₁. *)
  Inductive peels (p : term) : list term -> term -> Prop :=
  | peel_none : peels p [] p
  | peel_one ts T A body t : peels p ts (Const c_forall T $ Lam A body) -> typed Th [] t A ->
      peels p (t :: ts) body.

  Reserved Infix "⊢" (at level 80).

  Inductive derives : list term -> term -> Prop :=
  | by_assume p :
      formula Th p ->
      [p] ⊢ p
  | by_imp_intro H p q :
      formula Th p -> H ⊢ q ->
      remove term_eq_dec p H ⊢ implies p q
  | by_imp_elim H H' T p q :
      H ⊢ Const c_imp T $ p $ q -> H' ⊢ p ->
      H ++ H' ⊢ q
  | by_all_intro H x A p :
      is_type Th A -> fresh x A H -> H ⊢ p ->
      H ⊢ for_all x A p
  | by_all_elim H p ts body :
      peels p ts body -> H ⊢ p ->
      H ⊢ open ts body
  | by_refl t A :
      typed Th [] t A ->
      [] ⊢ equation t t
  | by_sym H T t u :
      H ⊢ Const c_eq T $ t $ u ->
      H ⊢ equation u t
  | by_trans H H' T T' t u v :
      H ⊢ Const c_eq T $ t $ u -> H' ⊢ Const c_eq T' $ u $ v ->
      H ++ H' ⊢ equation t v
  | by_cong H H' T T' f g t u B :
      type_of f = type_of t --> B -> H ⊢ Const c_eq T $ f $ g -> H' ⊢ Const c_eq T' $ t $ u ->
      H ++ H' ⊢ equation (f $ t) (g $ u)
  | by_abs H x A T t u :
      is_type Th A -> fresh x A H -> H ⊢ Const c_eq T $ t $ u ->
      H ⊢ equation (abstract x A t) (abstract x A u)
  | by_eq_mp H H' T p q :
      H ⊢ Const c_eq T $ p $ q -> H' ⊢ p ->
      H ++ H' ⊢ q
  | by_beta A b a B :
      typed Th [] (Lam A b $ a) B ->
      [] ⊢ equation (Lam A b $ a) (open [a] b)
  | by_conv t u A :
      conv Th t u A ->
      [] ⊢ equation t u
  | by_inst H p s :
      (forall x A, is_type Th A -> typed Th [] (s x A) A) -> H ⊢ p ->
      map (inst s) H ⊢ inst s p
  | by_inst_type H p s :
      kinded Th s -> H ⊢ p ->
      map (inst_type s) H ⊢ inst_type s p
  | by_cite p rests_on :
      In (p, rests_on) (facts Th) -> incl rests_on assumed ->
      [] ⊢ p
  | by_box_ext T U V t u :
      [] ⊢ Const c_eq T $ (Const c_unbox U $ t) $ (Const c_unbox V $ u) ->
      [] ⊢ equation t u
  | by_later_elim T p :
      [] ⊢ Const c_later T $ p ->
      [] ⊢ p
  where "H ⊢ p" := (derives H p).
End Rules.
