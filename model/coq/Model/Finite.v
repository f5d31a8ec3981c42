(** Finitely supported probability distributions on a set, with real weights.

    One is written as a tree of biased coin flips, and is observed only through
    expectations. [weighted_tree] shows that every list of weights is a tree. *)

From Coq Require Export Rbase Lra.
From Grcert Require Export Model.Classical.
Local Open Scope R_scope.

Inductive tree (X : Type) := Leaf (x : X) | Flip (p : R) (heads tails : tree X).
Arguments Leaf {X}.
Arguments Flip {X}.

Definition clamp (p : R) := if Rle_dec p 0 then 0 else if Rle_dec 1 p then 1 else p.

Lemma clamp_range p : 0 <= clamp p <= 1.
Proof. unfold clamp; repeat destruct Rle_dec; lra. Qed.

Lemma clamp_id p : 0 <= p <= 1 -> clamp p = p.
Proof. unfold clamp; repeat destruct Rle_dec; lra. Qed.

Fixpoint mean {X} (t : tree X) (f : X -> R) : R :=
  match t with
  | Leaf x => f x
  | Flip p l r => clamp p * mean l f + (1 - clamp p) * mean r f
  end.

(** [x] has a positive weight in [t]. *)
Fixpoint charged {X} (t : tree X) (x : X) : Prop :=
  match t with
  | Leaf y => y = x
  | Flip p l r => 0 < clamp p /\ charged l x \/ clamp p < 1 /\ charged r x
  end.

Fixpoint leaves {X} (t : tree X) : list X :=
  match t with Leaf x => [x] | Flip _ l r => leaves l ++ leaves r end.

Fixpoint graft {X Y} (t : tree X) (k : X -> tree Y) : tree Y :=
  match t with Leaf x => k x | Flip p l r => Flip p (graft l k) (graft r k) end.

Definition ind (P : Prop) : R := if decide P then 1 else 0.
Definition chance {X} (t : tree X) (P : X -> Prop) := mean t (fun x => ind (P x)).

(** Splits a goal by the truth of each indicator in it. *)
Ltac indicators :=
  unfold ind; repeat match goal with |- context [decide ?P] => destruct (decide_spec P) end;
  try lra; try tauto.

Lemma ind_iff P Q : (P <-> Q) -> ind P = ind Q.
Proof. intro; indicators. Qed.

Lemma ind_nonneg P : 0 <= ind P.
Proof. indicators. Qed.

Lemma ind_pos P : 0 < ind P <-> P.
Proof. split; indicators. Qed.

Section Means.
  Context {X : Type}.
  Implicit Types (t : tree X) (f g : X -> R).

  Lemma mean_const t c : mean t (fun _ => c) = c.
  Proof. induction t; cbn; rewrite ?IHt1, ?IHt2; ring. Qed.

  Lemma mean_add t f g : mean t (fun x => f x + g x) = mean t f + mean t g.
  Proof. induction t; cbn; rewrite ?IHt1, ?IHt2; ring. Qed.

  Lemma mean_scale t c f : mean t (fun x => c * f x) = c * mean t f.
  Proof. induction t; cbn; rewrite ?IHt1, ?IHt2; ring. Qed.

  Lemma mean_le t f g : (forall x, charged t x -> f x <= g x) -> mean t f <= mean t g.
  Proof.
    induction t as [|p l IHl r IHr]; cbn; intro H; auto.
    destruct (clamp_range p) as [L U]; apply Rplus_le_compat.
    - destruct L as [L | <-]; [apply Rmult_le_compat_l; auto|]; lra.
    - destruct U as [U | ->]; [apply Rmult_le_compat_l; auto|]; lra.
  Qed.

  Lemma mean_ext t f g : (forall x, charged t x -> f x = g x) -> mean t f = mean t g.
  Proof. intro H; apply Rle_antisym; apply mean_le; intros x Hx; rewrite (H x Hx); lra. Qed.

  Lemma mean_nonneg t f : (forall x, 0 <= f x) -> 0 <= mean t f.
  Proof. intro H; rewrite <- (mean_const t 0); now apply mean_le. Qed.

  Lemma mean_pos t f : (forall x, 0 <= f x) -> (0 < mean t f <-> exists x, charged t x /\ 0 < f x).
  Proof.
    intro Hf; split.
    - intro H; apply NNPP; intro N; apply (Rlt_not_le _ _ H).
      rewrite <- (mean_const t 0); apply mean_le; intros x Hx; apply Rnot_lt_le; eauto.
    - intros (x & C & P); induction t as [|p l IHl r IHr]; cbn in *; [now subst|].
      pose proof (clamp_range p); pose proof (mean_nonneg l f Hf); pose proof (mean_nonneg r f Hf).
      destruct C as [[? C] | [? C]]; [apply IHl in C | apply IHr in C]; nra.
  Qed.

  Lemma chance_pos t P : 0 < chance t P <-> exists x, charged t x /\ P x.
  Proof.
    unfold chance; rewrite mean_pos by (intro; apply ind_nonneg).
    split; intros (x & ? & ?); exists x; split; auto; now apply ind_pos.
  Qed.

  Lemma chance_le t (P Q : X -> Prop) : (forall x, charged t x -> P x -> Q x) -> chance t P <= chance t Q.
  Proof. intro H; apply mean_le; intros x C; specialize (H x C); indicators. Qed.

  Lemma charged_exists t : exists x, charged t x.
  Proof.
    destruct (proj1 (mean_pos t (fun _ => 1) (fun _ => Rle_0_1))) as (x & ? & _); eauto.
    rewrite mean_const; lra.
  Qed.

  Lemma charged_leaves t x : charged t x -> In x (leaves t).
  Proof. induction t; cbn; rewrite ?in_app_iff; tauto. Qed.

  (** A distribution is fixed by the weights of points. *)
  Lemma mean_by_points t u : (forall x, chance t (eq x) = chance u (eq x)) -> forall f, mean t f = mean u f.
  Proof.
    intros H.
    assert (Within : forall l f, (forall x, ~ In x l -> f x = 0) -> mean t f = mean u f).
    { induction l as [|a l IH]; intros f Z.
      - rewrite !(mean_ext _ f (fun _ => 0)), !mean_const; auto.
      - rewrite !(mean_ext _ f (fun x => f a * ind (a = x) + ind (a <> x) * f x))
          by (intros; indicators; subst; lra).
        rewrite !mean_add, !mean_scale; f_equal; [f_equal; apply H | apply IH].
        intros x N; indicators; rewrite Z; cbn; [lra | tauto]. }
    intro f; pose (l := leaves t ++ leaves u).
    rewrite !(mean_ext _ f (fun x => ind (In x l) * f x)).
    1: apply (Within l); intros; indicators.
    all: intros x C%charged_leaves; assert (In x l) by (apply in_or_app; auto); indicators.
  Qed.

  (** The mixture of two distributions, in the proportion a : b. *)
  Lemma mixture a b t u : 0 <= a -> 0 <= b -> exists m,
    (forall f, (a + b) * mean m f = a * mean t f + b * mean u f) /\
    (0 < a + b -> forall x, charged m x -> 0 < a /\ charged t x \/ 0 < b /\ charged u x).
  Proof.
    intros [A | <-] [B | <-]; [exists (Flip (a / (a + b)) t u) | exists t | exists u | exists t].
    2-4: split; intros; auto; lra.
    split; [|cbn; tauto].
    assert (a / (a + b) * (a + b) = a) by (field; lra).
    intro f; cbn; rewrite clamp_id by nra; field; lra.
  Qed.

  (** Conditioning on an event, which says nothing if its chance is zero. *)
  Lemma conditional t (P : X -> Prop) : exists c,
    (forall f, chance t P * mean c f = mean t (fun x => ind (P x) * f x)) /\
    (0 < chance t P -> forall x, charged c x -> charged t x /\ P x).
  Proof.
    induction t as [x | p l (cl & El & Cl) r (cr & Er & Cr)].
    - exists (Leaf x); split; [reflexivity|]; cbn; intros H y <-; now apply -> ind_pos in H.
    - pose proof (clamp_range p).
      assert (0 <= chance l P /\ 0 <= chance r P) as [] by (split; apply mean_nonneg; intro; apply ind_nonneg).
      destruct (mixture (clamp p * chance l P) ((1 - clamp p) * chance r P) cl cr) as (m & Em & Cm); try nra.
      exists m; split.
      + intro f; cbn [mean]; rewrite <- El, <- Er; etransitivity; [apply Em | ring].
      + intros Pos x C; cbn; destruct (Cm Pos x C) as [[? C'] | [? C']].
        * destruct (Cl ltac:(nra) x C'); split; auto; left; split; auto; nra.
        * destruct (Cr ltac:(nra) x C'); split; auto; right; split; auto; nra.
  Qed.

  Definition weighted_sum (l : list (R * X)) f := fold_right (fun wx s => fst wx * f (snd wx) + s) 0 l.

  (** Every finitely supported distribution is the meaning of a tree. *)
  Theorem weighted_tree l : Forall (fun wx => 0 <= fst wx) l -> weighted_sum l (fun _ => 1) = 1 ->
    exists t, forall f, mean t f = weighted_sum l f.
  Proof.
    intros Pos Total; assert (x0 : X) by (destruct l as [|[? x]]; [cbn in Total; exfalso; lra | exact x]).
    assert (exists w t, 0 <= w /\ forall f, w * mean t f = weighted_sum l f) as (w & t & _ & E).
    { clear Total; induction Pos as [|[a x] l A _ (w & t & W & E)].
      - exists 0, (Leaf x0); split; cbn; intros; lra.
      - destruct (mixture a w (Leaf x) t A W) as (m & Em & _); exists (a + w), m; cbn in A.
        split; [lra|]; intro f; now rewrite Em, E. }
    exists t; intro f; rewrite <- E, mean_const in Total; rewrite <- E; nra.
  Qed.
End Means.

Lemma mean_graft {X Y} (t : tree X) (k : X -> tree Y) f : mean (graft t k) f = mean t (fun x => mean (k x) f).
Proof. induction t; cbn; congruence. Qed.

Lemma charged_graft {X Y} (t : tree X) (k : X -> tree Y) y :
  charged (graft t k) y <-> exists x, charged t x /\ charged (k x) y.
Proof.
  induction t; cbn; [split; [eauto | now intros (? & -> & ?)]|].
  rewrite IHt1, IHt2; firstorder.
Qed.

Lemma mean_swap {X Y} (t : tree X) (u : tree Y) f :
  mean t (fun x => mean u (f x)) = mean u (fun y => mean t (fun x => f x y)).
Proof. induction t; cbn; [reflexivity|]; now rewrite mean_add, !mean_scale, IHt1, IHt2. Qed.
