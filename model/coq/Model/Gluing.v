(** Gluing two joint distributions along a marginal that they share, up to an
    equivalence: draw (x, y) from the first, then z from the second given y. *)

From Coq Require Import RelationClasses.
From Grcert Require Export Model.Finite.
Local Open Scope R_scope.

Definition respects {X} (eqv : X -> X -> Prop) (f : X -> R) := forall x y, eqv x y -> f x = f y.

Section Gluing.
  Context {X Y Z : Type} (eqv : Y -> Y -> Prop) (Eqv : Equivalence eqv).
  Context (s : tree (X * Y)) (t : tree (Y * Z)).
  Hypothesis shared : forall f, respects eqv f -> mean s (fun a => f (snd a)) = mean t (fun b => f (fst b)).

  (** The weight in [t] of the class of [y], and the mean of [g] given that class. *)
  Let mass y := chance t (fun b => eqv y (fst b)).
  Let given g y := / mass y * mean t (fun b => ind (eqv y (fst b)) * g (snd b)).

  Local Lemma class_eq y y' x : eqv y y' -> ind (eqv y x) = ind (eqv y' x).
  Proof. intro H; apply ind_iff; split; intro; etransitivity; eauto; now symmetry. Qed.

  Local Lemma mass_respects : respects eqv mass.
  Proof. intros y y' H; apply mean_ext; intros; now apply class_eq. Qed.

  Local Lemma given_respects g : respects eqv (given g).
  Proof.
    intros y y' H; unfold given; rewrite (mass_respects y y' H); f_equal.
    apply mean_ext; intros; f_equal; now apply class_eq.
  Qed.

  Local Lemma mass_pos a : charged s a -> 0 < mass (snd a).
  Proof.
    intro C; unfold mass, chance; rewrite <- (shared (fun y => ind (eqv (snd a) y))).
    - apply chance_pos; now exists a.
    - intros y y' H; apply ind_iff; split; intro; etransitivity; eauto; now symmetry.
  Qed.

  Local Lemma total_expectation g : mean t (fun b => given g (fst b)) = mean t (fun b => g (snd b)).
  Proof.
    unfold given; erewrite mean_ext by (intros; symmetry; apply mean_scale).
    rewrite mean_swap; apply mean_ext; intros b C.
    assert (0 < mass (fst b)) by (apply chance_pos; now exists b).
    rewrite (mean_ext _ _ (fun a => g (snd b) / mass (fst b) * ind (eqv (fst b) (fst a)))).
    - rewrite mean_scale; change (g (snd b) / mass (fst b) * mass (fst b) = g (snd b)); field; lra.
    - intros a _; assert (eqv (fst a) (fst b) <-> eqv (fst b) (fst a)) by (split; now symmetry).
      indicators.
      rewrite (mass_respects (fst a) (fst b)) by assumption; unfold Rdiv; ring.
  Qed.

  Theorem gluing : exists m : tree (X * Z),
    (forall f, mean m (fun c => f (fst c)) = mean s (fun a => f (fst a))) /\
    (forall g, mean m (fun c => g (snd c)) = mean t (fun b => g (snd b))) /\
    (forall c, charged m c -> exists y y', charged s (fst c, y) /\ eqv y y' /\ charged t (y', snd c)).
  Proof.
    destruct (choice _ (fun y => conditional t (fun b => eqv y (fst b)))) as [k K].
    exists (graft s (fun a => graft (k (snd a)) (fun b => Leaf (fst a, snd b)))); repeat split.
    - intro f; rewrite mean_graft; apply mean_ext; intros; rewrite mean_graft; cbn; apply mean_const.
    - intro g; rewrite <- total_expectation, <- shared, mean_graft by apply given_respects.
      apply mean_ext; intros a C%mass_pos; rewrite mean_graft; unfold given.
      rewrite <- (proj1 (K (snd a))); fold (mass (snd a)); cbn; field; lra.
    - intros c ([x y] & Cs & ([y' z] & Ck & <-)%charged_graft)%charged_graft.
      destruct (proj2 (K y) (mass_pos _ Cs) _ Ck); now exists y, y'.
  Qed.
End Gluing.
