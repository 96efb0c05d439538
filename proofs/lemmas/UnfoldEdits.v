(** A silent edit keeps the language under [Unfold].

    Two places are related if they hold the same subterm, or if they are both outside recursion and
    one is an edit of the other. The same declarations are looping on both sides, so a signal is
    silent at one of two related places just if it is at the other. The rest is as for the paper's
    semantics. *)
From Lightcheck Require Export Simulation LoopingEdits.

Section Edited.
  Variables (P : protocol) (D' E : declarations).
  Hypothesis edited : Forall2 (edited_declaration P E) (decls P) D'.
  Hypothesis is_fresh : fresh E (taken P).

  Let P' := Protocol (entry P) (D' ++ E).
  Let before := unfolding_moves (decls P) (under_recursion P).
  Let after := unfolding_moves (decls P') (under_recursion P').
  Let all_old (around : list (variable * type)) := Forall (fun loop => is_old E (snd loop)) around.

  Inductive related : place -> place -> Prop :=
  | as_copies M k k' around :
      (looping P k <-> looping P' k') -> is_old E M -> all_old around ->
      related (At M k around) (At M k' around)
  | as_edits M M' k k' :
      ~ looping P k -> ~ looping P' k' -> is_old E M -> edit E M M' ->
      related (At M k []) (At M' k' []).

  Let converse q p := related p q.

  Lemma bodies_related l M M' :
    In (l, M) (decls P) -> edit_unless (looping P l) E M M' -> related (At M l []) (At M' l []).
  Proof.
    intros Hin Hedit. pose proof (same_looping P D' E edited is_fresh l) as Hsame.
    destruct (old_declaration _ _ _ _ (fresh_for_decls _ _ is_fresh) Hin).
    destruct Hedit as [<-|[]]; [apply as_copies|apply as_edits]; try tauto. constructor.
  Qed.

  Lemma outside_recursion Q M k : ~ looping Q k -> ~ under_recursion Q (At M k []).
  Proof. intros ? []; auto. Qed.

  Section Copies.
    Variables (k k' : name).
    Hypothesis alike : looping P k <-> looping P' k'.

    Lemma shown_alike M around :
      under_recursion P (At M k around) <-> under_recursion P' (At M k' around).
    Proof. unfold under_recursion. cbn. tauto. Qed.

    Lemma back_at_binder t M inner outer :
      all_old (inner ++ (t, M) :: outer) -> related (At (Rec t M) k outer) (At (Rec t M) k' outer).
    Proof. intros [_ H]%Forall_app. inversion H. apply as_copies; assumption. Qed.

    Lemma copy_forwards M around m :
      is_old E M -> all_old around -> before (At M k around) m ->
      answers after related m (At M k' around).
    Proof.
      intros Hold Haround Hmove. inversion Hmove; subst; rewrite ?shown_alike in *.
      - destruct (becomes P D' E edited l M0) as (M' & ? & ?); [assumption|].
        eapply by_one_silence; [apply unfold_call|apply bodies_related]; eassumption.
      - eapply by_one_silence; [apply unfold_rec|]. apply as_copies; try constructor; tauto.
      - eapply by_one_silence; [apply unfold_var|eapply back_at_binder]; eassumption.
      - eapply by_one_silence; [apply unfold_red|apply as_copies]; eauto using old_after_signal.
      - apply by_tick, unfold_end.
      - eapply by_action; [apply unfold_act|apply as_copies]; eauto using old_branch.
    Qed.

    Lemma copy_backwards M around m :
      is_old E M -> all_old around -> after (At M k' around) m ->
      answers before converse m (At M k around).
    Proof.
      intros Hold Haround Hmove. inversion Hmove; subst; rewrite <- ?shown_alike in *.
      - destruct (was P D' E edited is_fresh l M0) as (M & ? & ? & _); auto using old_call.
        eapply by_one_silence; [apply unfold_call|apply bodies_related]; eassumption.
      - eapply by_one_silence; [apply unfold_rec|]. apply as_copies; try constructor; tauto.
      - eapply by_one_silence; [apply unfold_var|eapply back_at_binder]; eassumption.
      - eapply by_one_silence; [apply unfold_red|apply as_copies]; eauto using old_after_signal.
      - apply by_tick, unfold_end.
      - eapply by_action; [apply unfold_act|apply as_copies]; eauto using old_branch.
    Qed.
  End Copies.

  Lemma is_no_signal Q k a b branches :
    ~ looping Q k ->
    ~ is_signal (Interaction a b branches) \/ under_recursion Q (At (Interaction a b branches) k []) ->
    ~ is_signal (Interaction a b branches).
  Proof. intros Hk [?|Hunder]; [assumption|destruct (outside_recursion _ _ _ Hk Hunder)]. Qed.

  Lemma edit_forwards k M M' m :
    ~ looping P k -> edit E M M' -> is_old E M -> before (At M k []) m ->
    forall k', ~ looping P' k' -> answers after related m (At M' k' []).
  Proof.
    intros Hk. induction 1 as [M|a b l M M' Hedit _|M M' l _ IH Hcut|a b olds news Hedits _]
      using edit_induction; intros Hold Hmove k' Hk'.
    - apply (copy_forwards k); try tauto. constructor.
    - inversion Hmove as [| | | | |? ? ? ? ? ? ? Hloud]; subst.
      + apply by_standing, as_edits; eauto using old_after_signal.
      + apply is_no_signal in Hloud; [no_signal|assumption].
    - eapply by_silence; [apply unfold_call, in_or_app; eauto|].
      apply IH; try assumption. eapply new_is_not_looping; eassumption.
    - inversion Hmove as [| | | | |? ? ? ? M ? ? Hloud Hin]; subst.
      + apply pairwise_signal_left in Hedits as (M' & -> & ?).
        eapply by_one_silence; [apply unfold_red, outside_recursion, Hk'|].
        apply as_edits; try assumption. eapply old_after_signal, Hold.
      + apply is_no_signal in Hloud; [|assumption].
        rewrite (pairwise_signal _ _ _ _ _ Hedits) in Hloud.
        destruct (pairwise_left _ _ _ _ _ Hedits Hin) as (M' & ? & ?).
        eapply by_action; [apply unfold_act|apply as_edits]; eauto using old_branch.
  Qed.

  Lemma edit_backwards k k' M M' m :
    ~ looping P k -> ~ looping P' k' -> edit E M M' -> is_old E M -> after (At M' k' []) m ->
    answers before converse m (At M k []).
  Proof.
    intros Hk Hk'. induction 1 as [M|a b l M M' _ IH|M M' l Hedit _ Hcut|a b olds news Hedits _]
      using edit_induction; intros Hold Hmove.
    - apply (copy_backwards k k'); try tauto. constructor.
    - eapply by_silence; [apply unfold_red, outside_recursion, Hk|]. eauto using old_after_signal.
    - inversion Hmove as [? N ? ? Hin| | | | |]; subst.
      rewrite (only_body P D' E edited is_fresh _ _ _ Hcut Hin).
      apply by_standing, as_edits; try assumption. eapply new_is_not_looping; eassumption.
    - inversion Hmove as [| | | | |? ? ? ? M' ? ? Hloud Hin]; subst.
      + apply pairwise_signal_right in Hedits as (N & -> & ?).
        eapply by_one_silence; [apply unfold_red, outside_recursion, Hk|].
        apply as_edits; try assumption. eapply old_after_signal, Hold.
      + apply is_no_signal in Hloud; [|assumption].
        rewrite <- (pairwise_signal _ _ _ _ _ Hedits) in Hloud.
        destruct (pairwise_right _ _ _ _ _ Hedits Hin) as (M & ? & ?).
        eapply by_action; [apply unfold_act|apply as_edits]; eauto using old_branch.
  Qed.

  Lemma call_of_entry_is_old : is_old E (Call (entry P)).
  Proof. intros l [<-|[]]. apply entry_is_old, is_fresh. Qed.

  Lemma edit_keeps_unfolded_language : traces Unfold P ≡ traces Unfold P'.
  Proof.
    assert (Hstart : related (start P) (start P')).
    { apply as_copies; [apply same_looping; assumption|apply call_of_entry_is_old|constructor]. }
    intros σ. split; intros Hσ.
    - eapply (simulation before after related); [|eassumption..].
      intros p q m []; eauto using copy_forwards, edit_forwards.
    - eapply (simulation after before converse); [|eassumption..].
      intros q p m []; eauto using copy_backwards, edit_backwards.
  Qed.
End Edited.
