(** A silent edit leaves the same declarations looping, and makes no old one reachable.

    An edit keeps the old names that a type calls, though it may now call them through new
    declarations. So each old call becomes a path. The other way round, each new declaration that
    matters is a piece of an old one that is not looping, so each new path stands for an old one.
    Pieces get smaller, which is why no cycle runs through new declarations alone. *)
From Lightcheck Require Export Basics.

Lemma reaches_first D k l o : calls D k l -> reaches D l o -> reaches D k o.
Proof. intros. eapply rt_trans; [apply rt_step|]; eassumption. Qed.

Lemma reaches_last D k l o : reaches D k l -> calls D l o -> reaches D k o.
Proof. intros. eapply rt_trans; [|apply rt_step]; eassumption. Qed.

Lemma looping_spreads P k l : looping P k -> reaches (decls P) k l -> looping P l.
Proof. intros Hk Hpath. induction Hpath; eauto using looping_reached. Qed.

Lemma looping_is_reachable P k : looping P k -> reachable P k.
Proof.
  unfold reachable. induction 1 as [|k l Hk (M & ? & ?)|]; [assumption| |eauto using reaches_last].
  eapply reaches_last; [exact Hk|]. exists M. auto using callees_in_rec_are_callees.
Qed.

Lemma cycle_moves_on D k l : calls D k l -> reaches D l k -> on_cycle D l.
Proof.
  intros Hcall Hback. apply clos_rt_rt1n in Hback. destruct Hback as [|o k Hnext Hback].
  - exists l. split; [assumption|apply rt_refl].
  - exists o. split; [assumption|]. eapply reaches_last; [apply clos_rt1n_rt|]; eassumption.
Qed.

Section Edited.
  Variables (P : protocol) (D' E : declarations).
  Hypothesis edited : Forall2 (edited_declaration P E) (decls P) D'.
  Hypothesis is_fresh : fresh E (taken P).

  Let P' := Protocol (entry P) (D' ++ E).
  Let is_new l := In l (declared E).

  Lemma fresh_for_decls : fresh E (names_in (decls P)).
  Proof. eapply fresh_for_fewer; [exact is_fresh|apply incl_tl, incl_refl]. Qed.

  Lemma entry_is_old : ~ is_new (entry P).
  Proof. intros Hnew. apply (proj2 is_fresh _ Hnew). left. reflexivity. Qed.

  Lemma becomes k M :
    In (k, M) (decls P) -> exists M', In (k, M') (decls P') /\ edit_unless (looping P k) E M M'.
  Proof.
    intros Hin. destruct (Forall2_left _ _ _ _ edited Hin) as ([k' M'] & ? & Hk & ?).
    cbn in *. subst. eauto using in_or_app.
  Qed.

  Lemma was k M' :
    In (k, M') (decls P') -> ~ is_new k ->
    exists M, In (k, M) (decls P) /\ edit_unless (looping P k) E M M' /\ is_old E M.
  Proof.
    intros [Hin|Hin]%in_app_or Hold; [|destruct Hold; eapply is_declared, Hin].
    destruct (Forall2_right _ _ _ _ edited Hin) as ([k' M] & HM & Hk & ?). cbn in *. subst.
    destruct (old_declaration _ _ _ _ fresh_for_decls HM). eauto.
  Qed.

  Lemma only_body l M M' : In (l, M) E -> In (l, M') (decls P') -> M' = M.
  Proof.
    intros Hcut [Hin|Hin]%in_app_or; [|eapply declared_once; [apply is_fresh|eassumption..]].
    destruct (Forall2_right _ _ _ _ edited Hin) as ([k N] & HN & Hk & _). cbn in Hk. subst.
    destruct (old_declaration _ _ _ _ fresh_for_decls HN) as [[] _]. eapply is_declared, Hcut.
  Qed.

  Lemma is_edit forbidden M M' : edit_unless forbidden E M M' -> edit E M M'.
  Proof. intros [->|[_ H]]; [apply edit_nothing|exact H]. Qed.

  (** * What was looping still is *)

  (** [f] is [callees] or [callees_in_rec]. *)
  Definition looks_into_branches (f : type -> list name) :=
    forall a b branches, f (Interaction a b branches) = flat_map (fun branch => f (snd branch)) branches.

  Lemma still_found f M M' l :
    looks_into_branches f -> edit E M M' -> In l (f M) ->
    In l (f M') \/
    exists c j N, In c (callees M') /\ reaches (decls P') c j /\ In (j, N) (decls P') /\ In l (f N).
  Proof.
    intros Hf. induction 1 as [M|a b m M M' _ IH|M M' c _ IH Hcut|a b olds news _ IH]
      using edit_induction; intros Hl.
    - auto.
    - unfold signal in Hl. rewrite Hf in Hl. cbn in Hl. rewrite app_nil_r in Hl. auto.
    - right. assert (In (c, M') (decls P')) by (apply in_or_app; auto).
      destruct (IH Hl) as [?|(d & j & N & ? & ? & ?)].
      + exists c, c, M'. cbn. repeat split; auto. apply rt_refl.
      + exists c, j, N. split; [left; reflexivity|]. split; [|assumption].
        eapply reaches_first; [exists M'|]; eauto.
    - rewrite Hf in *. apply in_branches in Hl as (m & M & Hin & Hl).
      destruct (pairwise_left _ _ _ _ _ IH Hin) as (M' & ? & IHM).
      destruct (IHM Hl) as [?|(c & j & N & ? & ?)]; [left|right; exists c, j, N; split; cbn];
        try apply in_branches; eauto.
  Qed.

  Lemma still_in_a_body f k M l :
    looks_into_branches f -> In (k, M) (decls P) -> In l (f M) ->
    exists j N, reaches (decls P') k j /\ In (j, N) (decls P') /\ In l (f N).
  Proof.
    intros Hf Hin Hl. destruct (becomes _ _ Hin) as (M' & ? & Hedit%is_edit).
    destruct (still_found _ _ _ _ Hf Hedit Hl) as [?|(c & j & N & ? & ? & ?)].
    - exists k, M'. split; [apply rt_refl|auto].
    - exists j, N. split; [|assumption]. eapply reaches_first; [exists M'|]; eauto.
  Qed.

  Lemma still_calls k l :
    calls (decls P) k l -> exists j, reaches (decls P') k j /\ calls (decls P') j l.
  Proof.
    intros (M & Hin & Hl).
    destruct (still_in_a_body callees _ _ _ (fun _ _ _ => eq_refl) Hin Hl) as (j & N & ? & ?).
    exists j. split; [|exists N]; assumption.
  Qed.

  Lemma still_reaches k l : reaches (decls P) k l -> reaches (decls P') k l.
  Proof.
    induction 1 as [k l (j & ? & ?)%still_calls| |];
      [eapply reaches_last|apply rt_refl|eapply rt_trans]; eassumption.
  Qed.

  Lemma still_looping k : looping P k -> looping P' k.
  Proof.
    induction 1 as [k Hk%still_reaches (l & Hcall & Hback%still_reaches)
                   |k l Hk%still_reaches (M & Hin & Hl)|k l _ IH Hcall].
    - apply still_calls in Hcall as (j & Hj & Hcall). apply (looping_spreads _ j).
      + apply looping_cycle; [eapply rt_trans; eassumption|].
        exists l. split; [|eapply rt_trans]; eassumption.
      + eapply reaches_first; eassumption.
    - destruct (still_in_a_body callees_in_rec _ _ _ (fun _ _ _ => eq_refl) Hin Hl) as (j & N & ? & ?).
      apply (looping_in_rec _ j); [eapply rt_trans; eassumption|exists N; assumption].
    - apply (looping_spreads _ k); [assumption|]. apply still_reaches, rt_step, Hcall.
  Qed.

  (** * What is looping was so before *)

  (** [M'] calls what [M] calls, and new declarations of which the same holds. It is inductive, so
      there is no cycle among them. *)
  Inductive piece_of (M : type) : type -> Prop :=
  | piece M' :
      incl (callees_in_rec M') (callees_in_rec M) ->
      (forall c, In c (callees M') -> ~ is_new c -> In c (callees M)) ->
      (forall c N, In c (callees M') -> is_new c -> In (c, N) (decls P') -> piece_of M N) ->
      piece_of M M'.

  Lemma piece_of_more M larger M' :
    incl (callees M) (callees larger) -> incl (callees_in_rec M) (callees_in_rec larger) ->
    piece_of M M' -> piece_of larger M'.
  Proof. intros Hall Hrec. induction 1. constructor; eauto using incl_tran. Qed.

  Lemma piece_of_interaction a b branches m M M' :
    In (m, M) branches -> piece_of M M' -> piece_of (Interaction a b branches) M'.
  Proof. intros Hin. apply piece_of_more; intros l Hl; apply in_branches; eauto. Qed.

  Lemma edit_gives_piece M M' : edit E M M' -> is_old E M -> piece_of M M'.
  Proof.
    induction 1 as [M|a b m M M' _ IH|M M' l _ IH Hcut|a b olds news _ IH] using edit_induction;
      intros Hold.
    - constructor; [apply incl_refl|auto|]. intros c N Hc Hnew. destruct (Hold c Hc Hnew).
    - eapply piece_of_interaction; [left; reflexivity|]. eauto using old_after_signal.
    - constructor; [intros ? []| |].
      + intros c [<-|[]] []. eapply is_declared, Hcut.
      + intros c N [<-|[]] _ Hin. rewrite (only_body _ _ _ Hcut Hin). auto.
    - assert (Hpieces : forall m M', In (m, M') news -> piece_of (Interaction a b olds) M').
      { intros m M' Hin. destruct (pairwise_right _ _ _ _ _ IH Hin) as (M & ? & ?).
        eauto using piece_of_interaction, old_branch. }
      constructor; [intros c|intros c|intros c N];
        intros (m & M' & Hpiece%Hpieces & Hc)%in_branches; inversion Hpiece; eauto.
  Qed.

  (** The declaration [c] after the edit is [k], or was cut from it. *)
  Inductive stands_for (k : name) : name -> Prop :=
  | itself : ~ is_new k -> stands_for k k
  | cut_from c M :
      is_new c -> ~ looping P k -> In (k, M) (decls P) ->
      (forall N, In (c, N) (decls P') -> piece_of M N) -> stands_for k c.

  Lemma body_stands_for k c N :
    stands_for k c -> In (c, N) (decls P') ->
    exists M, In (k, M) (decls P) /\ piece_of M N /\
              forall d, In d (callees N) -> is_new d -> ~ looping P k.
  Proof.
    intros [Hold|? M] Hin; [|exists M; auto].
    destruct (was _ _ Hin Hold) as (M & ? & Hedit & HM). exists M.
    split; [assumption|]. split; [eauto using edit_gives_piece, is_edit|].
    intros d Hd Hnew. destruct Hedit as [->|[? _]]; [destruct (HM d Hd Hnew)|assumption].
  Qed.

  Lemma call_stands_for k c d :
    stands_for k c -> calls (decls P') c d ->
    (is_new d /\ stands_for k d) \/ (~ is_new d /\ calls (decls P) k d).
  Proof.
    intros Hc (N & Hin & Hd). destruct (body_stands_for _ _ _ Hc Hin) as (M & ? & Hpiece & ?).
    inversion Hpiece; subst. destruct (in_dec name_dec d (declared E)); [left|right];
      split; try exists M; eauto using cut_from.
  Qed.

  Lemma path_stands_for c d :
    reaches (decls P') c d -> forall k, stands_for k c ->
    (stands_for k d /\ (d = c \/ is_new d)) \/
    exists l o, calls (decls P) k l /\ reaches (decls P) l o /\ stands_for o d.
  Proof.
    intros Hpath%clos_rt_rtn1 k Hc. induction Hpath as [|d e Hcall _ IH]; [auto|].
    destruct IH as [[Hd _]|(l & o & ? & ? & Hd)]; destruct (call_stands_for _ _ _ Hd Hcall) as [[]|[]].
    - auto.
    - right. exists e, e. repeat split; auto using itself. apply rt_refl.
    - right. eauto.
    - right. exists l, e. eauto using itself, reaches_last.
  Qed.

  Lemma reached_stands_for k c d :
    stands_for k c -> reaches (decls P') c d -> exists o, reaches (decls P) k o /\ stands_for o d.
  Proof.
    intros Hc Hpath. destruct (path_stands_for _ _ Hpath _ Hc) as [[? _]|(l & o & ? & ? & ?)].
    - exists k. split; [apply rt_refl|assumption].
    - eauto using reaches_first.
  Qed.

  Lemma old_stands_for_itself k c : stands_for k c -> ~ is_new c -> c = k.
  Proof. intros []; tauto. Qed.

  Lemma was_reachable k : reachable P' k -> ~ is_new k -> reachable P k.
  Proof.
    intros Hk Hold. destruct (reached_stands_for _ _ _ (itself _ entry_is_old) Hk) as (o & ? & Ho).
    rewrite (old_stands_for_itself _ _ Ho Hold). assumption.
  Qed.

  Lemma old_cycle_was_one k : on_cycle (decls P') k -> ~ is_new k -> on_cycle (decls P) k.
  Proof.
    intros (d & Hcall & Hback) Hold.
    destruct (call_stands_for _ _ _ (itself _ Hold) Hcall) as [[Hnew Hd]|[Hd ?]].
    - destruct (path_stands_for _ _ Hback _ Hd) as [[_ [->|?]]|(l & o & ? & ? & Ho)]; try tauto.
      apply old_stands_for_itself in Ho as <-; [exists l|]; auto.
    - destruct (reached_stands_for _ _ _ (itself _ Hd) Hback) as (o & ? & Ho).
      apply old_stands_for_itself in Ho as <-; [exists d|]; auto.
  Qed.

  Lemma cycle_has_an_old_name M N :
    piece_of M N -> forall d c, In d (callees N) -> calls (decls P') c d -> reaches (decls P') d c ->
    exists o, ~ is_new o /\ on_cycle (decls P') o /\ reaches (decls P') d o /\ reaches (decls P') o d.
  Proof.
    induction 1 as [N _ _ _ IH]. intros d c Hd Hcall Hback.
    pose proof (cycle_moves_on _ _ _ Hcall Hback) as Hcycle.
    destruct (in_dec name_dec d (declared E)) as [Hnew|Hold].
    - destruct Hcycle as (e & Hnext & Hreturn). pose proof Hnext as (N' & Hin & He).
      destruct (IH _ _ Hd Hnew Hin _ _ He Hnext Hreturn) as (o & ? & ? & ? & ?).
      exists o. repeat split; eauto using reaches_first. eapply rt_trans; eassumption.
    - exists d. repeat split; auto; apply rt_refl.
  Qed.

  Lemma reached_from_looping k c :
    looping P k -> ~ is_new k -> reaches (decls P') k c -> looping P c /\ ~ is_new c.
  Proof.
    intros Hk Hold Hpath. destruct (reached_stands_for _ _ _ (itself _ Hold) Hpath) as (o & Hko & Ho).
    pose proof (looping_spreads _ _ _ Hk Hko). destruct Ho; tauto.
  Qed.

  Lemma was_looping c : looping P' c -> looping P c /\ ~ is_new c.
  Proof.
    induction 1 as [c Hc (d & Hcall & Hback)|c d Hc (N & Hin & Hd)|c d _ [] Hcall].
    - destruct (reached_stands_for _ _ _ (itself _ entry_is_old) Hc) as (k & _ & Hk).
      pose proof Hcall as (N & Hin & Hd).
      destruct (body_stands_for _ _ _ Hk Hin) as (M & _ & Hpiece & _).
      destruct (cycle_has_an_old_name _ _ Hpiece _ _ Hd Hcall Hback) as (o & ? & ? & ? & ?).
      apply (reached_from_looping o); [|assumption|eapply rt_trans; eassumption].
      apply looping_cycle; [apply was_reachable|apply old_cycle_was_one]; try assumption.
      eapply rt_trans; [exact Hc|eapply reaches_first; eassumption].
    - destruct (reached_stands_for _ _ _ (itself _ entry_is_old) Hc) as (k & ? & Hk).
      destruct (body_stands_for _ _ _ Hk Hin) as (M & HM & Hpiece & _).
      inversion Hpiece as [? Hrec]; subst. apply Hrec in Hd. split.
      + apply (looping_in_rec _ k); [|exists M]; auto.
      + apply (old_declaration _ _ _ _ fresh_for_decls HM), callees_in_rec_are_callees, Hd.
    - eapply reached_from_looping; [eassumption..|apply rt_step, Hcall].
  Qed.

  Lemma same_looping k : looping P k <-> looping P' k.
  Proof. split; [apply still_looping|apply was_looping]. Qed.

  Lemma new_is_not_looping l M : In (l, M) E -> ~ looping P' l.
  Proof. intros Hcut [_ []]%was_looping. eapply is_declared, Hcut. Qed.
End Edited.
