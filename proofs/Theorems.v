(** What is proved. The statements rest on definitions/ alone, and the last three also on the
    functions that they are about. *)
From Lightcheck Require Export Semantics Steps Decide.
From Lightcheck Require Import Progress Decided.

(** * The paper's results *)

Theorem lemma_1 : forall r M M' D E,
  down r M M' E ->
  fresh E (callees M ++ names_in D) ->
  ⟦ M ⟧ D ≡ ⟦ M' ⟧ (E ++ D).
Proof. exact down_keeps_language. Qed.

Theorem theorem_1 : forall C a r l M M' D E,
  let whole := fill C (signal a r l M) in
  lighten C r M M' E ->
  fresh E (callees whole ++ names_in D) ->
  ⟦ whole ⟧ D ≡ ⟦ M' ⟧ (E ++ D).
Proof. exact lighten_keeps_language. Qed.

Theorem steps_are_sound : forall P P' S,
  steps P P' -> S = Paper \/ S = Unfold -> traces S P ≡ traces S P'.
Proof. exact steps_keep_traces. Qed.

(** * The general fact behind them *)

Theorem silent_edits_are_sound : forall P P' S,
  silent_edit P P' -> S = Paper \/ S = Unfold -> traces S P ≡ traces S P'.
Proof. exact silent_edit_keeps_traces. Qed.

Theorem steps_are_silent_edits : forall P site P', step P site P' -> silent_edit P P'.
Proof. exact step_is_silent_edit. Qed.

(** * Full lightening ends *)

Theorem sites_are_determined : forall P, exists! found, sites P found.
Proof. exact one_list_of_sites. Qed.

(** As multisets of actions, the step's site and those that are left are among the old ones. *)
Theorem a_step_removes_its_site_and_adds_none : forall P site P' before after x,
  step P site P' -> sites P before -> sites P' after ->
  count_occ action_dec (site :: after) x <= count_occ action_dec before x.
Proof. exact step_removes_its_site. Qed.

Theorem every_site_has_a_step : forall P found site,
  sites P found -> In site found -> exists P', step P site P'.
Proof. exact site_has_a_step. Qed.

(** In whatever order the sites are taken. *)
Theorem steps_cannot_go_on_for_ever : well_founded (fun P' P => some_step P P').
Proof. exact steps_are_well_founded. Qed.

Theorem full_lightening_ends : forall P, exists P', steps P P' /\ sites P' [].
Proof. exact some_steps_leave_no_site. Qed.

(** * The functions of lightcheck-model *)

Theorem decide_is_right : forall fuel S P Q, is_right (decide fuel S P Q) (traces S P) (traces S Q).
Proof. exact decide_right. Qed.

Theorem compute_down_is_right : forall used r M M' E,
  compute_down used r M = (M', E) -> down r M M' E /\ fresh E used.
Proof. exact compute_down_right. Qed.

Theorem compute_lighten_is_right : forall used C a r l M, exists M' E,
  compute_lighten used (path_to C) (fill C (signal a r l M)) = Some (M', E) /\
  lighten C r M M' E /\ fresh E used.
Proof. exact compute_lighten_right. Qed.
