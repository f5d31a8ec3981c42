(** Three rules of Aguirre, Barthe, Birkedal, Bizjak, Gaboardi and Garg,
    "Relational Reasoning for Markov Chains in a Probabilistic Guarded Lambda
    Calculus" (ESOP 2018), are unsound as printed.

    Each is stated here as what it says of the model once the variables have
    values. That is a consequence of the printed rule, with Δ holding the
    variables and Σ and Γ empty, and it is refuted at stage 0. *)

From Grcert Require Import Model.Constants.

Definition Always (p : prop) := MkProp (fun _ => forall k, p k) (fun _ H => H).

Definition follows (hyp p : prop) := forall n, hyp n -> p n.
Infix "⊨" := follows (at level 80).

(** ▷⊥ holds at stage 0 alone. *)
Lemma not_always_later_bot : ~ (Later Bot ⊨ Always (Later Bot)).
Proof. intro H; exact (H 0 I 1). Qed.

(** Box-L boxes a formula that was proved from hypotheses. *)
Definition box_l := forall (A B : obj) (t : A) (u : B) (hyp : prop) (phi : A ==> B ==> OProp),
  hyp ⊨ phi t u ->
  hyp ⊨ Always (phi (m_unbox A t) u).

Theorem box_l_unsound : ~ box_l.
Proof.
  intro Rule; apply not_always_later_bot.
  now apply (Rule OUnit OUnit tt tt _ (on_sets tt OProp (fun _ _ => Later Bot))).
Qed.

(** ConsHat does the same with its third premise. *)
Definition cons_hat := forall (A : obj) (x : A) (xs : OBox (OStr A)) (hyp : prop)
    (head : A ==> OProp) (tail whole : OStr A ==> OProp),
  constant A -> (forall y, head y ⊨ Always (head y)) ->
  hyp ⊨ head x ->
  hyp ⊨ Always (tail xs) ->
  hyp ⊨ All (fun y => All (fun ys => Imp (head y) (Imp (tail ys) (whole (scons y ys))))) ->
  hyp ⊨ Always (whole (scons x xs)).

Theorem cons_hat_unsound : ~ cons_hat.
Proof.
  intro Rule; apply not_always_later_bot.
  pose (fixed A (p : prop) := hom1 A OProp (fun _ => p) (fun n _ _ _ => agree_refl n p)).
  apply (Rule ONat 0 (fun _ => 0) _ (fixed _ Top) (fixed _ Top) (fixed _ (Later Bot))); try easy.
  intros n H y ys k L _ j L' _; apply (holds_le (Later Bot) j n H); lia.
Qed.

(** LetConst moves a formula into Σ, where it holds always, if it is "constant":
    if it has no ▷ outside a □. These are some of the formulas that have no ▷ at all. *)
Inductive later_free : prop -> Prop :=
| free_eq A x y : later_free (Eq A x y)
| free_imp p q : later_free p -> later_free q -> later_free (Imp p q)
| free_all (A : obj) (P : A -> prop) : (forall x, later_free (P x)) -> later_free (All P).

Definition let_const := forall (A B : obj) (u : B) (t : B ==> A) (hyp : prop) (phi : B ==> OProp) (psi : A ==> OProp),
  constant B -> (forall x, later_free (phi x)) ->
  hyp ⊨ phi u ->
  (forall x, And (Always (phi x)) hyp ⊨ psi (t x)) ->
  hyp ⊨ psi (t u).

(** ∀a b : Str Nat. hd a = hd b ⇒ a = b *)
Definition heads_decide :=
  All (fun a : OStr ONat => All (fun b : OStr ONat => Imp (Eq ONat (m_hd _ a) (m_hd _ b)) (Eq _ a b))).

Lemma heads_decide_0 : heads_decide 0.
Proof. intros a b k L H i j L'; now replace i with 0 by lia. Qed.

Lemma heads_decide_1 : ~ heads_decide 1.
Proof. intro H; discriminate (H (fun _ => 0) (fun i => i) 1 (le_n 1) eq_refl 1 0 (le_n 1)). Qed.

Theorem let_const_unsound : ~ let_const.
Proof.
  intro Rule.
  refine (Rule OUnit OUnit tt (on_set tt OUnit (fun x => x)) heads_decide
    (on_set tt OProp (fun _ => heads_decide)) (on_set tt OProp (fun _ => Bot)) (set_constant tt) _ _ _ 0 heads_decide_0).
  - intro; do 2 (apply free_all; intro); apply free_imp; apply free_eq.
  - now intro.
  - intros x n [H _]; apply heads_decide_1, H.
Qed.
