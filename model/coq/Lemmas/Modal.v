(** The lemmas on ▷, streams and □. Those that need every object to be total
    and inhabited are short here, because every element is a global one. *)

From Grcert Require Import Lemmas.Tactics.

(** * Later *)

Theorem ap_next_valid : forall M, valid M ap_next_statement.
Proof. start; intros; apply (@agree_refl (OLater _)). Qed.

Theorem next_onto_valid : forall M, valid M next_onto_statement.
Proof. start; intro t; exists t; apply (@agree_refl (OLater _)). Qed.

Theorem later_eq_valid : forall M, valid M later_eq_statement.
Proof. start; now intros a b []. Qed.

Theorem later_forall_valid : forall M, valid M later_forall_statement.
Proof. start; now intros P []. Qed.

Theorem later_exists_valid : forall M, valid M later_exists_statement.
Proof. start; intros P [|k] _ H; [now exists (point _) | exact H]. Qed.

Theorem later_imp_valid : forall M, valid M later_imp_statement.
Proof. start; intros p q [|k] _ H; [exact I|]; intros j L; apply (H (S j)); lia. Qed.

Theorem fix_eq_valid : forall M, valid M fix_eq_statement.
Proof. start; intro; apply fixpoint_unfold. Qed.

(** * Streams *)

Theorem hd_scons_valid : forall M, valid M hd_scons_statement.
Proof. now start. Qed.

Theorem tl_scons_valid : forall M, valid M tl_scons_statement.
Proof. start; intros; apply (@agree_refl (OLater (OStr _))). Qed.

Theorem scons_eta_valid : forall M, valid M scons_eta_statement.
Proof. start; now intros s []. Qed.

(** * Box *)

Theorem unbox_boxapp_valid : forall M, valid M unbox_boxapp_statement.
Proof. start; intros f x; rewrite lam_beta; auto; now apply constant_natural, constant_var. Qed.

Theorem unbox_force_valid : forall M, valid M unbox_force_statement.
Proof. start; intros; apply (@agree_refl (OLater _)). Qed.

Theorem unbox_onto_valid : forall M, valid M unbox_onto_statement.
Proof. start; intro a; now exists a. Qed.
