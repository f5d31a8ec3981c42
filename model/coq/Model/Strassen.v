(** Strassen's theorem for finitely supported distributions with real weights.

    The proof is by induction on the edges of the relation. Each edge takes the
    least flow that lets the others still meet Hall's condition. *)

From Grcert Require Export Model.Finite.
Local Open Scope R_scope.

(** A finitely additive set function, perhaps signed. *)
Definition additive {X} (mu : (X -> Prop) -> R) := forall P Q U V,
  (forall x, ind (P x) + ind (Q x) = ind (U x) + ind (V x)) -> mu P + mu Q = mu U + mu V.

Definition nothing {X} (_ : X) := False.
Definition everything {X} (_ : X) := True.

Lemma chance_additive {X} (t : tree X) : additive (chance t).
Proof. intros P Q U V H; unfold chance; rewrite <- !mean_add; now apply mean_ext. Qed.

Lemma additive_less {X} mu w (x : X) : additive mu -> additive (fun P => mu P - w * ind (P x)).
Proof. intros A P Q U V H; specialize (A _ _ _ _ H); specialize (H x); nra. Qed.

Lemma additive_complement {X} mu (P : X -> Prop) :
  additive mu -> mu P + mu (fun x => ~ P x) = mu everything + mu nothing.
Proof. intro A; apply A; intro; unfold everything, nothing; indicators. Qed.

Lemma additive_modular {X} mu (P Q : X -> Prop) :
  additive mu -> mu P + mu Q = mu (fun x => P x \/ Q x) + mu (fun x => P x /\ Q x).
Proof. intro A; apply A; intro; indicators. Qed.

Section Flow.
  Context {X Y : Type}.
  Implicit Types (edges : list (X * Y)) (P : X -> Prop) (Q : Y -> Prop).

  Definition covers edges P Q := forall x y, In (x, y) edges -> P x -> Q y.
  Definition hall edges mu nu := forall P Q, covers edges P Q -> mu P <= nu Q.

  Lemma covers_cons x y edges P Q : (P x -> Q y) -> covers edges P Q -> covers ((x, y) :: edges) P Q.
  Proof. intros H C a b [[= <- <-] | ?]; eauto. Qed.

  Lemma edge_flow x y edges mu nu : additive mu -> additive nu -> hall ((x, y) :: edges) mu nu ->
    exists w, 0 <= w /\ hall edges (fun P => mu P - w * ind (P x)) (fun Q => nu Q - w * ind (Q y)).
  Proof.
    intros Amu Anu H.
    pose (needed r := r = 0 \/ exists P Q, covers edges P Q /\ P x /\ ~ Q y /\ r = mu P - nu Q).
    assert (Room : forall P Q, covers edges P Q -> ~ P x -> Q y -> is_upper_bound needed (nu Q - mu P)).
    { intros P Q C Px Qy r [-> | (P' & Q' & C' & _ & _ & ->)].
      - enough (mu P <= nu Q) by lra; now apply H, covers_cons.
      - enough (mu P + mu P' <= nu Q + nu Q') by lra.
        rewrite (additive_modular mu), (additive_modular nu) by assumption.
        apply Rplus_le_compat; apply H, covers_cons; try tauto;
          intros a b E; specialize (C a b E); specialize (C' a b E); tauto. }
    destruct (completeness needed) as (w & Upper & Least).
    - eexists; now apply (Room nothing everything).
    - exists 0; now left.
    - exists w; split; [apply Upper; now left|]; intros P Q C.
      assert (Plain : (P x -> Q y) -> mu P <= nu Q) by (intro; now apply H, covers_cons).
      indicators.
      + enough (mu P <= nu Q) by lra; tauto.
      + enough (mu P - nu Q <= w) by lra; apply Upper; right; now exists P, Q.
      + enough (w <= nu Q - mu P) by lra; now apply Least, Room.
      + enough (mu P <= nu Q) by lra; tauto.
  Qed.

  (** Supply [mu] meets demand [nu] by a flow of total [w] along the edges. *)
  Lemma flow (z0 : X * Y) edges : forall mu nu, additive mu -> additive nu ->
    mu nothing = 0 -> nu nothing = 0 -> mu everything = nu everything -> hall edges mu nu ->
    exists w m, 0 <= w /\ (0 < w -> forall z, charged m z -> In z edges) /\
      (forall P, mu P = w * chance m (fun z => P (fst z))) /\
      (forall Q, nu Q = w * chance m (fun z => Q (snd z))).
  Proof.
    induction edges as [|[x y] edges IH]; intros mu nu Amu Anu Zmu Znu Total H.
    - assert (L : forall P Q, mu P <= nu Q) by (intros; now apply H).
      pose proof (L everything nothing); pose proof (L nothing everything).
      exists 0, (Leaf z0); repeat split; try lra.
      + intro P; pose proof (additive_complement mu P Amu).
        pose proof (L P nothing); pose proof (L (fun x => ~ P x) nothing); lra.
      + intro Q; pose proof (additive_complement nu Q Anu).
        pose proof (L nothing Q); pose proof (L nothing (fun y => ~ Q y)); lra.
    - destruct (edge_flow x y edges mu nu Amu Anu H) as (a & A & H').
      apply IH in H' as (w & m & W & C & Emu & Enu); try now apply additive_less.
      2-4: unfold nothing, everything in *; indicators.
      destruct (mixture a w (Leaf (x, y)) m A W) as (m' & E & C').
      exists (a + w), m'; repeat split; [lra | | |].
      + intros Pos z Cz; destruct (C' Pos z Cz) as [[_ ?] | [? ?]]; cbn; auto.
      + intro P; specialize (Emu P); unfold chance in *; rewrite E; cbn; lra.
      + intro Q; specialize (Enu Q); unfold chance in *; rewrite E; cbn; lra.
  Qed.
End Flow.

Lemma marginal_by_events {X Z} (d : tree X) (m : tree Z) (side : Z -> X) :
  (forall P, chance d P = 1 * chance m (fun z => P (side z))) ->
  forall f, mean m (fun z => f (side z)) = mean d f.
Proof.
  intros H f; rewrite <- (mean_by_points (graft m (fun z => Leaf (side z))) d); [now rewrite mean_graft|].
  intro x; rewrite H; unfold chance; rewrite mean_graft; cbn; lra.
Qed.

Theorem strassen {X Y} (d : tree X) (e : tree Y) (Rel : X -> Y -> Prop) :
  (forall (P : X -> Prop) (Q : Y -> Prop), (forall x y, P x -> Rel x y -> Q y) -> chance d P <= chance e Q) ->
  exists m, (forall f, mean m (fun z => f (fst z)) = mean d f) /\
            (forall g, mean m (fun z => g (snd z)) = mean e g) /\
            (forall z, charged m z -> Rel (fst z) (snd z)).
Proof.
  intro H; destruct (charged_exists d) as [x0 _], (charged_exists e) as [y0 _].
  pose (edges := filter (fun z => decide (Rel (fst z) (snd z))) (list_prod (leaves d) (leaves e))).
  destruct (flow (x0, y0) edges (chance d) (chance e)) as (w & m & _ & C & Ed & Ee);
    try apply chance_additive.
  1-3: unfold chance, nothing, everything; rewrite !mean_const; indicators.
  - intros P Q Cover.
    apply Rle_trans with (chance d (fun x => charged d x /\ P x)); [now apply chance_le|].
    apply Rle_trans with (chance e (fun y => charged e y -> Q y)); [|apply chance_le; auto].
    apply H; intros x y [Cx Px] Rxy Cy; apply (Cover x y); auto.
    apply filter_In; split; [apply in_prod; now apply charged_leaves | now apply decide_true].
  - assert (w = 1) as ->.
    { generalize (Ed everything); unfold chance, everything; rewrite !mean_const; indicators. }
    exists m; repeat split; try now apply marginal_by_events.
    intros z Cz; apply C, filter_In in Cz; [now apply decide_true | lra].
Qed.
