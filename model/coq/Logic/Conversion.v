(** Conversion, as in checker/convert.go and compute.go.

    The Go machine is one strategy for finding a derivation of [conv]. Like it,
    these rules reduce only terms with no loose index, and go under a λ by
    applying it to a new variable. Constants match at any type. *)

From Grcert Require Export Logic.Typing Table.Signature.

Definition truth_term (b : bool) : term := Const (if b then c_true else c_false) TBool.

Notation nat_num n := (Num (NatNum n)).
Notation int_num z := (Num (IntNum z)).
Notation real_num q := (Num (RealNum q)).

Reserved Infix "~>" (at level 70).

Inductive computes : term -> term -> Prop :=
(* eliminate *)
| cond_true A B f g : Const c_cond A $ Const c_true B $ f $ g ~> f
| cond_false A B f g : Const c_cond A $ Const c_false B $ f $ g ~> g
| fst_pair A B a b : Const c_fst A $ (Const c_pair B $ a $ b) ~> a
| snd_pair A B a b : Const c_snd A $ (Const c_pair B $ a $ b) ~> b
| case_inl A B f g a : Const c_case A $ f $ g $ (Const c_inl B $ a) ~> f $ a
| case_inr A B f g b : Const c_case A $ f $ g $ (Const c_inr B $ b) ~> g $ b
| natrec_zero A f g : Const c_natrec A $ f $ g $ nat_num 0 ~> f
| natrec_numeral A f g n :
    Const c_natrec A $ f $ g $ nat_num (S n) ~> g $ nat_num n $ (Const c_natrec A $ f $ g $ nat_num n)
| natrec_suc A B f g n :
    Const c_natrec A $ f $ g $ (Const c_suc B $ n) ~> g $ n $ (Const c_natrec A $ f $ g $ n)
| listrec_nil A B f g : Const c_listrec A $ f $ g $ Const c_nil B ~> f
| listrec_cons A B f g a l :
    Const c_listrec A $ f $ g $ (Const c_cons B $ a $ l) ~> g $ a $ l $ (Const c_listrec A $ f $ g $ l)
| unbox_box A t : Const c_unbox A $ Box t ~> t
(* arithmetic *)
| nat_eqb A m n : Const c_eqb A $ nat_num m $ nat_num n ~> truth_term (m =? n)
| int_eqb A i j : Const c_eqb A $ int_num i $ int_num j ~> truth_term (i =? j)%Z
| real_eqb A x y : Const c_eqb A $ real_num x $ real_num y ~> truth_term (Qeq_bool x y)
| nat_le A m n : Const c_Nat_le A $ nat_num m $ nat_num n ~> truth_term (m <=? n)
| int_le A i j : Const c_Int_le A $ int_num i $ int_num j ~> truth_term (i <=? j)%Z
| real_le A x y : Const c_Real_le A $ real_num x $ real_num y ~> truth_term (Qle_bool x y)
| nat_suc A n : Const c_suc A $ nat_num n ~> nat_num (S n)
| nat_add A m n : Const c_Nat_add A $ nat_num m $ nat_num n ~> nat_num (m + n)
| int_add A i j : Const c_Int_add A $ int_num i $ int_num j ~> int_num (i + j)
| real_add A x y : Const c_Real_add A $ real_num x $ real_num y ~> real_num (Qred (x + y))
| nat_mul A m n : Const c_Nat_mul A $ nat_num m $ nat_num n ~> nat_num (m * n)
| int_mul A i j : Const c_Int_mul A $ int_num i $ int_num j ~> int_num (i * j)
| real_mul A x y : Const c_Real_mul A $ real_num x $ real_num y ~> real_num (Qred (x * y))
| int_neg A i : Const c_Int_neg A $ int_num i ~> int_num (- i)
| real_neg A x : Const c_Real_neg A $ real_num x ~> real_num (Qred (- x))
| int_ofNat A n : Const c_Int_ofNat A $ nat_num n ~> int_num (Z.of_nat n)
| real_ofInt A i : Const c_Real_ofInt A $ int_num i ~> real_num (inject_Z i)
| real_inv A x : Const c_Real_inv A $ real_num x ~> real_num (Qred (/ x))  (* / 0 is 0 *)
where "t ~> u" := (computes t u).

Section Conversion.
  Context (Th : theory).

  (** What force does at the head of a term. *)
  Inductive step : term -> term -> Prop :=
  | step_beta A b a : step (Lam A b $ a) (open [a] b)
  | step_delta c b s : In (DDefinition c b) Th -> kinded Th s ->
      step (Const c (subst s (generic c))) (inst_type s b)
  | step_compute t u : t ~> u -> step t u.

  (** [conv t u A]: the terms, of type A, are convertible. *)
  Inductive conv : term -> term -> ty -> Prop :=
  | conv_step t u A : typed Th [] t A -> step t u -> conv t u A
  | conv_refl t A : typed Th [] t A -> conv t t A
  | conv_sym t u A : conv t u A -> conv u t A
  | conv_trans t u v A : conv t u A -> conv u v A -> conv t v A
  | conv_app f g a b A B : conv f g (A --> B) -> conv a b A -> conv (f $ a) (g $ b) B
  | conv_eta f g x A B : typed Th [] f (A --> B) -> typed Th [] g (A --> B) ->
      ~ In (x, A) (free_vars f) -> ~ In (x, A) (free_vars g) ->
      conv (f $ Free x A) (g $ Free x A) B -> conv f g (A --> B)
  | conv_box t u A : free_vars t = [] -> free_vars u = [] -> conv t u A -> conv (Box t) (Box u) (TBox A).
End Conversion.
