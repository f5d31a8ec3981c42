(* Code generated from checker/table.go by go generate. DO NOT EDIT. *)

(** The built-in constants and definitions. *)

From Grcert Require Export Logic.Terms.

(* Prop → Prop → Prop *)
Definition c_imp := Build_symbol "imp"%string (TFun TProp (TFun TProp TProp)).

(* (A → Prop) → Prop *)
Definition c_forall := Build_symbol "forall"%string (TFun (TFun (TVar (0, AnyKind)) TProp) TProp).

(* A → A → Prop *)
Definition c_eq := Build_symbol "eq"%string (TFun (TVar (0, AnyKind)) (TFun (TVar (0, AnyKind)) TProp)).

(* Unit *)
Definition c_tt := Build_symbol "tt"%string TUnit.

(* Bool *)
Definition c_true := Build_symbol "true"%string TBool.

(* Bool *)
Definition c_false := Build_symbol "false"%string TBool.

(* Bool → A → A → A *)
Definition c_cond := Build_symbol "cond"%string (TFun TBool (TFun (TVar (0, AnyKind)) (TFun (TVar (0, AnyKind)) (TVar (0, AnyKind))))).

(* A → B → A × B *)
Definition c_pair := Build_symbol "pair"%string (TFun (TVar (0, AnyKind)) (TFun (TVar (1, AnyKind)) (TProd (TVar (0, AnyKind)) (TVar (1, AnyKind))))).

(* A × B → A *)
Definition c_fst := Build_symbol "fst"%string (TFun (TProd (TVar (0, AnyKind)) (TVar (1, AnyKind))) (TVar (0, AnyKind))).

(* A × B → B *)
Definition c_snd := Build_symbol "snd"%string (TFun (TProd (TVar (0, AnyKind)) (TVar (1, AnyKind))) (TVar (1, AnyKind))).

(* A → A + B *)
Definition c_inl := Build_symbol "inl"%string (TFun (TVar (0, AnyKind)) (TSum (TVar (0, AnyKind)) (TVar (1, AnyKind)))).

(* B → A + B *)
Definition c_inr := Build_symbol "inr"%string (TFun (TVar (1, AnyKind)) (TSum (TVar (0, AnyKind)) (TVar (1, AnyKind)))).

(* (A → E) → (B → E) → A + B → E *)
Definition c_case := Build_symbol "case"%string (TFun (TFun (TVar (0, AnyKind)) (TVar (2, AnyKind))) (TFun (TFun (TVar (1, AnyKind)) (TVar (2, AnyKind))) (TFun (TSum (TVar (0, AnyKind)) (TVar (1, AnyKind))) (TVar (2, AnyKind))))).

(* Nat → Nat *)
Definition c_suc := Build_symbol "suc"%string (TFun TNat TNat).

(* A → (Nat → A → A) → Nat → A *)
Definition c_natrec := Build_symbol "natrec"%string (TFun (TVar (0, AnyKind)) (TFun (TFun TNat (TFun (TVar (0, AnyKind)) (TVar (0, AnyKind)))) (TFun TNat (TVar (0, AnyKind))))).

(* List A *)
Definition c_nil := Build_symbol "nil"%string (TList (TVar (0, AnyKind))).

(* A → List A → List A *)
Definition c_cons := Build_symbol "cons"%string (TFun (TVar (0, AnyKind)) (TFun (TList (TVar (0, AnyKind))) (TList (TVar (0, AnyKind))))).

(* B → (A → List A → B → B) → List A → B *)
Definition c_listrec := Build_symbol "listrec"%string (TFun (TVar (1, AnyKind)) (TFun (TFun (TVar (0, AnyKind)) (TFun (TList (TVar (0, AnyKind))) (TFun (TVar (1, AnyKind)) (TVar (1, AnyKind))))) (TFun (TList (TVar (0, AnyKind))) (TVar (1, AnyKind))))).

(* S → S → Bool *)
Definition c_eqb := Build_symbol "eqb"%string (TFun (TVar (0, ConstantKind)) (TFun (TVar (0, ConstantKind)) TBool)).

(* (S → Bool) → S *)
Definition c_choose := Build_symbol "choose"%string (TFun (TFun (TVar (0, ConstantKind)) TBool) (TVar (0, ConstantKind))).

(* Nat → Nat → Nat *)
Definition c_Nat_add := Build_symbol "Nat.add"%string (TFun TNat (TFun TNat TNat)).

(* Nat → Nat → Nat *)
Definition c_Nat_mul := Build_symbol "Nat.mul"%string (TFun TNat (TFun TNat TNat)).

(* Nat → Nat → Bool *)
Definition c_Nat_le := Build_symbol "Nat.le"%string (TFun TNat (TFun TNat TBool)).

(* Int → Int → Int *)
Definition c_Int_add := Build_symbol "Int.add"%string (TFun TInt (TFun TInt TInt)).

(* Int → Int → Int *)
Definition c_Int_mul := Build_symbol "Int.mul"%string (TFun TInt (TFun TInt TInt)).

(* Int → Int *)
Definition c_Int_neg := Build_symbol "Int.neg"%string (TFun TInt TInt).

(* Int → Int → Bool *)
Definition c_Int_le := Build_symbol "Int.le"%string (TFun TInt (TFun TInt TBool)).

(* Nat → Int *)
Definition c_Int_ofNat := Build_symbol "Int.ofNat"%string (TFun TNat TInt).

(* Real → Real → Real *)
Definition c_Real_add := Build_symbol "Real.add"%string (TFun TReal (TFun TReal TReal)).

(* Real → Real → Real *)
Definition c_Real_mul := Build_symbol "Real.mul"%string (TFun TReal (TFun TReal TReal)).

(* Real → Real *)
Definition c_Real_neg := Build_symbol "Real.neg"%string (TFun TReal TReal).

(* Real → Real *)
Definition c_Real_inv := Build_symbol "Real.inv"%string (TFun TReal TReal).

(* Real → Real → Bool *)
Definition c_Real_le := Build_symbol "Real.le"%string (TFun TReal (TFun TReal TBool)).

(* Int → Real *)
Definition c_Real_ofInt := Build_symbol "Real.ofInt"%string (TFun TInt TReal).

(* A → ▷A *)
Definition c_next := Build_symbol "next"%string (TFun (TVar (0, AnyKind)) (TLater (TVar (0, AnyKind)))).

(* ▷(A → B) → ▷A → ▷B *)
Definition c_ap := Build_symbol "ap"%string (TFun (TLater (TFun (TVar (0, AnyKind)) (TVar (1, AnyKind)))) (TFun (TLater (TVar (0, AnyKind))) (TLater (TVar (1, AnyKind))))).

(* (▷A → A) → A *)
Definition c_fix := Build_symbol "fix"%string (TFun (TFun (TLater (TVar (0, AnyKind))) (TVar (0, AnyKind))) (TVar (0, AnyKind))).

(* A → ▷(Str A) → Str A *)
Definition c_scons := Build_symbol "scons"%string (TFun (TVar (0, AnyKind)) (TFun (TLater (TStr (TVar (0, AnyKind)))) (TStr (TVar (0, AnyKind))))).

(* Str A → A *)
Definition c_hd := Build_symbol "hd"%string (TFun (TStr (TVar (0, AnyKind))) (TVar (0, AnyKind))).

(* Str A → ▷(Str A) *)
Definition c_tl := Build_symbol "tl"%string (TFun (TStr (TVar (0, AnyKind))) (TLater (TStr (TVar (0, AnyKind))))).

(* □A → A *)
Definition c_unbox := Build_symbol "unbox"%string (TFun (TBox (TVar (0, AnyKind))) (TVar (0, AnyKind))).

(* □(S → A) → S → □A *)
Definition c_boxapp := Build_symbol "boxapp"%string (TFun (TBox (TFun (TVar (0, ConstantKind)) (TVar (0, AnyKind)))) (TFun (TVar (0, ConstantKind)) (TBox (TVar (0, AnyKind))))).

(* □▷A → □A *)
Definition c_force := Build_symbol "force"%string (TFun (TBox (TLater (TVar (0, AnyKind)))) (TBox (TVar (0, AnyKind)))).

(* C → D C *)
Definition c_munit := Build_symbol "munit"%string (TFun (TVar (0, DiscreteKind)) (TD (TVar (0, DiscreteKind)))).

(* D C → (C → D F) → D F *)
Definition c_bind := Build_symbol "bind"%string (TFun (TD (TVar (0, DiscreteKind))) (TFun (TFun (TVar (0, DiscreteKind)) (TD (TVar (1, DiscreteKind)))) (TD (TVar (1, DiscreteKind))))).

(* D C → C → Prop *)
Definition c_supp := Build_symbol "supp"%string (TFun (TD (TVar (0, DiscreteKind))) (TFun (TVar (0, DiscreteKind)) TProp)).

(* Real → D Bool *)
Definition c_bern := Build_symbol "bern"%string (TFun TReal (TD TBool)).

(* D Bool → Real *)
Definition c_pr := Build_symbol "pr"%string (TFun (TD TBool) TReal).

(* ▷(D C) → D ▷C *)
Definition c_swap := Build_symbol "swap"%string (TFun (TLater (TD (TVar (0, DiscreteKind)))) (TD (TLater (TVar (0, DiscreteKind))))).

(* D ▷C → ▷(D C) *)
Definition c_unswap := Build_symbol "unswap"%string (TFun (TD (TLater (TVar (0, DiscreteKind)))) (TLater (TD (TVar (0, DiscreteKind))))).

(* ∀p:Prop. p ⇒ p *)
Definition c_top := Build_symbol "top"%string TProp.
Definition top_body : term :=
  (App (Const c_forall (TFun (TFun TProp TProp) TProp)) (Lam TProp (App (App (Const c_imp (TFun TProp (TFun TProp TProp))) (Bound 0 TProp)) (Bound 0 TProp)))).

(* ∀p:Prop. p *)
Definition c_bot := Build_symbol "bot"%string TProp.
Definition bot_body : term :=
  (App (Const c_forall (TFun (TFun TProp TProp) TProp)) (Lam TProp (Bound 0 TProp))).

(* λp q:Prop. ∀r:Prop. (p ⇒ q ⇒ r) ⇒ r *)
Definition c_and := Build_symbol "and"%string (TFun TProp (TFun TProp TProp)).
Definition and_body : term :=
  (Lam TProp (Lam TProp (App (Const c_forall (TFun (TFun TProp TProp) TProp)) (Lam TProp (App (App (Const c_imp (TFun TProp (TFun TProp TProp))) (App (App (Const c_imp (TFun TProp (TFun TProp TProp))) (Bound 2 TProp)) (App (App (Const c_imp (TFun TProp (TFun TProp TProp))) (Bound 1 TProp)) (Bound 0 TProp)))) (Bound 0 TProp)))))).

(* λp q:Prop. ∀r:Prop. (p ⇒ r) ⇒ (q ⇒ r) ⇒ r *)
Definition c_or := Build_symbol "or"%string (TFun TProp (TFun TProp TProp)).
Definition or_body : term :=
  (Lam TProp (Lam TProp (App (Const c_forall (TFun (TFun TProp TProp) TProp)) (Lam TProp (App (App (Const c_imp (TFun TProp (TFun TProp TProp))) (App (App (Const c_imp (TFun TProp (TFun TProp TProp))) (Bound 2 TProp)) (Bound 0 TProp))) (App (App (Const c_imp (TFun TProp (TFun TProp TProp))) (App (App (Const c_imp (TFun TProp (TFun TProp TProp))) (Bound 1 TProp)) (Bound 0 TProp))) (Bound 0 TProp))))))).

(* λp q:Prop. (p ⇒ q) ∧ (q ⇒ p) *)
Definition c_iff := Build_symbol "iff"%string (TFun TProp (TFun TProp TProp)).
Definition iff_body : term :=
  (Lam TProp (Lam TProp (App (App (Const c_and (TFun TProp (TFun TProp TProp))) (App (App (Const c_imp (TFun TProp (TFun TProp TProp))) (Bound 1 TProp)) (Bound 0 TProp))) (App (App (Const c_imp (TFun TProp (TFun TProp TProp))) (Bound 0 TProp)) (Bound 1 TProp))))).

(* λP:A → Prop. ∀r:Prop. (∀x:A. P x ⇒ r) ⇒ r *)
Definition c_exists := Build_symbol "exists"%string (TFun (TFun (TVar (0, AnyKind)) TProp) TProp).
Definition exists_body : term :=
  (Lam (TFun (TVar (0, AnyKind)) TProp) (App (Const c_forall (TFun (TFun TProp TProp) TProp)) (Lam TProp (App (App (Const c_imp (TFun TProp (TFun TProp TProp))) (App (Const c_forall (TFun (TFun (TVar (0, AnyKind)) TProp) TProp)) (Lam (TVar (0, AnyKind)) (App (App (Const c_imp (TFun TProp (TFun TProp TProp))) (App (Bound 2 (TFun (TVar (0, AnyKind)) TProp)) (Bound 0 (TVar (0, AnyKind))))) (Bound 1 TProp))))) (Bound 0 TProp))))).

(* λp:Prop. next p = next top *)
Definition c_later := Build_symbol "later"%string (TFun TProp TProp).
Definition later_body : term :=
  (Lam TProp (App (App (Const c_eq (TFun (TLater TProp) (TFun (TLater TProp) TProp))) (App (Const c_next (TFun TProp (TLater TProp))) (Bound 0 TProp))) (App (Const c_next (TFun TProp (TLater TProp))) (Const c_top TProp)))).

(* λf:C → F, d:D C. bind d (λx:C. munit (f x)) *)
Definition c_map := Build_symbol "map"%string (TFun (TFun (TVar (0, DiscreteKind)) (TVar (1, DiscreteKind))) (TFun (TD (TVar (0, DiscreteKind))) (TD (TVar (1, DiscreteKind))))).
Definition map_body : term :=
  (Lam (TFun (TVar (0, DiscreteKind)) (TVar (1, DiscreteKind))) (Lam (TD (TVar (0, DiscreteKind))) (App (App (Const c_bind (TFun (TD (TVar (0, DiscreteKind))) (TFun (TFun (TVar (0, DiscreteKind)) (TD (TVar (1, DiscreteKind)))) (TD (TVar (1, DiscreteKind)))))) (Bound 0 (TD (TVar (0, DiscreteKind))))) (Lam (TVar (0, DiscreteKind)) (App (Const c_munit (TFun (TVar (1, DiscreteKind)) (TD (TVar (1, DiscreteKind))))) (App (Bound 2 (TFun (TVar (0, DiscreteKind)) (TVar (1, DiscreteKind)))) (Bound 0 (TVar (0, DiscreteKind))))))))).

(* λd:D C, X:C → Bool. pr (map X d) *)
Definition c_prob := Build_symbol "prob"%string (TFun (TD (TVar (0, DiscreteKind))) (TFun (TFun (TVar (0, DiscreteKind)) TBool) TReal)).
Definition prob_body : term :=
  (Lam (TD (TVar (0, DiscreteKind))) (Lam (TFun (TVar (0, DiscreteKind)) TBool) (App (Const c_pr (TFun (TD TBool) TReal)) (App (App (Const c_map (TFun (TFun (TVar (0, DiscreteKind)) TBool) (TFun (TD (TVar (0, DiscreteKind))) (TD TBool)))) (Bound 0 (TFun (TVar (0, DiscreteKind)) TBool))) (Bound 1 (TD (TVar (0, DiscreteKind)))))))).

(* λp:Real. cond (p ≤ 0) 0 (cond (1 ≤ p) 1 p) *)
Definition c_clamp := Build_symbol "clamp"%string (TFun TReal TReal).
Definition clamp_body : term :=
  (Lam TReal (App (App (App (Const c_cond (TFun TBool (TFun TReal (TFun TReal TReal)))) (App (App (Const c_Real_le (TFun TReal (TFun TReal TBool))) (Bound 0 TReal)) (Num (RealNum (Qmake (0) 1))))) (Num (RealNum (Qmake (0) 1)))) (App (App (App (Const c_cond (TFun TBool (TFun TReal (TFun TReal TReal)))) (App (App (Const c_Real_le (TFun TReal (TFun TReal TBool))) (Num (RealNum (Qmake (1) 1)))) (Bound 0 TReal))) (Num (RealNum (Qmake (1) 1)))) (Bound 0 TReal)))).

(* λd:D C, P:C → Prop. ∀x:C. supp d x ⇒ P x *)
Definition c_surely := Build_symbol "surely"%string (TFun (TD (TVar (0, DiscreteKind))) (TFun (TFun (TVar (0, DiscreteKind)) TProp) TProp)).
Definition surely_body : term :=
  (Lam (TD (TVar (0, DiscreteKind))) (Lam (TFun (TVar (0, DiscreteKind)) TProp) (App (Const c_forall (TFun (TFun (TVar (0, DiscreteKind)) TProp) TProp)) (Lam (TVar (0, DiscreteKind)) (App (App (Const c_imp (TFun TProp (TFun TProp TProp))) (App (App (Const c_supp (TFun (TD (TVar (0, DiscreteKind))) (TFun (TVar (0, DiscreteKind)) TProp))) (Bound 2 (TD (TVar (0, DiscreteKind))))) (Bound 0 (TVar (0, DiscreteKind))))) (App (Bound 1 (TFun (TVar (0, DiscreteKind)) TProp)) (Bound 0 (TVar (0, DiscreteKind))))))))).

(* λd:D C, e:D F, R:C → F → Prop. ∃m:D (C × F). map (λz:C × F. fst z) m = d ∧ map (λz:C × F. snd z) m = e ∧ surely m (λz:C × F. R (fst z) (snd z)) *)
Definition c_coupled := Build_symbol "coupled"%string (TFun (TD (TVar (0, DiscreteKind))) (TFun (TD (TVar (1, DiscreteKind))) (TFun (TFun (TVar (0, DiscreteKind)) (TFun (TVar (1, DiscreteKind)) TProp)) TProp))).
Definition coupled_body : term :=
  (Lam (TD (TVar (0, DiscreteKind))) (Lam (TD (TVar (1, DiscreteKind))) (Lam (TFun (TVar (0, DiscreteKind)) (TFun (TVar (1, DiscreteKind)) TProp)) (App (Const c_exists (TFun (TFun (TD (TProd (TVar (0, DiscreteKind)) (TVar (1, DiscreteKind)))) TProp) TProp)) (Lam (TD (TProd (TVar (0, DiscreteKind)) (TVar (1, DiscreteKind)))) (App (App (Const c_and (TFun TProp (TFun TProp TProp))) (App (App (Const c_eq (TFun (TD (TVar (0, DiscreteKind))) (TFun (TD (TVar (0, DiscreteKind))) TProp))) (App (App (Const c_map (TFun (TFun (TProd (TVar (0, DiscreteKind)) (TVar (1, DiscreteKind))) (TVar (0, DiscreteKind))) (TFun (TD (TProd (TVar (0, DiscreteKind)) (TVar (1, DiscreteKind)))) (TD (TVar (0, DiscreteKind)))))) (Lam (TProd (TVar (0, DiscreteKind)) (TVar (1, DiscreteKind))) (App (Const c_fst (TFun (TProd (TVar (0, DiscreteKind)) (TVar (1, DiscreteKind))) (TVar (0, DiscreteKind)))) (Bound 0 (TProd (TVar (0, DiscreteKind)) (TVar (1, DiscreteKind))))))) (Bound 0 (TD (TProd (TVar (0, DiscreteKind)) (TVar (1, DiscreteKind))))))) (Bound 3 (TD (TVar (0, DiscreteKind)))))) (App (App (Const c_and (TFun TProp (TFun TProp TProp))) (App (App (Const c_eq (TFun (TD (TVar (1, DiscreteKind))) (TFun (TD (TVar (1, DiscreteKind))) TProp))) (App (App (Const c_map (TFun (TFun (TProd (TVar (0, DiscreteKind)) (TVar (1, DiscreteKind))) (TVar (1, DiscreteKind))) (TFun (TD (TProd (TVar (0, DiscreteKind)) (TVar (1, DiscreteKind)))) (TD (TVar (1, DiscreteKind)))))) (Lam (TProd (TVar (0, DiscreteKind)) (TVar (1, DiscreteKind))) (App (Const c_snd (TFun (TProd (TVar (0, DiscreteKind)) (TVar (1, DiscreteKind))) (TVar (1, DiscreteKind)))) (Bound 0 (TProd (TVar (0, DiscreteKind)) (TVar (1, DiscreteKind))))))) (Bound 0 (TD (TProd (TVar (0, DiscreteKind)) (TVar (1, DiscreteKind))))))) (Bound 2 (TD (TVar (1, DiscreteKind)))))) (App (App (Const c_surely (TFun (TD (TProd (TVar (0, DiscreteKind)) (TVar (1, DiscreteKind)))) (TFun (TFun (TProd (TVar (0, DiscreteKind)) (TVar (1, DiscreteKind))) TProp) TProp))) (Bound 0 (TD (TProd (TVar (0, DiscreteKind)) (TVar (1, DiscreteKind)))))) (Lam (TProd (TVar (0, DiscreteKind)) (TVar (1, DiscreteKind))) (App (App (Bound 2 (TFun (TVar (0, DiscreteKind)) (TFun (TVar (1, DiscreteKind)) TProp))) (App (Const c_fst (TFun (TProd (TVar (0, DiscreteKind)) (TVar (1, DiscreteKind))) (TVar (0, DiscreteKind)))) (Bound 0 (TProd (TVar (0, DiscreteKind)) (TVar (1, DiscreteKind)))))) (App (Const c_snd (TFun (TProd (TVar (0, DiscreteKind)) (TVar (1, DiscreteKind))) (TVar (1, DiscreteKind)))) (Bound 0 (TProd (TVar (0, DiscreteKind)) (TVar (1, DiscreteKind))))))))))))))).

(* λP:S → Bool, abs:S → T, rep:T → S. (∀t:T. abs (rep t) = t) ∧ (∀x:S. rep (abs x) = x ⇔ P x ∨ x = choose P) *)
Definition c_carves := Build_symbol "carves"%string (TFun (TFun (TVar (0, ConstantKind)) TBool) (TFun (TFun (TVar (0, ConstantKind)) (TVar (1, ConstantKind))) (TFun (TFun (TVar (1, ConstantKind)) (TVar (0, ConstantKind))) TProp))).
Definition carves_body : term :=
  (Lam (TFun (TVar (0, ConstantKind)) TBool) (Lam (TFun (TVar (0, ConstantKind)) (TVar (1, ConstantKind))) (Lam (TFun (TVar (1, ConstantKind)) (TVar (0, ConstantKind))) (App (App (Const c_and (TFun TProp (TFun TProp TProp))) (App (Const c_forall (TFun (TFun (TVar (1, ConstantKind)) TProp) TProp)) (Lam (TVar (1, ConstantKind)) (App (App (Const c_eq (TFun (TVar (1, ConstantKind)) (TFun (TVar (1, ConstantKind)) TProp))) (App (Bound 2 (TFun (TVar (0, ConstantKind)) (TVar (1, ConstantKind)))) (App (Bound 1 (TFun (TVar (1, ConstantKind)) (TVar (0, ConstantKind)))) (Bound 0 (TVar (1, ConstantKind)))))) (Bound 0 (TVar (1, ConstantKind))))))) (App (Const c_forall (TFun (TFun (TVar (0, ConstantKind)) TProp) TProp)) (Lam (TVar (0, ConstantKind)) (App (App (Const c_iff (TFun TProp (TFun TProp TProp))) (App (App (Const c_eq (TFun (TVar (0, ConstantKind)) (TFun (TVar (0, ConstantKind)) TProp))) (App (Bound 1 (TFun (TVar (1, ConstantKind)) (TVar (0, ConstantKind)))) (App (Bound 2 (TFun (TVar (0, ConstantKind)) (TVar (1, ConstantKind)))) (Bound 0 (TVar (0, ConstantKind)))))) (Bound 0 (TVar (0, ConstantKind))))) (App (App (Const c_or (TFun TProp (TFun TProp TProp))) (App (App (Const c_eq (TFun TBool (TFun TBool TProp))) (App (Bound 3 (TFun (TVar (0, ConstantKind)) TBool)) (Bound 0 (TVar (0, ConstantKind))))) (Const c_true TBool))) (App (App (Const c_eq (TFun (TVar (0, ConstantKind)) (TFun (TVar (0, ConstantKind)) TProp))) (Bound 0 (TVar (0, ConstantKind)))) (App (Const c_choose (TFun (TFun (TVar (0, ConstantKind)) TBool) (TVar (0, ConstantKind)))) (Bound 3 (TFun (TVar (0, ConstantKind)) TBool)))))))))))).

Definition primitives : list symbol := [
  c_imp;
  c_forall;
  c_eq;
  c_tt;
  c_true;
  c_false;
  c_cond;
  c_pair;
  c_fst;
  c_snd;
  c_inl;
  c_inr;
  c_case;
  c_suc;
  c_natrec;
  c_nil;
  c_cons;
  c_listrec;
  c_eqb;
  c_choose;
  c_Nat_add;
  c_Nat_mul;
  c_Nat_le;
  c_Int_add;
  c_Int_mul;
  c_Int_neg;
  c_Int_le;
  c_Int_ofNat;
  c_Real_add;
  c_Real_mul;
  c_Real_neg;
  c_Real_inv;
  c_Real_le;
  c_Real_ofInt;
  c_next;
  c_ap;
  c_fix;
  c_scons;
  c_hd;
  c_tl;
  c_unbox;
  c_boxapp;
  c_force;
  c_munit;
  c_bind;
  c_supp;
  c_bern;
  c_pr;
  c_swap;
  c_unswap
].

Definition definitions : list (symbol * term) := [
  (c_top, top_body);
  (c_bot, bot_body);
  (c_and, and_body);
  (c_or, or_body);
  (c_iff, iff_body);
  (c_exists, exists_body);
  (c_later, later_body);
  (c_map, map_body);
  (c_prob, prob_body);
  (c_clamp, clamp_body);
  (c_surely, surely_body);
  (c_coupled, coupled_body);
  (c_carves, carves_body)
].
