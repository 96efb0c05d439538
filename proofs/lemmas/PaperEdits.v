(** An edit keeps the language of Definitions 4 and 5.

    Each side answers the other's moves, by induction on the edit. An erased signal is a silent move
    that only the old side makes, and a cut is one that only the new side makes. Freshness is needed
    backwards: a call must lead to nothing but what it led to before. *)
From Lightcheck Require Export Simulation.

Section Edited.
  Variables D D' E after : declarations.
  Hypothesis edited : pairwise (edit E) D D'.
  Hypothesis joined : forall d, In d after <-> In d D' \/ In d E.
  Hypothesis is_fresh : fresh E (names_in D).

  Lemma paper_forwards M M' :
    edit E M M' -> forall m, paper_moves D M m -> answers (paper_moves after) (edit E) m M'.
  Proof.
    induction 1 as [M|a b l M M' Hedit _|M M' l _ IH Hcut|a b olds news Hedits _]
      using edit_induction; intros m Hmove.
    - destruct Hmove as [l M Hin| | | |]; eauto using by_one_silence, by_action, by_tick, paper_moves, edit_nothing.
      destruct (pairwise_left _ _ _ _ _ edited Hin) as (M' & ? & ?).
      eapply by_one_silence; [constructor; apply joined|]; eauto.
    - inversion Hmove; subst; [|no_signal]. apply by_standing, Hedit.
    - eapply by_silence; [constructor; apply joined|]; eauto.
    - inversion Hmove as [| |? ? l M| |? ? ? ? M Hloud Hin]; subst.
      + apply pairwise_signal_left in Hedits as (M' & -> & ?).
        eapply by_one_silence; [apply rule_red|assumption].
      + destruct (pairwise_left _ _ _ _ _ Hedits Hin) as (M' & ? & ?).
        rewrite (pairwise_signal _ _ _ _ _ Hedits) in Hloud. eauto using by_action, rule_act.
  Qed.

  Let comes_from M' M := edit E M M' /\ is_old E M.

  Lemma paper_backwards M M' :
    edit E M M' -> is_old E M ->
    forall m, paper_moves after M' m -> answers (paper_moves D) comes_from m M.
  Proof.
    unfold comes_from.
    induction 1 as [M|a b l M M' _ IH|M M' l Hedit _ Hcut|a b olds news Hedits _]
      using edit_induction; intros Hold m Hmove.
    - destruct Hmove as [l M' Hin| | | |];
        eauto 6 using by_one_silence, by_action, by_tick, paper_moves, edit_nothing, old_branch, old_after_signal.
      apply joined in Hin as [Hin|Hin]; [|destruct (old_call _ _ Hold); eapply is_declared, Hin].
      destruct (pairwise_right _ _ _ _ _ edited Hin) as (M & HM & ?).
      destruct (old_declaration _ _ _ _ is_fresh HM). eauto using by_one_silence, rule_call.
    - eauto using by_silence, rule_red, old_after_signal.
    - inversion Hmove as [? N Hin| | | |]; subst. apply by_standing. split; [|assumption].
      apply joined in Hin as [Hin|Hin].
      + destruct (pairwise_right _ _ _ _ _ edited Hin) as (? & HN & _).
        destruct (old_declaration _ _ _ _ is_fresh HN) as [[] _]. eapply is_declared, Hcut.
      + rewrite (declared_once E l N M'); try assumption. apply is_fresh.
    - inversion Hmove as [| |? ? l M'| |? ? ? ? M' Hloud Hin]; subst.
      + apply pairwise_signal_right in Hedits as (M & -> & ?).
        eapply by_one_silence; [apply rule_red|]. split; [|eapply old_after_signal]; eassumption.
      + destruct (pairwise_right _ _ _ _ _ Hedits Hin) as (M & ? & ?).
        rewrite <- (pairwise_signal _ _ _ _ _ Hedits) in Hloud.
        eauto using by_action, rule_act, old_branch.
  Qed.

  Lemma edit_keeps_paper_language M M' : edit E M M' -> is_old E M -> ⟦ M ⟧ D ≡ ⟦ M' ⟧ after.
  Proof.
    intros Hedit Hold σ. split; intros Hσ.
    - eapply (simulation _ _ (edit E)); [|eassumption..]. eauto using paper_forwards.
    - eapply (simulation _ _ comes_from); [|eassumption|split; assumption].
      intros N' N m []. apply paper_backwards; assumption.
  Qed.
End Edited.

Lemma edit_of_one_type M M' D E :
  edit E M M' -> fresh E (callees M ++ names_in D) -> ⟦ M ⟧ D ≡ ⟦ M' ⟧ (E ++ D).
Proof.
  intros Hedit Hfresh. apply (edit_keeps_paper_language D D E); try assumption.
  - apply Forall2_same. auto using edit_nothing.
  - intros d. rewrite in_app_iff. tauto.
  - eapply fresh_for_fewer; [eassumption|apply incl_appr, incl_refl].
  - intros l Hl Hnew. apply (proj2 Hfresh l Hnew), in_or_app. auto.
Qed.
