(** Reading a given term as the element that it denotes, so that a proof about
    syntax becomes one about the model. *)

From Grcert Require Export Table.Signature Meaning.Substitution.

Section Reading.
  Context (M : interpretation) (th : tyvar -> obj) (nu : valuation).
  Notation obj_of := (obj_of M th).

  Definition reads env t A (x : obj_of A) := type_of t = A /\ denote M th nu env t = pack (obj_of A) x.

  Lemma reads_cast env t A x : reads env t A x -> cast (obj_of A) (denote M th nu env t) = x.
  Proof. intros [_ ->]; apply cast_pack. Qed.

  Lemma reads_truth p (x : prop) : reads [] p TProp x -> truth M th nu p = x.
  Proof. apply (reads_cast [] p TProp). Qed.

  Lemma reads_any env t A : type_of t = A -> reads env t A (cast (obj_of A) (denote M th nu env t)).
  Proof. intros <-; split; [reflexivity | apply denote_object]. Qed.

  Lemma reads_bound env i A x : nth i env no_value = pack (obj_of A) x -> reads env (Bound i A) A x.
  Proof. intro H; split; auto; cbn [denote]; unfold as_obj; now rewrite H, cast_pack. Qed.

  Lemma reads_const env c A x :
    const_value M (sym_name c) (instance M th c A) = pack (obj_of A) x -> reads env (Const c A) A x.
  Proof. intro H; split; auto; cbn [denote]; unfold as_obj; now rewrite H, cast_pack. Qed.

  Lemma reads_nat env n : reads env (Num (NatNum n)) TNat n.
  Proof. now split. Qed.
  Lemma reads_int env z : reads env (Num (IntNum z)) TInt z.
  Proof. now split. Qed.
  Lemma reads_real env q : reads env (Num (RealNum q)) TReal (Q2R q).
  Proof. now split. Qed.

  Lemma reads_app env f a A B (g : obj_of A ==> obj_of B) x :
    reads env f (A --> B) g -> reads env a A x -> reads env (f $ a) B (g x).
  Proof.
    intros [F G] [T X]; split; cbn [denote type_of]; rewrite F; [reflexivity|].
    rewrite G, T, X; unfold apply_value; cbn [codomain].
    change (obj_of (A --> B)) with (obj_of A ==> obj_of B); now rewrite !cast_pack.
  Qed.

  Section Binders.
    Context (env : list value) (A : ty) (b : term) (B : ty) (g : obj_of A -> obj_of B).
    Hypothesis Body : forall x, reads (pack (obj_of A) x :: env) b B (g x).

    Local Lemma body_eq : (fun x => cast (obj_of B) (denote M th nu (pack (obj_of A) x :: env) b)) = g.
    Proof. extensionality x; now apply reads_cast. Qed.

    Lemma reads_natural : natural g.
    Proof. rewrite <- body_eq; apply body_natural. Qed.

    Lemma reads_lam : reads env (Lam A b) (A --> B) (lam g).
    Proof.
      destruct (Body (point _)) as [T _]; split; cbn [denote type_of]; rewrite T; [reflexivity|].
      now rewrite <- body_eq.
    Qed.
  End Binders.

  Lemma reads_binder env q A b (Q : (obj_of A ==> OProp) ==> OProp) Q' (g : obj_of A -> prop) :
    reads env q ((A --> TProp) --> TProp) Q -> (forall P, Q P = Q' (call P)) ->
    (forall x, reads (pack (obj_of A) x :: env) b TProp (g x)) -> reads env (q $ Lam A b) TProp (Q' g).
  Proof.
    intros H E Body; replace (Q' g) with (Q (lam g)).
    - apply (reads_app env q _ (A --> TProp) TProp Q _ H), (reads_lam env A b TProp g Body).
    - rewrite E; f_equal; extensionality x; apply lam_beta, (reads_natural env A b TProp g Body).
  Qed.

  Lemma reads_forall env A b (g : obj_of A -> prop) : (forall x, reads (pack (obj_of A) x :: env) b TProp (g x)) ->
    reads env (Const c_forall ((A --> TProp) --> TProp) $ Lam A b) TProp (All g).
  Proof. apply reads_binder with (Q := m_forall _); [now apply reads_const | reflexivity]. Qed.

  Lemma reads_exists env A b (g : obj_of A -> prop) : (forall x, reads (pack (obj_of A) x :: env) b TProp (g x)) ->
    reads env (Const c_exists ((A --> TProp) --> TProp) $ Lam A b) TProp (Ex g).
  Proof. apply reads_binder with (Q := m_exists _); [now apply reads_const | reflexivity]. Qed.

  Lemma reads_box env b A x : reads [] b A x -> denote M th no_valuation [] b = denote M th nu [] b ->
    reads env (Box b) (TBox A) x.
  Proof.
    intros [T X] E; split; cbn [denote type_of]; rewrite T; [reflexivity|].
    unfold box_value; now rewrite E, X, cast_pack.
  Qed.
End Reading.

(** The type of a term whose unknown parts have their types in the context. *)
Ltac type_of_term t :=
  lazymatch t with
  | Bound _ ?A => A
  | Const _ ?A => A
  | Num ?n => eval cbv [numeral_type] in (numeral_type n)
  | ?f $ _ => lazymatch type_of_term f with _ --> ?B => B end
  | Lam ?A ?b => let B := type_of_term b in constr:(A --> B)
  | _ => match goal with H : typed _ _ t ?A |- _ => A end
  end.

(** [reading M th nu env t] is the element that [t] denotes. It is only a guess,
    which [confirm] then proves. *)
Ltac reading M th nu env t :=
  let under A b := let x := fresh "x" in constr:(fun x : obj_of M th A =>
    ltac:(let e := reading M th nu (pack (obj_of M th A) x :: env) b in exact e)) in
  lazymatch t with
  | Const c_forall _ $ Lam ?A ?b => let g := under A b in constr:(All g)
  | Const c_exists _ $ Lam ?A ?b => let g := under A b in constr:(Ex g)
  | Lam ?A ?b => let g := under A b in let B := type_of_term b in constr:(@lam (obj_of M th A) (obj_of M th B) g)
  | Bound ?i _ => lazymatch eval cbv [nth] in (nth i env no_value) with pack _ ?x => x end
  | Const ?c ?A => lazymatch eval hnf in (const_value M (sym_name c) (instance M th c A)) with pack _ ?x => x end
  | Num (NatNum ?n) => n
  | Num (IntNum ?z) => z
  | Num (RealNum ?q) => constr:(Q2R q)
  | ?f $ ?a =>
      let g := reading M th nu env f in
      let x := reading M th nu env a in
      lazymatch type_of_term f with ?A --> ?B => constr:(@call (obj_of M th A) (obj_of M th B) g x) end
  | _ => let A := type_of_term t in constr:(cast (obj_of M th A) (denote M th nu env t))
  end.

Ltac confirm :=
  lazymatch goal with
  | |- reads ?M ?th ?nu ?env ?t ?T ?x =>
    lazymatch constr:((t, x)) with
    | (Const c_forall _ $ Lam ?A ?b, All ?g) => refine (reads_forall M th nu env A b g _); intro; cbv beta; confirm
    | (Const c_exists _ $ Lam ?A ?b, Ex ?g) => refine (reads_exists M th nu env A b g _); intro; cbv beta; confirm
    | (Lam ?A ?b, @lam _ (obj_of _ _ ?B) ?g) => refine (reads_lam M th nu env A b B g _); intro; cbv beta; confirm
    | (Bound ?i ?A, _) => exact (reads_bound M th nu env i A x eq_refl)
    | (Const ?c ?A, _) => exact_no_check (reads_const M th nu env c A x (eq_refl (pack (obj_of M th A) x)))
    | (Num _, _) => split; reflexivity
    | (?f $ ?a, @call (obj_of _ _ ?A) _ ?g ?y) => refine (reads_app M th nu env f a A T g y _ _); confirm
    | _ => apply reads_any; eapply typed_type_of; eassumption
    end
  end.

(** Replaces the meaning of each type without unknown parts by its object. *)
Ltac name_objects :=
  repeat match goal with
  | |- context [?o] =>
      lazymatch o with instance _ _ _ _ _ => idtac | obj_of _ _ _ => idtac end;
      let A := eval cbv -[OProp OUnit OBool ONat OInt OReal OProd OSum OFun OList OStr OLater OBox OD] in o in
      change o with A
  end.

(** Replaces the meaning of [t] in the goal by its reading. *)
Ltac read M th nu t :=
  let A := type_of_term t in
  let x := reading M th nu (@nil value) t in
  let H := fresh in
  assert (H : reads M th nu [] t A x) by confirm;
  first [rewrite (reads_truth M th nu t x H) | rewrite (proj2 H)]; clear H.

(** Turns [forall M, valid M foo_statement] into a goal about stage [n] of the
    model, where [th] gives the objects for the type variables. *)
Ltac read_statement :=
  lazymatch goal with
  | |- forall M, valid M ?name =>
      let p := eval red in name in
      let M := fresh "I" in let th := fresh "th" in let nu := fresh "nu" in
      let n := fresh "n" in let Kinds := fresh "Kinds" in
      intros M th nu n Kinds; change name with p; read M th nu p; name_objects; clear M nu
  end.
