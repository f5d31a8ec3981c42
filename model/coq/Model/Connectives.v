(** The connectives, by their Kripke semantics, and guarded fixed points. *)

From Grcert Require Export Model.Formers.

Program Definition Bot := MkProp (fun _ => False) _.
Program Definition Imp (p q : prop) := MkProp (fun n => forall k, k <= n -> p k -> q k) _.
Program Definition And (p q : prop) := MkProp (fun n => p n /\ q n) _.
Next Obligation. auto using holds_pred. Qed.
Program Definition Or (p q : prop) := MkProp (fun n => p n \/ q n) _.
Next Obligation. intuition auto using holds_pred. Qed.
Program Definition All {T} (P : T -> prop) := MkProp (fun n => forall x, P x n) _.
Next Obligation. auto using holds_pred. Qed.
Program Definition Ex {T} (P : T -> prop) := MkProp (fun n => exists x, P x n) _.
Next Obligation. eauto using holds_pred. Qed.
Definition Eq (A : obj) (x y : A) := MkProp (fun n => x =[n] y) (fun n => agree_pred n x y).

Definition later_holds (p : prop) n := match n with 0 => True | S k => p k end.
Program Definition Later (p : prop) := MkProp (later_holds p) _.
Next Obligation. destruct n; cbn; auto using holds_pred. Qed.

(** A predicate cannot tell apart, at stage n, things that agree there. *)
Lemma transport {A} (P : A ==> OProp) n x y : x =[n] y -> P x n -> P y n.
Proof. intro E; now apply (call_natural P n x y E n). Qed.

Lemma transport2 {A B} (P : A ==> B ==> OProp) n x x' y y' : x =[n] x' -> y =[n] y' -> P x y n -> P x' y' n.
Proof. intros E F; now apply (call_agree n _ _ y y' (call_natural P n x x' E) F n). Qed.

Section Fix.
  Context {A : obj}.
  Implicit Types f g : OLater A ==> A.

  Let iterate f n : A := Nat.iter (S n) f (point A).
  Definition fixpoint f : A := limit (iterate f).

  Local Lemma fixpoint_iterate f n : fixpoint f =[n] iterate f n.
  Proof. apply limit_spec; intro k; induction k; now apply (call_natural f). Qed.

  Lemma fixpoint_unfold f n : fixpoint f =[n] f (fixpoint f).
  Proof.
    eapply agree_trans; [apply fixpoint_iterate|]; apply (call_natural f).
    destruct n; [exact I | apply agree_sym, (fixpoint_iterate f n)].
  Qed.

  Lemma fixpoint_natural : natural fixpoint.
  Proof.
    intros n f g; induction n; intro H;
      (eapply agree_trans, agree_trans, agree_sym, fixpoint_unfold; [apply fixpoint_unfold|]);
      apply (call_agree _ f g _ _ H); [exact I | apply IHn, agree_pred, H].
  Qed.
End Fix.
