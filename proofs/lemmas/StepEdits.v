(** ⇓ and 𝕃 are edits, and so a step is a silent edit and keeps the language. *)
From Lightcheck Require Export PaperEdits UnfoldEdits.

Scheme down_induction := Minimality for down Sort Prop
  with down_each_induction := Minimality for down_each Sort Prop.
Combined Scheme down_both from down_induction, down_each_induction.

Lemma down_is_edit r :
  (forall M M' E, down r M M' E -> forall all, incl E all -> edit all M M') /\
  (forall olds news E, down_each r olds news E -> forall all, incl E all -> pairwise (edit all) olds news).
Proof.
  unfold pairwise. apply down_both; auto using edit_nothing, edit_erase, edit_inside.
  - intros. eapply edit_cut; [apply edit_nothing|auto using in_eq].
  - intros until 4. intros all []%incl_app_inv. constructor; [split|]; cbn; auto.
Qed.

Lemma pairwise_around {K} R before before' (k : K) M M' after after' :
  pairwise R before before' -> R M M' -> pairwise R after after' ->
  pairwise R (before ++ (k, M) :: after) (before' ++ (k, M') :: after').
Proof. intros. apply Forall2_app; [|constructor]; auto. Qed.

Lemma edit_in_context E C M M' : edit E M M' -> edit E (fill C M) (fill C M').
Proof.
  intros Hedit. induction C; [assumption|].
  apply edit_inside, pairwise_around; try apply Forall2_same; auto using edit_nothing.
Qed.

Lemma lighten_is_edit C a r l M M' E :
  lighten C r M M' E -> forall all, incl E all -> edit all (fill C (signal a r l M)) M'.
Proof.
  induction 1; intros all Hall.
  - apply edit_erase, edit_nothing.
  - apply edit_in_context, edit_erase, edit_nothing.
  - apply incl_app_inv in Hall as [? []%incl_app_inv].
    apply edit_inside, pairwise_around; auto; eapply (proj2 (down_is_edit r)); eassumption.
Qed.

Lemma down_keeps_language r M M' D E :
  down r M M' E -> fresh E (callees M ++ names_in D) -> ⟦ M ⟧ D ≡ ⟦ M' ⟧ (E ++ D).
Proof. intros Hdown. apply edit_of_one_type, (proj1 (down_is_edit r) _ _ _ Hdown), incl_refl. Qed.

Lemma lighten_keeps_language C a r l M M' D E :
  lighten C r M M' E -> fresh E (callees (fill C (signal a r l M)) ++ names_in D) ->
  ⟦ fill C (signal a r l M) ⟧ D ≡ ⟦ M' ⟧ (E ++ D).
Proof. intros Hlighten. apply edit_of_one_type, (lighten_is_edit _ _ _ _ _ _ _ Hlighten), incl_refl. Qed.

Lemma step_edits P above k C a r l M below M' E :
  decls P = above ++ (k, fill C (signal a r l M)) :: below -> ~ looping P k -> lighten C r M M' E ->
  Forall2 (edited_declaration P E) (decls P) (above ++ (k, M') :: below).
Proof.
  intros -> Hk Hlighten. unfold edited_declaration, edit_unless.
  apply Forall2_app; [|constructor]; try (apply Forall2_same; auto).
  split; [reflexivity|]. right. split; [assumption|].
  apply (lighten_is_edit _ _ _ _ _ _ _ Hlighten), incl_refl.
Qed.

Lemma step_is_silent_edit P site P' : step P site P' -> silent_edit P P'.
Proof. intros [? ? ? ? ? ? ? ? ? ? ? []]. constructor; [eapply step_edits|]; eassumption. Qed.

Lemma silent_edit_keeps_traces P P' S :
  silent_edit P P' -> S = Paper \/ S = Unfold -> traces S P ≡ traces S P'.
Proof.
  intros [D' E Hedits Hfresh] [->| ->]; [|apply edit_keeps_unfolded_language; assumption].
  apply (edit_keeps_paper_language (decls P) D' E).
  - revert Hedits. generalize (decls P). induction 1 as [|? ? ? ? [? ?%is_edit]]; constructor; auto.
  - intros d. apply in_app_iff.
  - apply fresh_for_decls, Hfresh.
  - apply edit_nothing.
  - apply call_of_entry_is_old, Hfresh.
Qed.

Lemma steps_keep_traces P P' S : steps P P' -> S = Paper \/ S = Unfold -> traces S P ≡ traces S P'.
Proof.
  intros Hsteps HS. induction Hsteps as [P P' [site Hstep]|P|P P' P'' _ First _ Second].
  - eauto using silent_edit_keeps_traces, step_is_silent_edit.
  - intros σ. reflexivity.
  - intros σ. rewrite (First σ). apply Second.
Qed.
