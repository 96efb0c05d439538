(** CallGraph.v finds just the reachable names, and just the looping ones. *)
From Lightcheck Require Export LoopingEdits CallGraph.

Definition arc (G : call_graph) k l := exists called, In (k, called) G /\ In l called.

Lemma called_by_spec names G l : In l (called_by names G) <-> exists k, In k names /\ arc G k l.
Proof.
  unfold called_by, arc. rewrite in_flat_map. split.
  - intros ([k called] & [? ?%member_spec]%filter_In & ?). eauto.
  - intros (k & ? & called & ? & ?). exists (k, called). split; [|assumption].
    apply filter_In. split; [|apply member_spec]; assumption.
Qed.

Lemma arc_of_graph f D k l : arc (graph_of f D) k l <-> exists M, In (k, M) D /\ In l (f M).
Proof.
  unfold arc, graph_of. split.
  - intros (called & ([k' M] & [= <- <-] & ?)%in_map_iff & ?). eauto.
  - intros (M & ? & ?). exists (f M). split; [apply in_map_iff; exists (k, M)|]; auto.
Qed.

Lemma spread_keeps rounds G names : incl names (spread rounds G names).
Proof. destruct rounds, names; try apply incl_refl. apply incl_appl, incl_refl. Qed.

Lemma spread_is_least (Q : name -> Prop) rounds : forall G names,
  (forall k, In k names -> Q k) -> (forall k l, Q k -> arc G k l -> Q l) ->
  forall l, In l (spread rounds G names) -> Q l.
Proof.
  induction rounds as [|fewer IH]; intros G [|first others] Hnames Hclosed l; try apply Hnames.
  cbn [spread]. intros [Hl|Hl]%in_app_or; [auto|]. revert l Hl. apply IH.
  - intros l (k & ? & ?)%called_by_spec. eauto.
  - intros k l Hk (called & [? _]%filter_In & ?). apply (Hclosed k); [|exists called]; auto.
Qed.

Lemma spread_nothing rounds G : spread rounds G [] = [].
Proof. destruct rounds; reflexivity. Qed.

Lemma rows_split {A} (test : A -> bool) rows :
  length (filter test rows) + length (filter (fun row => negb (test row)) rows) = length rows.
Proof. induction rows as [|row rows IH]; cbn; [|destruct (test row)]; cbn; lia. Qed.

Lemma spread_is_closed rounds : forall G names k l,
  length G <= rounds -> In k (spread rounds G names) -> arc G k l -> In l (spread rounds G names).
Proof.
  induction rounds as [|fewer IH]; intros G names k l Hrounds Hk Harc.
  { destruct G; [destruct Harc as (? & [] & _)|inversion Hrounds]. }
  destruct names as [|first others]; [destruct Hk|]. cbn [spread] in *.
  set (names := first :: others) in *. apply in_or_app. right.
  destruct (in_dec name_dec k names) as [Hnamed|Hunnamed].
  { apply spread_keeps, called_by_spec. eauto. }
  apply in_app_or in Hk as [?|Hk]; [tauto|]. apply (IH _ _ k); [|assumption|].
  - pose proof (rows_split (is_among names) G) as Hsplit. unfold called_by in Hk.
    destruct (filter (is_among names) G); [rewrite spread_nothing in Hk; destruct Hk|].
    cbn [length] in Hsplit. lia.
  - destruct Harc as (called & ? & ?). exists called. split; [apply filter_In; split|]; auto.
    apply Bool.negb_true_iff, Bool.not_true_iff_false. intros ?%member_spec. tauto.
Qed.

Lemma reached_from_spec D names l :
  In l (reached_from (graph_of callees D) names) <-> exists k, In k names /\ reaches D k l.
Proof.
  split.
  - apply (spread_is_least (fun l => exists k, In k names /\ reaches D k l)).
    + intros k Hk. exists k. split; [assumption|apply rt_refl].
    + intros j o (k & ? & ?) Harc%arc_of_graph. eauto using reaches_last.
  - intros (k & Hk%(spread_keeps (length (graph_of callees D)) (graph_of callees D)) & Hpath).
    induction Hpath as [k l Hcall| |]; auto.
    apply (spread_is_closed _ _ _ k); [lia|assumption|apply arc_of_graph, Hcall].
Qed.

Lemma reachable_names_spec P k : In k (reachable_names P) <-> reachable P k.
Proof.
  unfold reachable_names. rewrite nodup_In, reached_from_spec. split.
  - intros (? & [<-|[]] & ?). assumption.
  - eauto using in_eq.
Qed.

Lemma on_cycle_spec D k :
  In k (reached_from (graph_of callees D) (called_by [k] (graph_of callees D))) <-> on_cycle D k.
Proof.
  rewrite reached_from_spec. split.
  - intros (l & (? & [<-|[]] & ?%arc_of_graph)%called_by_spec & ?). exists l. auto.
  - intros (l & ?%arc_of_graph & ?). exists l. rewrite called_by_spec. eauto using in_eq.
Qed.

Lemma rises_or_steps_back (height : name -> nat) D k l :
  reaches D k l ->
  height k <= height l \/
  exists i j, reaches D k i /\ calls D i j /\ reaches D j l /\ height j <= height i.
Proof.
  intros Hpath%clos_rt_rt1n. induction Hpath as [|k next l Hcall Hrest%clos_rt1n_rt IH]; [auto|].
  destruct (Compare_dec.le_lt_dec (height next) (height k)).
  - right. exists k, next. split; [apply rt_refl|auto].
  - destruct IH as [?|(i & j & ? & ?)]; [left; lia|right; eauto using reaches_first].
Qed.

Lemma cycle_calls_back D order k :
  on_cycle D k ->
  exists i, reaches D k i /\ reaches D i k /\ on_cycle D i /\
            calls_back (graph_of callees D) order i = true.
Proof.
  intros (l & Hcall & Hback).
  assert (exists i j, reaches D k i /\ calls D i j /\ reaches D j k /\ position order j <= position order i)
    as (i & j & ? & ? & ? & ?).
  { destruct (rises_or_steps_back (position order) _ _ _ Hback) as [?|(i & j & ? & ?)].
    - exists k, l. split; [apply rt_refl|auto].
    - eauto using reaches_first. }
  exists i. repeat split; eauto using reaches_first.
  - exists j. split; [|eapply rt_trans]; eassumption.
  - apply existsb_exists. exists j. rewrite called_by_spec, PeanoNat.Nat.leb_le.
    split; [exists i; split; [apply in_eq|apply arc_of_graph]|]; assumption.
Qed.

Lemma looping_names_spec P k : In k (looping_names P) <-> looping P k.
Proof.
  unfold looping_names. rewrite reached_from_spec. split.
  - intros (j & [Hj|Hj]%in_app_or & Hpath); apply (looping_spreads _ j); try assumption.
    + apply filter_In in Hj as [[?%reachable_names_spec _]%filter_In ?%member_spec%on_cycle_spec].
      apply looping_cycle; assumption.
    + apply called_by_spec in Hj as (i & ?%reachable_names_spec & ?%arc_of_graph).
      eapply looping_in_rec; eassumption.
  - induction 1 as [k Hk Hcycle|k l|k l _ (j & ? & ?)]; [| |eauto using reaches_last].
    + destruct (cycle_calls_back _ (reachable_names P) _ Hcycle) as (i & ? & ? & ? & ?).
      exists i. split; [apply in_or_app; left|assumption].
      rewrite !filter_In, member_spec, on_cycle_spec, reachable_names_spec.
      repeat split; try assumption. eapply rt_trans; eassumption.
    + exists l. split; [apply in_or_app; right|apply rt_refl].
      apply called_by_spec. exists k. rewrite reachable_names_spec, arc_of_graph. auto.
Qed.

Definition can_hold_sites P k :=
  (member name_dec k (reachable_names P) && negb (member name_dec k (looping_names P)))%bool.

Lemma can_hold_sites_spec P k : can_hold_sites P k = true <-> may_hold_sites P k.
Proof.
  unfold can_hold_sites, may_hold_sites.
  rewrite Bool.andb_true_iff, Bool.negb_true_iff, <- Bool.not_true_iff_false, !member_spec.
  rewrite reachable_names_spec, looping_names_spec. reflexivity.
Qed.
