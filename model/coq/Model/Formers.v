(** An object for each of the checker's type operators, but for D. *)

From Coq Require Export ZArith Rbase.
From Grcert Require Export Model.Object.

(** * Sets: Unit, Bool, Nat, Int, Real and Box *)

Lemma set_laws T : object_laws (fun _ (x y : T) => x = y).
Proof.
  split; [split; congruence | intros x y H; apply (H 0) |].
  intros c H; exists (c 0); induction n; [|rewrite H]; auto.
Qed.

Definition OSet {T} (x : T) := Obj T (fun _ x y => x = y) x (set_laws T).

Definition OUnit := OSet tt.
Definition OBool := OSet true.
Definition ONat := OSet 0.
Definition OInt := OSet 0%Z.
Definition OReal := OSet 0%R.

(** The set of global elements. *)
Definition OBox (A : obj) := OSet (point A).

(** * Prop: the stages at which a formula holds are closed downwards *)

Record prop := MkProp { holds :> nat -> Prop; holds_pred n : holds (S n) -> holds n }.
Arguments holds !p _ /.

Lemma holds_le (p : prop) k n : p n -> k <= n -> p k.
Proof. intros H L; induction L; auto using holds_pred. Qed.

Lemma prop_eq (p q : prop) : (forall n, p n <-> q n) -> p = q.
Proof.
  destruct p as [p ?], q as [q ?]; cbn; intro H.
  assert (p = q) by (extensionality n; apply propositional_extensionality, H).
  subst; f_equal; apply proof_irrelevance.
Qed.

Definition prop_agree n (p q : prop) := forall k, k <= n -> (p k <-> q k).

Lemma prop_laws : object_laws prop_agree.
Proof.
  assert (t : tower prop_agree).
  { split; unfold prop_agree; intros; rewrite ?H; auto; reflexivity. }
  split; [exact t | intros p q H; apply prop_eq; intro n; now apply (H n) |].
  intros c H; unshelve eexists (MkProp (fun n => c n n) _).
  - intros n Hn; apply (H n); auto using holds_pred.
  - intros n k L; symmetry; now apply (tower_chain t c k n).
Qed.

Definition Top := MkProp (fun _ => True) (fun _ H => H).
Canonical OProp := Obj prop prop_agree Top prop_laws.

(** * Functions *)

Definition fun_agree A B n (f g : hom A B) := forall x, f x =[n] g x.
Arguments fun_agree _ _ _ _ _ /.

Lemma fun_laws A B : object_laws (fun_agree A B).
Proof.
  split; [split; cbn; eauto using agree_sym, agree_trans, agree_pred | |].
  - intros f g H; apply hom_ext; intro x; apply separated; intro n; apply H.
  - intros c H.
    assert (L : forall x n, limit (fun n => c n x) =[n] c n x).
    { intros x n; apply (limit_spec (fun n => c n x)); intro k; apply H. }
    unshelve eexists (Hom (fun x => limit (fun n => c n x)) _); [|intros n x; apply L].
    intros n x y E; eapply agree_trans, agree_trans, agree_sym, L; [apply L|].
    now apply call_natural.
Qed.

Definition const_hom (A B : obj) : hom A B :=
  Hom (fun _ => point B) (fun n _ _ _ => agree_refl n _).

Canonical OFun A B := Obj (hom A B) (fun_agree A B) (const_hom A B) (fun_laws A B).
Infix "==>" := OFun (at level 55, right associativity).

Lemma call_agree {A B} n (f g : A ==> B) x y : f =[n] g -> x =[n] y -> f x =[n] g y.
Proof. intros H E; eapply agree_trans; [apply H | now apply call_natural]. Qed.

(** The map that a function is, if it is natural. *)
Definition lam {A B : obj} (f : A -> B) : A ==> B :=
  match excluded_middle_informative (natural f) with
  | left H => Hom f H
  | right _ => const_hom A B
  end.

Lemma lam_beta {A B : obj} (f : A -> B) x : natural f -> lam f x = f x.
Proof. unfold lam; now destruct excluded_middle_informative. Qed.

Lemma lam_unique {A B : obj} (f : A ==> B) g : (forall x, f x = g x) -> f = lam g.
Proof.
  intro H; apply hom_ext; intro x; rewrite lam_beta; auto.
  intros n a b E; rewrite <- !H; now apply call_natural.
Qed.

(** * Products and sums *)

Definition prod_agree (A B : obj) n (x y : A * B) := fst x =[n] fst y /\ snd x =[n] snd y.
Arguments prod_agree _ _ _ _ _ /.

Lemma prod_laws A B : object_laws (prod_agree A B).
Proof.
  split; [split; cbn; intuition eauto using agree_sym, agree_trans, agree_pred | |].
  - intros [a b] [c d] H; f_equal; apply separated; intro n; apply H.
  - intros c H; exists (limit (fun n => fst (c n)), limit (fun n => snd (c n))).
    split; cbn; [apply (limit_spec (fun n => fst (c n))) | apply (limit_spec (fun n => snd (c n)))];
      intro k; apply H.
Qed.

Canonical OProd (A B : obj) := Obj (A * B) (prod_agree A B) (point A, point B) (prod_laws A B).

Definition sum_agree (A B : obj) n (x y : A + B) :=
  match x, y with
  | inl a, inl b | inr a, inr b => a =[n] b
  | _, _ => False
  end.

Lemma sum_laws A B : object_laws (sum_agree A B).
Proof.
  assert (t : tower (sum_agree A B)).
  { split; [intros n [] | intros n [] [] | intros n [] [] [] | intros n [] []]; cbn;
      eauto using agree_sym, agree_trans, agree_pred; tauto. }
  split; [exact t | |].
  - intros [] [] H; try destruct (H 0); f_equal; apply separated, H.
  - intros c H; pose proof (fun n => tower_chain t c 0 n H (Nat.le_0_l n)) as Side.
    destruct (c 0) as [a | b].
    + pose (d n := match c n with inl x => x | inr _ => a end).
      assert (E : forall n, c n = inl (d n)) by (intro n; specialize (Side n); unfold d; now destruct (c n)).
      exists (inl (limit d)); intro n; rewrite E; apply limit_spec.
      intro k; specialize (H k); now rewrite !E in H.
    + pose (d n := match c n with inl _ => b | inr x => x end).
      assert (E : forall n, c n = inr (d n)) by (intro n; specialize (Side n); unfold d; now destruct (c n)).
      exists (inr (limit d)); intro n; rewrite E; apply limit_spec.
      intro k; specialize (H k); now rewrite !E in H.
Qed.

Canonical OSum (A B : obj) := Obj (A + B) (sum_agree A B) (inl (point A)) (sum_laws A B).

(** * Lists *)

Definition list_agree (A : obj) n := Forall2 (agree A n).

Lemma list_tower A : tower (list_agree A).
Proof.
  unfold list_agree; split.
  - induction x; auto.
  - induction 1; auto using agree_sym.
  - intros n x y z H; revert z; induction H; inversion 1; eauto using agree_trans.
  - induction 1; auto using agree_pred.
Qed.

Lemma list_laws A : object_laws (list_agree A).
Proof.
  split; [apply list_tower | |].
  - induction x as [|a l IH]; intros [|b m] H; try solve [now specialize (H 0); inversion H].
    f_equal; [apply separated | apply IH]; intro n; specialize (H n); now inversion H.
  - intros c H; pose proof (fun n => tower_chain (list_tower A) c 0 n H (Nat.le_0_l n)) as Shape.
    revert Shape; generalize (c 0); intro l; revert c H; induction l as [|a l IH]; intros c H Shape.
    + exists []; intro n; specialize (Shape n); inversion Shape; constructor.
    + assert (E : forall n, c n = hd a (c n) :: tl (c n)) by (intro n; specialize (Shape n); now inversion Shape).
      destruct (IH (fun n => tl (c n))) as [m L].
      * intro n; destruct (H n); [constructor | assumption].
      * intro n; specialize (Shape n); now inversion Shape.
      * exists (limit (fun n => hd a (c n)) :: m); intro n; rewrite E; constructor; [|apply L].
        apply (limit_spec (fun n => hd a (c n))); intro k; now destruct (H k).
Qed.

Canonical OList (A : obj) := Obj (list A) (list_agree A) [] (list_laws A).

(** * Later: one point at stage 0, and then the stages of A *)

Definition later_agree (A : obj) n (x y : A) := match n with 0 => True | S k => x =[k] y end.

Lemma later_laws A : object_laws (later_agree A).
Proof.
  split; [split; intros []; cbn; eauto using agree_sym, agree_trans, agree_pred | |].
  - intros x y H; apply separated; intro n; apply (H (S n)).
  - intros c H; exists (limit (fun n => c (S n))); intros [|n]; cbn; auto.
    apply (limit_spec (fun n => c (S n))); intro k; apply (H (S k)).
Qed.

Definition OLater (A : obj) := Obj A (later_agree A) (point A) (later_laws A).

(** * Streams: Str A is A × ▷(Str A), so member i is i stages late *)

Definition str_agree (A : obj) n (s t : nat -> A) := forall i k, i + k <= n -> s i =[k] t i.

Lemma str_laws A : object_laws (str_agree A).
Proof.
  assert (t : tower (str_agree A)).
  { split; unfold str_agree; eauto using agree_sym, agree_trans. }
  split; [exact t | |].
  - intros x y H; extensionality i; apply separated; intro k; now apply (H (i + k)).
  - intros c H; exists (fun i => limit (fun k => c (i + k) i)); intros n i k L.
    eapply agree_trans; [apply (limit_spec (fun k => c (i + k) i)) | apply agree_sym].
    + intro j; rewrite Nat.add_succ_r; now apply H.
    + now apply (tower_chain t c (i + k) n).
Qed.

Definition OStr (A : obj) := Obj (nat -> A) (str_agree A) (fun _ => point A) (str_laws A).
