(** The object D A. Its stage n is the set of finitely supported distributions on
    stage n of A: trees, told apart only by functions of that stage. A global
    element has a tree for each stage, and so need not be finite itself. *)

From Grcert Require Export Model.Formers Model.Completion Model.Gluing.

(** [f] is a function on stage n. *)
Definition sees {A : obj} n (f : A -> R) := respects (agree A n) f.

Lemma sees_le {A : obj} k n (f : A -> R) : sees k f -> k <= n -> sees n f.
Proof. intros H L x y E; eauto using agree_le. Qed.

Lemma sees_class {A : obj} n (x : A) : sees n (fun y => ind (x =[n] y)).
Proof. intros y z E; now apply ind_iff, agree_class. Qed.

Lemma sees_comp {A B : obj} n (f : B -> R) (g : A -> B) : sees n f -> natural g -> sees n (fun x => f (g x)).
Proof. intros F G x y E; now apply F, G. Qed.

Definition tree_agree (A : obj) n (s t : tree A) := forall f, sees n f -> mean s f = mean t f.

Lemma tree_tower A : tower (tree_agree A).
Proof.
  split; unfold tree_agree; intros; rewrite ?H; auto; eauto using sees_le.
Qed.

Definition OD (A : obj) := Completion (tree_agree A) (tree_tower A) (Leaf (point A)).

Section Distributions.
  Context {A : obj}.
  Implicit Types (d e : OD A) (f : A -> R).

  Definition stage n d : tree A := approx d n.
  Definition expect n d f := mean (stage n d) f.

  Definition of_stages (c : nat -> tree A) (H : chain (tree_agree A) c) : OD A := of_chain _ (tree_tower A) _ c H.
  Definition of_tree (t : tree A) : OD A := embed _ (tree_tower A) _ t.

  Lemma expect_of_stages c H n f : sees n f -> expect n (of_stages c H) f = mean (c n) f.
  Proof. apply (approx_of_chain (tree_agree A)). Qed.

  Lemma expect_of_tree t n f : sees n f -> expect n (of_tree t) f = mean t f.
  Proof. apply (expect_of_stages (fun _ => t)). Qed.

  Lemma expect_le k n d f : sees k f -> k <= n -> expect n d f = expect k d f.
  Proof. intros F L; now apply (tower_chain (tree_tower A) _ k n (approx_chain _ _ d)). Qed.

  Lemma dist_agree n d e : d =[n] e <-> forall f, sees n f -> expect n d f = expect n e f.
  Proof. reflexivity. Qed.

  Lemma expect_ext n d f g : (forall x, f x = g x) -> expect n d f = expect n d g.
  Proof. intro; now apply mean_ext. Qed.

  (** At stage n, [x] has a positive weight. *)
  Definition supported d (x : A) n := exists y, charged (stage n d) y /\ x =[n] y.

  Lemma supported_pos n d x : supported d x n <-> (0 < expect n d (fun y => ind (x =[n] y)))%R.
  Proof. symmetry; apply chance_pos. Qed.

  Lemma charged_supported n d x : charged (stage n d) x -> supported d x n.
  Proof. now exists x. Qed.

  (** Any tree for a stage shows the support. *)
  Lemma supported_tree n d t x : (forall f, sees n f -> expect n d f = mean t f) ->
    (supported d x n <-> exists y, charged t y /\ x =[n] y).
  Proof. intro H; rewrite supported_pos, H by apply sees_class; apply chance_pos. Qed.

  Lemma supported_pred n d x : supported d x (S n) -> supported d x n.
  Proof.
    intros (y & C & E); apply (supported_tree n d (stage (S n) d)); eauto using agree_pred.
    intros f F; symmetry; apply expect_le; auto.
  Qed.

  Lemma supported_agree n d e x y : d =[n] e -> x =[n] y -> supported d x n -> supported e y n.
  Proof.
    intros D E (z & C & Z)%(supported_tree n d (stage n e) x D); exists z; eauto using agree_trans, agree_sym.
  Qed.
End Distributions.

#[global] Opaque stage of_stages of_tree.
Arguments OD : simpl never.

Lemma sees_expect {A B : obj} n (k : A -> OD B) f : natural k -> sees n f -> sees n (fun x => expect n (k x) f).
Proof. intros K F x y E; now apply (K n x y E). Qed.

(** * The monad *)

Definition dirac {A : obj} (x : A) : OD A := of_tree (Leaf x).

Lemma expect_dirac {A : obj} n (x : A) f : sees n f -> expect n (dirac x) f = f x.
Proof. apply expect_of_tree. Qed.

Lemma dirac_natural {A} : natural (@dirac A).
Proof. intros n x y E; apply dist_agree; intros f F; rewrite !expect_dirac; auto. Qed.

Section Bind.
  Context {A B : obj} (d : OD A) (k : A ==> OD B).

  Lemma bind_chain : chain (tree_agree B) (fun n => graft (stage n d) (fun x => stage n (k x))).
  Proof.
    intros n f F; rewrite !mean_graft.
    transitivity (expect (S n) d (fun x => expect n (k x) f)).
    - apply mean_ext; intros; apply (expect_le n (S n)); auto.
    - apply expect_le; auto; apply sees_expect; [apply call_natural | assumption].
  Qed.

  Definition bind : OD B := of_stages _ bind_chain.

  Lemma expect_bind n f : sees n f -> expect n bind f = expect n d (fun x => expect n (k x) f).
  Proof. intro F; unfold bind; rewrite expect_of_stages by assumption; apply mean_graft. Qed.
End Bind.

Lemma bind_agree {A B : obj} n (d e : OD A) (k l : A ==> OD B) :
  d =[n] e -> (forall x, supported d x n -> k x =[n] l x) -> bind d k =[n] bind e l.
Proof.
  intros D K; apply dist_agree; intros f F; rewrite !expect_bind by assumption.
  rewrite <- (proj1 (dist_agree n d e) D) by (apply sees_expect; [apply call_natural | assumption]).
  apply mean_ext; intros x C%charged_supported; exact (K x C f F).
Qed.

Definition push {A B : obj} (g : A ==> B) (d : OD A) : OD B :=
  bind d (Hom (fun x => dirac (g x)) (fun n x y E => dirac_natural n _ _ (call_natural g n x y E))).

Lemma expect_push {A B : obj} n (g : A ==> B) d f : sees n f -> expect n (push g d) f = expect n d (fun x => f (g x)).
Proof. intro F; unfold push; rewrite expect_bind by assumption; apply expect_ext; intro; now apply expect_dirac. Qed.

(** * Distributions commute with ▷ *)

Section Swap.
  Context {A : obj}.

  Lemma sees_later n (f : A -> R) : @sees (OLater A) n f -> sees (pred n) f.
  Proof. intros F x y E; apply F; destruct n; cbn; auto. Qed.

  Lemma swap_chain (d : OD A) : chain (tree_agree (OLater A)) (fun n => stage (pred n) d).
  Proof. intros n f F; apply (expect_le (pred n) n d); [now apply sees_later | lia]. Qed.

  Lemma unswap_chain (e : OD (OLater A)) : chain (tree_agree A) (fun n => stage (S n) e).
  Proof. intros n f F; apply (expect_le (S n) (S (S n)) e); auto. Qed.

  Definition swap (d : OD A) : OD (OLater A) := of_stages _ (swap_chain d).
  Definition unswap (e : OD (OLater A)) : OD A := of_stages _ (unswap_chain e).

  Lemma expect_swap n d f : @sees (OLater A) n f -> expect n (swap d) f = expect (pred n) d f.
  Proof. apply (@expect_of_stages (OLater A)). Qed.

  Lemma expect_unswap n e (f : A -> R) : sees n f -> expect n (unswap e) f = expect (S n) e f.
  Proof. apply (@expect_of_stages A). Qed.

  Lemma later_dist_0 (d e : OD (OLater A)) : d =[0] e.
  Proof.
    apply dist_agree; intros f F; unfold expect.
    rewrite !(mean_ext _ f (fun _ => f (point A))), !mean_const; auto; intros; now apply F.
  Qed.
End Swap.

(** * Probabilities *)

Definition pr (d : OD OBool) : R := expect 0 d (fun b => ind (b = true)).

Lemma sees_constant {A : obj} n (f : A -> R) : constant A -> sees n f.
Proof. intros C x y E; now rewrite (constant_eq C n x y E). Qed.

Lemma sees_bool n (f : OBool -> R) : sees n f.
Proof. now intros x y ->. Qed.

Lemma pr_at n d : pr d = expect n d (fun b => ind (b = true)).
Proof. symmetry; apply expect_le; [apply sees_bool | lia]. Qed.

Lemma pr_push {A : obj} n (X : A ==> OBool) d : pr (push X d) = chance (stage n d) (fun x => X x = true).
Proof. rewrite (pr_at n), expect_push; [reflexivity | apply sees_bool]. Qed.

Definition bern (p : R) : OD OBool := @of_tree OBool (Flip p (Leaf true) (Leaf false)).

Lemma expect_bern n p f : expect n (bern p) f = (clamp p * f true + (1 - clamp p) * f false)%R.
Proof. apply (@expect_of_tree OBool), sees_bool. Qed.
