(** The objects and maps of the model are, up to equivalence of categories, the
    total, inhabited presheaves over ω and all natural transformations of them.
    The soundness proof does not use this file; it says what that proof is about. *)

From Grcert Require Export Model.Object.

Record presheaf := { at_stage :> nat -> Type; restrict n : at_stage (S n) -> at_stage n }.

Definition total (P : presheaf) := forall n (p : P n), exists q, restrict P n q = p.

Definition is_section (P : presheaf) (s : forall n, P n) := forall n, restrict P n (s (S n)) = s n.

Definition is_transformation (P Q : presheaf) (t : forall n, P n -> Q n) :=
  forall n p, restrict Q n (t (S n) p) = t n (restrict P n p).

(** [see n] makes stage n of P the quotient of A by agreement at n. *)
Record presents (A : obj) (P : presheaf) (see : forall n, A -> P n) : Prop := {
  see_restrict n x : restrict P n (see (S n) x) = see n x;
  see_agree n x y : see n x = see n y <-> x =[n] y;
  see_onto n p : exists x, see n x = p }.

(** * Objects *)

Theorem object_is_presheaf (A : obj) : exists P see, presents A P see.
Proof.
  pose (class n (x : A) := exist (fun c => exists y, c = agree A n y) _ (ex_intro _ x eq_refl)).
  assert (Class : forall n x y, class n x = class n y <-> x =[n] y).
  { split; [intros [= E]; now rewrite E|]; intro E; apply sig_ext; cbn; extensionality z.
    apply propositional_extensionality; split; eauto using agree_trans, agree_sym. }
  exists {| at_stage n := { c | exists y, c = agree A n y }; restrict n c := class n (some (point A) (proj1_sig c)) |}.
  exists class; split; auto.
  - intros n x; apply Class, agree_sym, agree_pred, (some_spec _ (agree A (S n) x)); eauto.
  - intros n [c [x E]]; exists x; now apply sig_ext.
Qed.

Theorem presented_total A P see : presents A P see -> total P /\ inhabited (P 0).
Proof.
  intros [R _ Onto]; split; [|exact (inhabits (see 0 (point A)))].
  intros n p; destruct (Onto n p) as [x <-]; eauto.
Qed.

Lemma section_through n : forall P, total P -> forall p : P n, exists s, is_section P s /\ s n = p.
Proof.
  induction n as [|n IH]; intros P T p.
  - pose (up k q := constructive_indefinite_description _ (T k q)).
    exists (nat_rect P p (fun k q => proj1_sig (up k q))); split; auto; intro k; apply (proj2_sig (up k _)).
  - destruct (IH {| at_stage k := P (S k); restrict k := restrict P (S k) |} (fun k => T (S k)) p) as (s & Sec & E).
    exists (fun k => match k with 0 => restrict P 0 (s 0) | S j => s j end); split; auto; now intros [|k]; [|apply Sec].
Qed.

Theorem presheaf_is_object P : total P -> inhabited (P 0) -> exists A see, presents A P see.
Proof.
  intros T [p]; destruct (section_through 0 P T p) as (s0 & S0 & _).
  pose (see n (s : sig (is_section P)) := proj1_sig s n).
  assert (R : forall n s, restrict P n (see (S n) s) = see n s) by (intros n s; apply (proj2_sig s)).
  assert (Laws : object_laws (fun n s t => see n s = see n t)).
  { split; [split; try congruence; intros n s t E; now rewrite <- R, E | |].
    - intros s t E; apply sig_ext, functional_extensionality_dep, E.
    - intros c C; unshelve eexists (exist _ (fun n => see n (c n)) _); auto; intro n; now rewrite R. }
  exists (Obj _ _ (exist _ s0 S0) Laws), see; split; [apply R | reflexivity |].
  intros n q; destruct (section_through n P T q) as (s & Sec & E); now exists (exist _ s Sec).
Qed.

Section Presented.
  Context {A P see} (H : presents A P see).

  Definition lift n (p : P n) : A := some (point A) (fun x => see n x = p).

  Lemma see_lift n p : see n (lift n p) = p.
  Proof. apply (some_spec _ (fun x => see n x = p)), H. Qed.

  Lemma lift_see n x : lift n (see n x) =[n] x.
  Proof. apply H, see_lift. Qed.

  (** The elements of A are the global elements of P. *)
  Theorem elements_are_sections s : is_section P s -> exists! x, forall n, see n x = s n.
  Proof.
    intro Sec; assert (E : forall n, see n (limit (fun n => lift n (s n))) = s n).
    { intro n; rewrite <- (see_lift n (s n)); apply H, (limit_spec (fun n => lift n (s n))).
      intro k; apply H; now rewrite <- (see_restrict _ _ _ H), !see_lift. }
    eexists; split; [exact E|]; intros y Y; apply separated; intro n; apply H; now rewrite E.
  Qed.

  (** * Kinds *)

  Theorem constant_iff : constant A <-> forall n p q, restrict P n p = restrict P n q -> p = q.
  Proof.
    split.
    - intros C n p q; rewrite <- (see_lift _ p), <- (see_lift _ q), !(see_restrict _ _ _ H).
      intros E%H; f_equal; eauto using constant_eq.
    - intros Inj x y E; apply separated; induction n; auto.
      apply H, Inj; rewrite !(see_restrict _ _ _ H); now apply H.
  Qed.

  Theorem discrete_iff : discrete A <-> forall n, exists code : P n -> nat, forall p q, code p = code q -> p = q.
  Proof.
    split; intros D n; destruct (D n) as [code C].
    - exists (fun p => code (lift n p)); intros p q E%C%H; now rewrite !see_lift in E.
    - exists (fun x => code (see n x)); intros x y E; now apply H, C.
  Qed.
End Presented.

Arguments lift {A P} see.

(** * Maps *)

Section Maps.
  Context {A P seeA} (HA : presents A P seeA) {B Q seeB} (HB : presents B Q seeB).

  Definition tracks (f : hom A B) (t : forall n, P n -> Q n) := forall n x, t n (seeA n x) = seeB n (f x).

  Theorem map_is_transformation f : exists! t, is_transformation P Q t /\ tracks f t.
  Proof.
    pose (t n p := seeB n (f (lift seeA n p))).
    assert (T : tracks f t) by (intros n x; apply HB, call_natural, lift_see, HA).
    exists t; repeat split; auto.
    - intros n p; destruct (see_onto _ _ _ HA _ p) as [x <-].
      now rewrite (see_restrict _ _ _ HA), !T, (see_restrict _ _ _ HB).
    - intros t' [_ T']; extensionality n; extensionality p.
      destruct (see_onto _ _ _ HA _ p) as [x <-]; now rewrite T, T'.
  Qed.

  Theorem transformation_is_map t : is_transformation P Q t -> exists! f, tracks f t.
  Proof.
    intro T; destruct (choice (fun x y => forall n, seeB n y = t n (seeA n x))) as [f F].
    { intro x; destruct (elements_are_sections HB (fun n => t n (seeA n x))) as (y & Y & _); eauto.
      intro n; now rewrite T, (see_restrict _ _ _ HA). }
    unshelve eexists (Hom f _); [intros n x y E%HA; apply HB; now rewrite !F, E|].
    split; [intros n x; symmetry; apply F|].
    intros g G; apply hom_ext; intro x; apply separated; intro n; apply HB; cbn; now rewrite F.
  Qed.
End Maps.
