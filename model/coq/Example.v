(** A bundle with a declaration of every sort is accepted. So no side condition
    in Logic/Bundle.v is one that nothing meets, which would make [soundness] idle. *)

From Grcert Require Import Soundness.Conservativity.
Local Open Scope string_scope.

Definition S := (0, ConstantKind).
Definition symbol_term c := Const c (generic c).

(** An opaque type State, and a constant start of that type. *)
Definition TState := TApp "State" [].
Definition start := Build_symbol "start" TState.

(** Fixed S is the subtype of S → S carved by λf. eqb f (λx. x). *)
Definition Endo := TVar S --> TVar S.
Definition is_identity :=
  Lam Endo (Const c_eqb (Endo --> Endo --> TBool) $ Bound 0 Endo $ Lam (TVar S) (Bound 0 (TVar S))).

(** origin is defined as start, and the theorem is origin = start. *)
Definition origin := Build_symbol "origin" TState.
Definition claim := equation (symbol_term origin) (symbol_term start).

(** ▷⊥ is assumed, and ⊥ is proved from it. *)
Definition bot := symbol_term c_bot.
Definition later_bot := symbol_term c_later $ bot.

Definition bundle : theory :=
  DTheorem "absurd" bot [later_bot] ::
  DAssumption "too_late" later_bot ::
  DTheorem "unfolded" claim [] ::
  DDefinition origin (symbol_term start) ::
  subtype_decls "Fixed" "abs" "rep" [S] ConstantKind Endo is_identity ++
  DConstant start ::
  DOpaqueType "State" [] BothKinds false ::
  builtins.

Lemma unused_by_search x Th : existsb (String.eqb x) (map decl_name Th) = false -> unused x Th.
Proof.
  intros E I; apply not_true_iff_false in E; apply E, existsb_exists; exists x; auto using String.eqb_refl.
Qed.

Local Ltac side_condition :=
  lazymatch goal with
  | |- unused _ _ => apply unused_by_search; now vm_compute
  | |- is_type _ _ => apply (check_type_sound _ _ eq_refl); now vm_compute
  | |- typed _ _ _ _ => apply (check_at_sound _ _ _ eq_refl eq_refl); now vm_compute
  | |- formula _ _ => red; side_condition
  | |- closed _ _ _ => split; [side_condition | reflexivity]
  | |- NoDup _ => repeat constructor; cbn; intuition discriminate
  | |- incl _ _ => intro; cbn; tauto
  | |- _ => idtac
  end.

Example bundle_accepted : accepted bundle.
Proof.
  apply accept_theorem; side_condition.
  apply accept_assumption; side_condition.
  apply accept_theorem; side_condition.
  apply accept_definition; side_condition.
  apply accept_subtype; side_condition.
  apply accept_constant; side_condition.
  apply accept_opaque_type; side_condition.
  - apply accept_builtins.
  - now intros v [<- | []].
  - now left.
  - apply by_conv with TState, conv_step; side_condition.
    apply (step_delta _ origin (symbol_term start) TVar); [now left | apply kinded_id].
  - eapply by_later_elim, by_cite; [now left | apply incl_refl].
Qed.

(** The bundle has models, and its assumption is false in all of them. *)
Example assumption_fails M : model bundle M -> ~ valid M later_bot.
Proof.
  intros Model Assumed; apply (bot_invalid M).
  apply (soundness bundle M bot [later_bot] bundle_accepted Model); [now left | now intros a [<- | []]].
Qed.
