(** A step removes its site and adds none, and there is a step for as long as there is a site.

    Give each action any weight. ⇓ and 𝕃 only move redundant signals or drop them, so the total
    weight falls by at least that of the site. Weight 1 for one action counts that action; weight 1
    for all shows that steps cannot go on for ever. *)
From Coq Require Import Wf_nat.
From Lightcheck Require Export StepEdits StepsComputed CallGraphComputed.

Definition redundant_in {K} (rows : list (K * type)) := flat_map (fun row => redundant (snd row)) rows.

Definition own_signal a b (branches : list (message * type)) : list action :=
  match map fst branches with
  | [(l, Sort s)] => if string_dec s "unit" then [(a, b, (l, unit_sort))] else []
  | _ => []
  end.

Lemma redundant_interaction a b branches :
  redundant (Interaction a b branches) = own_signal a b branches ++ redundant_in branches.
Proof. destruct branches as [|[[l [s]] M] [|]]; reflexivity. Qed.

Lemma down_keeps_messages r olds news E : down_each r olds news E -> map fst news = map fst olds.
Proof. induction 1; cbn; congruence. Qed.

Section Weights.
  Variable weight : action -> nat.
  Definition total (all : list action) := list_sum (map weight all).

  Lemma total_app xs ys : total (xs ++ ys) = total xs + total ys.
  Proof. unfold total. rewrite map_app. apply list_sum_app. Qed.

  Lemma total_rows_app {K} (xs ys : list (K * type)) :
    total (redundant_in (xs ++ ys)) = total (redundant_in xs) + total (redundant_in ys).
  Proof. unfold redundant_in. rewrite flat_map_app. apply total_app. Qed.

  Lemma total_rows_cons {K} (k : K) M rows :
    total (redundant_in ((k, M) :: rows)) = total (redundant M) + total (redundant_in rows).
  Proof. apply total_app. Qed.

  Lemma total_rows_nil {K} : total (redundant_in ([] : list (K * type))) = 0.
  Proof. reflexivity. Qed.

  Lemma total_signal a b l M :
    total (redundant (signal a b l M)) = weight (a, b, (l, unit_sort)) + total (redundant M).
  Proof. cbn. rewrite app_nil_r. reflexivity. Qed.

  Lemma total_interaction a b branches :
    total (redundant (Interaction a b branches)) =
    total (own_signal a b branches) + total (redundant_in branches).
  Proof. rewrite redundant_interaction. apply total_app. Qed.

  Ltac add_up :=
    rewrite ?total_signal, ?total_interaction;
    repeat rewrite ?@total_rows_app, ?@total_rows_cons, ?@total_rows_nil.

  Lemma down_adds_none r :
    (forall M M' E, down r M M' E ->
       total (redundant M') + total (redundant_in E) <= total (redundant M)) /\
    (forall olds news E, down_each r olds news E ->
       total (redundant_in news) + total (redundant_in E) <= total (redundant_in olds)).
  Proof.
    apply down_both; intros; add_up; try lia.
    - rewrite total_interaction. change (total (redundant (Call l))) with 0. lia.
    - unfold own_signal. erewrite down_keeps_messages by eassumption. lia.
  Qed.

  Lemma erased_in_context C a r l M :
    total (redundant (fill C (signal a r l M))) =
    weight (a, r, (l, unit_sort)) + total (redundant (fill C M)).
  Proof.
    induction C; cbn [fill]; add_up; [reflexivity|]. unfold own_signal. rewrite !map_app. cbn [map fst]. lia.
  Qed.

  Lemma lighten_removes C a r l M M' E :
    lighten C r M M' E ->
    weight (a, r, (l, unit_sort)) + total (redundant M') + total (redundant_in E) <=
    total (redundant (fill C (signal a r l M))).
  Proof.
    induction 1 as [| |? ? ? ? ? ? ? ? ? ? ? ? ? ? _ _ Hbefore _ IH Hafter].
    1-2: rewrite erased_in_context, @total_rows_nil; cbn [fill]; lia.
    cbn [fill]. add_up. unfold own_signal. rewrite !map_app. cbn [map fst].
    rewrite (down_keeps_messages _ _ _ _ Hbefore), (down_keeps_messages _ _ _ _ Hafter).
    apply down_adds_none in Hbefore, Hafter. lia.
  Qed.

  Lemma step_lowers_total P site P' :
    step P site P' -> weight site + total (redundant_in (decls P')) <= total (redundant_in (decls P)).
  Proof.
    intros [above k C a r l M below M' E -> _ Hlighten%(lighten_removes _ a _ l) _].
    cbn [decls]. add_up. lia.
  Qed.

  Definition sites_of P (D : declarations) := redundant_in (filter (fun d => can_hold_sites P (fst d)) D).

  Lemma total_sites_app P D D' : total (sites_of P (D ++ D')) = total (sites_of P D) + total (sites_of P D').
  Proof. unfold sites_of. rewrite filter_app. apply total_rows_app. Qed.

  Lemma total_sites_cons P k M D :
    total (sites_of P ((k, M) :: D)) =
    (if can_hold_sites P k then total (redundant M) else 0) + total (sites_of P D).
  Proof. unfold sites_of. cbn [filter fst]. destruct (can_hold_sites P k); add_up; reflexivity. Qed.

  Lemma sites_are_redundant P D : total (sites_of P D) <= total (redundant_in D).
  Proof.
    induction D as [|[k M] D IH]; [reflexivity|]. rewrite total_sites_cons. add_up.
    destruct (can_hold_sites P k); lia.
  Qed.

  Lemma no_more_sites P P' D :
    (forall k M, In (k, M) D -> may_hold_sites P' k -> may_hold_sites P k) ->
    total (sites_of P' D) <= total (sites_of P D).
  Proof.
    induction D as [|[k M] D IH]; intros H; [reflexivity|]. rewrite !total_sites_cons.
    specialize (IH (fun k M Hin => H k M (in_cons _ _ _ Hin))). specialize (H k M (in_eq _ _)).
    rewrite <- !can_hold_sites_spec in H. destruct (can_hold_sites P' k); [rewrite H by reflexivity|]; lia.
  Qed.

  Lemma step_lowers_sites P site P' :
    step P site P' -> weight site + total (sites_of P' (decls P')) <= total (sites_of P (decls P)).
  Proof.
    intros [above k C a r l M below M' E Hdecls Hk Hlighten Hfresh].
    pose proof (step_edits _ _ _ _ _ _ _ _ _ _ _ Hdecls (proj2 Hk) Hlighten) as Hedits.
    set (Q := Protocol _ _).
    assert (Hold : forall j N, In (j, N) (decls P) -> may_hold_sites Q j -> may_hold_sites P j).
    { intros j N Hin [Hreachable Hstraight].
      destruct (old_declaration _ _ _ _ (fresh_for_decls _ _ Hfresh) Hin).
      split; [eapply was_reachable; eassumption|]. rewrite (same_looping _ _ _ Hedits Hfresh). assumption. }
    rewrite Hdecls in *. apply can_hold_sites_spec in Hk. apply (lighten_removes _ a _ l) in Hlighten.
    change (decls Q) with ((above ++ (k, M') :: below) ++ E).
    rewrite !total_sites_app, !total_sites_cons, Hk.
    pose proof (sites_are_redundant Q E).
    assert (total (sites_of Q above) <= total (sites_of P above))
      by (apply no_more_sites; eauto using in_or_app).
    assert (total (sites_of Q below) <= total (sites_of P below))
      by (apply no_more_sites; eauto using in_or_app, in_cons).
    destruct (can_hold_sites Q k); lia.
  Qed.
End Weights.

Lemma sites_spec P D found : sites_in P D found <-> found = sites_of P D.
Proof.
  unfold sites_of. split.
  - induction 1 as [|k M D found Hk _ ->|k M D found Hk _ ->]; [reflexivity|..];
      rewrite <- can_hold_sites_spec in Hk; cbn [filter fst]; destruct (can_hold_sites P k);
      congruence || reflexivity.
  - intros ->. induction D as [|[k M] D IH]; [constructor|]. cbn [filter fst].
    destruct (can_hold_sites P k) eqn:Hk; [apply sites_counted|apply sites_passed];
      rewrite <- ?can_hold_sites_spec; congruence || assumption.
Qed.

Lemma one_list_of_sites P : exists! found, sites P found.
Proof. exists (sites_of P (decls P)). split; [apply sites_spec|intros ? ->%sites_spec]; reflexivity. Qed.

Lemma count_is_total x all :
  count_occ action_dec all x = total (fun y => if action_dec y x then 1 else 0) all.
Proof.
  induction all as [|y all IH]; [reflexivity|]. cbn [count_occ]. rewrite IH.
  unfold total. cbn [map]. destruct (action_dec y x); reflexivity.
Qed.

Lemma step_removes_its_site P site P' before after x :
  step P site P' -> sites P before -> sites P' after ->
  count_occ action_dec (site :: after) x <= count_occ action_dec before x.
Proof.
  intros Hstep ->%sites_spec ->%sites_spec. rewrite !count_is_total.
  exact (step_lowers_sites _ _ _ _ Hstep).
Qed.

Lemma steps_are_well_founded : well_founded (fun P' P => some_step P P').
Proof.
  apply (well_founded_lt_compat _ (fun P => total (fun _ => 1) (redundant_in (decls P)))).
  intros P' P [site Hstep]. exact (step_lowers_total (fun _ => 1) _ _ _ Hstep).
Qed.

Lemma redundant_has_a_context site M :
  In site (redundant M) ->
  exists C a r l next, M = fill C (signal a r l next) /\ site = (a, r, (l, unit_sort)).
Proof.
  induction M as [a b branches IH| | | |] using type_induction; try (intros []).
  rewrite redundant_interaction. intros [Hown|([m M] & Hin & Hsite)%in_flat_map]%in_app_or.
  - destruct branches as [|[[l [s]] M] [|]]; try destruct Hown. unfold own_signal in Hown. cbn [map fst] in Hown.
    destruct (string_dec s "unit") as [->|]; destruct Hown as [<-|[]] || destruct Hown.
    exists Hole, a, b, l, M. auto.
  - rewrite Forall_forall in IH. destruct (IH _ Hin Hsite) as (C & a' & r & l & next & HM & ?).
    cbn in HM. apply in_split in Hin as (before & after & ->). subst.
    exists (Around a b before m C after), a', r, l, next. auto.
Qed.

Lemma site_has_a_step P found site : sites P found -> In site found -> exists P', step P site P'.
Proof.
  intros ->%sites_spec ([k N] & [Hin Hk%can_hold_sites_spec]%filter_In & Hsite)%in_flat_map.
  apply redundant_has_a_context in Hsite as (C & a & r & l & M & HN & ->). cbn in HN, Hk. subst.
  apply in_split in Hin as (above & below & Hdecls).
  destruct (lighten_exists C r M (taken P)) as (M' & E & ? & ?). eexists. econstructor; eassumption.
Qed.

Lemma some_steps_leave_no_site P : exists P', steps P P' /\ sites P' [].
Proof.
  induction P as [P IH] using (well_founded_ind steps_are_well_founded).
  assert (Hsites : sites P (sites_of P (decls P))) by (apply sites_spec; reflexivity).
  destruct (sites_of P (decls P)) as [|site others].
  - exists P. split; [apply rt_refl|assumption].
  - destruct (site_has_a_step _ _ _ Hsites (in_eq _ _)) as [P' Hstep].
    destruct (IH P') as (last & ? & ?); [exists site; assumption|].
    exists last. split; [eapply rt_trans; [apply rt_step; exists site|]|]; eassumption.
Qed.
