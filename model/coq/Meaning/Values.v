(** Values: global elements that carry their objects. They let the meaning of a
    term be a plain function of the term, with no typing derivation. *)

From Grcert Require Export Model.Constants.

Record value := pack { object : obj; element : object }.

(** A value as an element of A. On well-typed terms it always is one. *)
Definition cast (A : obj) (v : value) : A :=
  match excluded_middle_informative (object v = A) with
  | left E => eq_rect _ car (element v) _ E
  | right _ => point A
  end.

Lemma cast_pack A x : cast A (pack A x) = x.
Proof.
  unfold cast; cbn; destruct excluded_middle_informative as [E|]; [|easy].
  now rewrite (proof_irrelevance _ E eq_refl).
Qed.

Definition as_obj (A : obj) (v : value) := pack A (cast A v).
Definition no_value := pack OUnit tt.

Definition apply_value (A B : obj) (f a : value) := pack B (cast (A ==> B) f (cast A a)).
Definition lam_value (A B : obj) (f : value -> value) := pack (A ==> B) (lam (fun x => cast B (f (pack A x)))).
Definition box_value (A : obj) (v : value) := pack (OBox A) (cast A v).

Lemma lam_value_ext A B f g : (forall x, f (pack A x) = g (pack A x)) -> lam_value A B f = lam_value A B g.
Proof. intro H; unfold lam_value; do 2 f_equal; extensionality x; now rewrite H. Qed.

Definition value_agree n (v w : value) := forall A, cast A v =[n] cast A w.

Lemma pack_agree n (A : obj) (x y : A) : x =[n] y -> value_agree n (pack A x) (pack A y).
Proof. intros H B; unfold cast; cbn; destruct excluded_middle_informative as [[]|]; auto. Qed.

#[global] Opaque cast.
