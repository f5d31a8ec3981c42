(** The fixed meaning of each built-in name. *)

From Coq Require Export Qreals.
From Grcert Require Export Logic.Types Meaning.Values.
Close Scope Q_scope.
Local Open Scope string_scope.

Fixpoint lookup {T} (x : name) (table : list (name * T)) : option T :=
  match table with
  | [] => None
  | (y, v) :: table => if String.eqb x y then Some v else lookup x table
  end.

Lemma lookup_in {T} x (table : list (name * T)) v : lookup x table = Some v -> In x (map fst table).
Proof. induction table as [|[y w]]; cbn; [easy|]; destruct (String.eqb_spec x y); auto. Qed.

Definition builtin_types (args : list obj) : list (name * obj) :=
  let A := nth 0 args OUnit in let B := nth 1 args OUnit in
  [ ("Prop", OProp); ("Unit", OUnit); ("Bool", OBool); ("Nat", ONat); ("Int", OInt); ("Real", OReal);
    ("Prod", OProd A B); ("Sum", OSum A B); ("Fun", A ==> B); ("List", OList A);
    ("Str", OStr A); ("Later", OLater A); ("Box", OBox A); ("D", OD A) ].

Definition real_le (x y : R) : bool := if Rle_dec x y then true else false.

Definition builtin_constants (th : tyvar -> obj) : list (name * value) :=
  let A := th (0, AnyKind) in let B := th (1, AnyKind) in let E := th (2, AnyKind) in
  let S := th (0, ConstantKind) in let T := th (1, ConstantKind) in
  let C := th (0, DiscreteKind) in let F := th (1, DiscreteKind) in
  [ ("imp", pack _ m_imp); ("forall", pack _ (m_forall A)); ("eq", pack _ (m_eq A));

    ("tt", pack OUnit tt); ("true", pack OBool true); ("false", pack OBool false);
    ("cond", pack _ (m_cond A));
    ("pair", pack _ (m_pair A B)); ("fst", pack _ (m_fst A B)); ("snd", pack _ (m_snd A B));
    ("inl", pack _ (m_inl A B)); ("inr", pack _ (m_inr A B)); ("case", pack _ (m_case A B E));
    ("suc", pack _ (on_set 0 ONat Datatypes.S)); ("natrec", pack _ (m_natrec A));
    ("nil", pack (OList A) []); ("cons", pack _ (m_cons A)); ("listrec", pack _ (m_listrec A B));
    ("eqb", pack _ (m_eqb S)); ("choose", pack _ (m_choose S));

    ("Nat.add", pack _ (on_sets 0 ONat Nat.add)); ("Nat.mul", pack _ (on_sets 0 ONat Nat.mul));
    ("Nat.le", pack _ (on_sets 0 OBool Nat.leb));
    ("Int.add", pack _ (on_sets 0%Z OInt Z.add)); ("Int.mul", pack _ (on_sets 0%Z OInt Z.mul));
    ("Int.neg", pack _ (on_set 0%Z OInt Z.opp)); ("Int.le", pack _ (on_sets 0%Z OBool Z.leb));
    ("Int.ofNat", pack _ (on_set 0 OInt Z.of_nat));
    ("Real.add", pack _ (on_sets 0%R OReal Rplus)); ("Real.mul", pack _ (on_sets 0%R OReal Rmult));
    ("Real.neg", pack _ (on_set 0%R OReal Ropp)); ("Real.inv", pack _ (on_set 0%R OReal Rinv));
    ("Real.le", pack _ (on_sets 0%R OBool real_le)); ("Real.ofInt", pack _ (on_set 0%Z OReal IZR));

    ("next", pack _ (m_next A)); ("ap", pack _ (m_ap A B)); ("fix", pack _ (m_fix A));
    ("scons", pack _ (m_scons A)); ("hd", pack _ (m_hd A)); ("tl", pack _ (m_tl A));
    ("unbox", pack _ (m_unbox A)); ("boxapp", pack _ (m_boxapp S A)); ("force", pack _ (m_force A));

    ("munit", pack _ (m_munit C)); ("bind", pack _ (m_bind C F)); ("supp", pack _ (m_supp C));
    ("bern", pack _ (on_set 0%R (OD OBool) bern)); ("pr", pack _ m_pr);
    ("swap", pack _ (m_swap C)); ("unswap", pack _ (m_unswap C));

    ("top", pack OProp Top); ("bot", pack OProp Bot);
    ("and", pack _ m_and); ("or", pack _ m_or); ("iff", pack _ m_iff);
    ("exists", pack _ (m_exists A)); ("later", pack _ m_later);
    ("map", pack _ (m_map C F)); ("prob", pack _ (m_prob C)); ("clamp", pack _ (on_set 0%R OReal clamp));
    ("surely", pack _ (m_surely C)); ("coupled", pack _ (m_coupled C F)); ("carves", pack _ (m_carves S T)) ].
