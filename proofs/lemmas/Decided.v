(** Each verdict of Decide.v is right. *)
From Lightcheck Require Export CallGraphComputed Decide.

Definition lists_moves {state} (moves_of : state -> list (move state)) (moves : state -> move state -> Prop) :=
  forall s m, In m (moves_of s) <-> moves s m.

Definition language_after {state} (moves : state -> move state -> Prop) (s : option state) (σ : trace) :=
  match s with Some s => language moves s σ | None => σ = [] end.

Definition is_offered {state} (L : option state -> trace -> Prop) (s : option state) (all : offers state) :=
  forall e σ, L s (e :: σ) <-> exists next, In (e, next) all /\ L next σ.

(** * Running through silent moves *)
Section Offers.
  Context {state : Type} (state_dec : decidable_equality state) (is_jump : state -> bool).
  Variables (moves_of : state -> list (move state)) (moves : state -> move state -> Prop).
  Hypothesis listed : lists_moves moves_of moves.

  Inductive rests_after : nat -> state -> Prop :=
  | at_rest s : (forall next, moves_of s <> [Silently next]) -> rests_after 0 s
  | on_the_way n s next : moves_of s = [Silently next] -> rests_after n next -> rests_after (S n) s.

  Definition comes_before x s := forall n, rests_after n x -> exists m, m < n /\ rests_after m s.

  Lemma just_before s next : moves_of s = [Silently next] -> comes_before s next.
  Proof.
    intros Hs n Hrests. destruct Hrests as [s Hrest|n s other]; [destruct (Hrest _ Hs)|].
    exists n. split; [lia|congruence].
  Qed.

  Lemma comes_before_trans x s next : comes_before x s -> comes_before s next -> comes_before x next.
  Proof. intros First Second n (m & ? & (o & ? & ?)%Second)%First. exists o. split; [lia|assumption]. Qed.

  Lemma rests_or_goes_on s : rests_after 0 s \/ exists next, moves_of s = [Silently next].
  Proof. destruct (moves_of s) as [|[] []] eqn:Hs; eauto; left; constructor; congruence. Qed.

  Lemma speaking_needs_a_rest s σ : language moves s σ -> σ <> [] -> exists n, rests_after n s.
  Proof.
    induction 1 as [|s s' σ Hmove _ IH|s a s' σ Hmove _ _|s Hmove]; intros Hσ; [congruence|..];
      destruct (rests_or_goes_on s) as [?|[next Hs]]; eauto;
      apply listed in Hmove; rewrite Hs in Hmove; destruct Hmove as [[= ->]|[]].
    destruct (IH Hσ). eauto using on_the_way.
  Qed.

  Lemma cycle_offers_nothing s : comes_before s s -> is_offered (language_after moves) (Some s) [].
  Proof.
    intros Hcycle e σ. split; [|intros (? & [] & _)].
    intros [n Hrests]%speaking_needs_a_rest; [exfalso|discriminate].
    induction n as [n IH] using (well_founded_ind Wf_nat.lt_wf).
    destruct (Hcycle _ Hrests) as (m & ? & ?). eauto.
  Qed.

  Lemma offered_after_silence s next all :
    moves_of s = [Silently next] -> is_offered (language_after moves) (Some next) all ->
    is_offered (language_after moves) (Some s) all.
  Proof.
    intros Hs Hoffered e σ. rewrite <- (Hoffered e σ). cbn. split; intros Hσ.
    - inversion Hσ as [|? ? ? Hmove|? ? ? ? Hmove|? Hmove]; subst;
        apply listed in Hmove; rewrite Hs in Hmove; destruct Hmove as [[= ->]|[]]. assumption.
    - eapply after_silence; [apply listed; rewrite Hs; apply in_eq|assumption].
  Qed.

  Lemma offered_at_rest s all :
    (if existsb is_silent (moves_of s) then None else Some (flat_map offer_of (moves_of s))) = Some all ->
    is_offered (language_after moves) (Some s) all.
  Proof.
    destruct (existsb _ _) eqn:Hquiet; [discriminate|]. intros [= <-] e σ. split.
    - intros Hσ. inversion Hσ as [|? s' ? Hmove|? a s' ? Hmove|? Hmove]; subst; apply listed in Hmove.
      + apply Bool.not_true_iff_false in Hquiet as []. apply existsb_exists. eauto.
      + exists (Some s'). split; [apply in_flat_map; eexists; split; [exact Hmove|apply in_eq]|assumption].
      + exists None. split; [apply in_flat_map; eexists; split; [exact Hmove|apply in_eq]|reflexivity].
    - intros (next & (m & Hmove%listed & Hoffer)%in_flat_map & Hσ).
      destruct m; [destruct Hoffer|..]; destruct Hoffer as [[= <- <-]|[]]; cbn in *.
      + eapply after_action; eassumption.
      + subst. apply last_tick, Hmove.
  Qed.

  Lemma settle_right fuel : forall jumps s all,
    (forall x, In x jumps -> comes_before x s) ->
    settle state_dec is_jump moves_of fuel jumps s = Some all ->
    is_offered (language_after moves) (Some s) all.
  Proof.
    induction fuel as [|less IH]; intros jumps s all Hjumps; [discriminate|]. cbn [settle].
    pose proof (offered_at_rest s all) as Hat_rest.
    destruct (moves_of s) as [|[next| |] []] eqn:Hs; try exact Hat_rest.
    pose proof (just_before _ _ Hs) as Hnext.
    destruct (is_jump s); cbn [negb]; [destruct (member _ s jumps) eqn:Hagain|].
    - intros [= <-]. apply cycle_offers_nothing, Hjumps. eapply member_spec, Hagain.
    - intros Hall%IH; [eauto using offered_after_silence|].
      intros x [<-|?]; eauto using comes_before_trans.
    - intros Hall%IH; eauto using offered_after_silence, comes_before_trans.
  Qed.

  Lemma offers_at_right fuel s all :
    offers_at state_dec is_jump moves_of fuel s = Some all -> is_offered (language_after moves) s all.
  Proof.
    destruct s; [apply settle_right; intros ? []|].
    intros [= <-] e σ. split; [discriminate|intros (? & [] & _)].
  Qed.

  Lemma empty_trace_after s : language_after moves s [].
  Proof. destruct s; constructor. Qed.
End Offers.

(** * Following both sides *)
Section Tasks.
  Context {state : Type}.
  Implicit Types ours theirs : offers state.

  Lemma surplus_some ours theirs e :
    surplus ours theirs = Some e -> (exists s, In (e, s) ours) /\ forall t, ~ In (e, t) theirs.
  Proof.
    intros [([? s] & <- & ?)%in_map_iff Habsent]%find_some. split; [eauto|]. intros t Hin%(in_map fst).
    apply (member_spec event_dec) in Hin. cbn in *. rewrite Hin in Habsent. discriminate.
  Qed.

  Lemma surplus_none ours theirs e s :
    surplus ours theirs = None -> In (e, s) ours -> exists t, In (e, t) theirs.
  Proof.
    intros Hnone Hin%(in_map fst). apply (find_none _ _ Hnone) in Hin.
    apply Bool.negb_false_iff, member_spec, in_map_iff in Hin as ([e' t] & He & ?).
    cbn in He. subst. eauto.
  Qed.

  Lemma next_tasks_spec past ours theirs longer s t :
    In (longer, (s, t)) (next_tasks past ours theirs) <->
    exists e, longer = e :: past /\ In (e, s) ours /\ In (e, t) theirs.
  Proof.
    unfold next_tasks. rewrite in_flat_map. split.
    - intros ([e s'] & ? & ([e' t'] & ? & Htask)%in_flat_map).
      destruct (event_dec e e') as [<-|]; [|destruct Htask]. destruct Htask as [[= <- <- <-]|[]]. eauto.
    - intros (e & -> & ? & ?). exists (e, s). split; [assumption|]. apply in_flat_map. exists (e, t).
      split; [assumption|]. destruct (event_dec e e); [apply in_eq|congruence].
  Qed.

  Lemma only_successor L s ours e next σ :
    is_offered L s ours -> is_deterministic ours = true -> In (e, next) ours -> L s (e :: σ) <-> L next σ.
  Proof.
    intros Hoffered Honce Hin. rewrite (Hoffered e σ). split; [|eauto]. intros (other & Hin' & ?).
    replace next with other; [assumption|]. clear Hoffered.
    induction ours as [|[first ?] ours IH]; [destruct Hin|].
    apply andb_prop in Honce as [Hfirst%Bool.negb_true_iff%Bool.not_true_iff_false Honce].
    rewrite member_spec in Hfirst.
    destruct Hin as [[= -> ->]|Hin], Hin' as [Heq|Hin']; [congruence| |inversion Heq; subst|auto];
      destruct Hfirst.
    - apply (in_map fst _ _ Hin').
    - apply (in_map fst _ _ Hin).
  Qed.
End Tasks.

Section Explore.
  Context {state : Type} (state_dec : decidable_equality state).
  Variables left_offers right_offers : option state -> option (offers state).
  Variable worth_remembering : option state -> bool.
  Variables L R : option state -> trace -> Prop.
  Hypothesis left_right : forall s all, left_offers s = Some all -> is_offered L s all.
  Hypothesis right_right : forall t all, right_offers t = Some all -> is_offered R t all.
  Hypothesis left_empty : forall s, L s [].
  Hypothesis right_empty : forall t, R t [].

  Let run := explore state_dec left_offers right_offers worth_remembering.

  Definition agree_up_to n (states : pair_of_states) :=
    forall σ, length σ <= n -> L (fst states) σ <-> R (snd states) σ.

  Lemma agree_on_shorter n states : agree_up_to (S n) states -> agree_up_to n states.
  Proof. intros H σ ?. apply H. lia. Qed.

  Lemma agree_on_nothing states : agree_up_to 0 states.
  Proof. intros [|] Hlength; [split; auto|inversion Hlength]. Qed.

  Lemma agree_one_longer n past s t ours theirs :
    is_offered L s ours -> is_offered R t theirs -> surplus ours theirs = None -> surplus theirs ours = None ->
    (forall next, In next (next_tasks past ours theirs) -> agree_up_to n (snd next)) ->
    agree_up_to (S n) (s, t).
  Proof.
    intros Hours Htheirs Hleft Hright Hnext [|e σ] Hlength; [split; auto|]. cbn in *.
    assert (Hagree : forall s' t', In (e, s') ours -> In (e, t') theirs -> L s' σ <-> R t' σ).
    { intros s' t' ? ?. apply (Hnext (e :: past, (s', t'))); [apply next_tasks_spec; eauto|lia]. }
    rewrite (Hours e σ), (Htheirs e σ). split; intros (x & Hin & ?).
    - destruct (surplus_none _ _ _ _ Hleft Hin) as [y ?]. exists y. rewrite <- (Hagree x y); auto.
    - destruct (surplus_none _ _ _ _ Hright Hin) as [y ?]. exists y. rewrite (Hagree y x); auto.
  Qed.

  Lemma equivalent_is_right fuel : forall seen todo,
    run fuel seen todo = Equivalent ->
    forall n, (forall states, In states seen -> agree_up_to n states) ->
    forall job, In job todo -> agree_up_to n (snd job).
  Proof.
    unfold run. induction fuel as [|less IH]; intros seen [|[past [s t]] later];
      try (intros _ ? _ ? []; fail); [discriminate|]. cbn [explore].
    destruct (_ && _)%bool eqn:Hseen.
    { apply andb_prop in Hseen as [_ Hseen%member_spec]. intros Hrun n Hall job [<-|?]; eauto. }
    destruct (left_offers s) as [ours|] eqn:Hours; [apply left_right in Hours|discriminate].
    destruct (right_offers t) as [theirs|] eqn:Htheirs; [apply right_right in Htheirs|discriminate].
    destruct (surplus ours theirs) eqn:Hleft; [discriminate|].
    destruct (surplus theirs ours) eqn:Hright; [discriminate|].
    destruct (is_deterministic ours && _)%bool; [|discriminate]. intros Hrun.
    assert (Hrest : forall n, (forall states, In states seen -> agree_up_to n states) -> agree_up_to n (s, t) ->
                    forall job, In job (later ++ next_tasks past ours theirs) -> agree_up_to n (snd job)).
    { intros n Hall Hhere. apply (IH _ _ Hrun). destruct (worth_remembering s); [intros ? [<-|?]|]; auto. }
    assert (Hhere : forall n, (forall states, In states seen -> agree_up_to n states) -> agree_up_to n (s, t)).
    { induction n as [|n IHn]; intros Hall; [apply agree_on_nothing|].
      apply (agree_one_longer _ past _ _ ours theirs); try assumption.
      intros next ?. apply Hrest; auto using agree_on_shorter, in_or_app. }
    intros n Hall job [<-|?]; auto using in_or_app.
  Qed.

  Variables s0 t0 : option state.

  Definition leads_there (job : task) :=
    let '(past, (s, t)) := job in
    forall σ, (L s0 (rev past ++ σ) <-> L s σ) /\ (R t0 (rev past ++ σ) <-> R t σ).

  Lemma different_is_right fuel : forall seen todo,
    (forall job, In job todo -> leads_there job) ->
    run fuel seen todo <> Equivalent -> is_right (run fuel seen todo) (L s0) (R t0).
  Proof.
    unfold run. induction fuel as [|less IH]; intros seen [|[past [s t]] later] Htodo;
      cbn [explore]; try congruence; [constructor|].
    destruct (_ && _)%bool; [auto using in_cons|].
    destruct (left_offers s) as [ours|] eqn:Hours; [apply left_right in Hours|constructor].
    destruct (right_offers t) as [theirs|] eqn:Htheirs; [apply right_right in Htheirs|constructor].
    pose proof (Htodo _ (in_eq _ _)) as Hhere. cbn in Hhere.
    destruct (surplus ours theirs) as [e|] eqn:Hleft; [|destruct (surplus theirs ours) as [e|] eqn:Hright].
    - intros _. apply surplus_some in Hleft as [[x ?] Habsent]. cbn. destruct (Hhere [e]) as [-> ->].
      rewrite (Hours e []), (Htheirs e []). split; [eauto|]. intros (y & ?%Habsent & _). assumption.
    - intros _. apply surplus_some in Hright as [[y ?] Habsent]. cbn. destruct (Hhere [e]) as [-> ->].
      rewrite (Hours e []), (Htheirs e []). split; [|eauto]. intros (x & ?%Habsent & _). assumption.
    - destruct (is_deterministic ours && _)%bool eqn:Hboth; [apply andb_prop in Hboth as []|constructor].
      apply IH. intros [longer [x y]] [?|(e & -> & ? & ?)%next_tasks_spec]%in_app_or; [auto using in_cons|].
      intros σ. cbn [rev]. rewrite <- app_assoc. destruct (Hhere ([e] ++ σ)) as [-> ->].
      split; eapply only_successor; eassumption.
  Qed.

  Lemma explore_is_right fuel : is_right (run fuel [] [([], (s0, t0))]) (L s0) (R t0).
  Proof.
    assert (Hstart : forall job, In job [([], (s0, t0))] -> leads_there job).
    { intros ? [<-|[]] σ. cbn. tauto. }
    pose proof (different_is_right fuel [] _ Hstart) as Hdifferent.
    pose proof (equivalent_is_right fuel [] [([], (s0, t0))]) as Hequivalent.
    destruct (run _ _ _); try (apply Hdifferent; discriminate). intros σ.
    apply (Hequivalent eq_refl (length σ) (fun _ => False_ind _) _ (in_eq _ _)), le_n.
  Qed.
End Explore.

Lemma compare_from_is_right {state} state_dec is_jump left_moves right_moves left right fuel (s t : state) :
  lists_moves left_moves left -> lists_moves right_moves right ->
  is_right (compare_from state_dec is_jump left_moves right_moves fuel s t)
    (language left s) (language right t).
Proof.
  intros. apply explore_is_right with (L := language_after left) (R := language_after right);
    eauto using offers_at_right, empty_trace_after.
Qed.

(** * The three semantics *)

Lemma bodies_spec D l M : In M (bodies D l) <-> In (l, M) D.
Proof.
  unfold bodies. rewrite in_flat_map. split.
  - intros ([k N] & ? & HM). destruct (name_dec k l); [destruct HM as [<-|[]]; congruence|destruct HM].
  - intros. exists (l, M). split; [assumption|]. destruct (name_dec l l); [apply in_eq|congruence].
Qed.

Lemma paper_moves_listed D : lists_moves (list_paper_moves D) (paper_moves D).
Proof.
  intros M m. split.
  - destruct M as [a b branches|t M|t|l|]; cbn [list_paper_moves].
    + destruct (after_signal branches) eqn:Hsignal.
      * destruct (after_signal_some a b _ _ Hsignal) as [l ->]. intros [<-|[]]. apply rule_red.
      * intros ([? ?] & <- & ?)%in_map_iff. auto using rule_act, after_signal_none.
    + intros [<-|[]]. apply rule_rec.
    + intros [].
    + intros (? & <- & ?%bodies_spec)%in_map_iff. apply rule_call. assumption.
    + intros [<-|[]]. apply rule_end.
  - intros [l N Hin| | | |a b branches ? N Hloud Hin]; try apply in_eq; cbn [list_paper_moves].
    + apply in_map, bodies_spec, Hin.
    + destruct (after_signal branches) eqn:Hsignal.
      * destruct (after_signal_some a b _ _ Hsignal) as [l Hl]. rewrite Hl in Hloud.
        destruct Hloud. apply signal_is_signal.
      * apply in_map_iff. eexists. split; [|exact Hin]. reflexivity.
Qed.

Lemma back_to_spec t k around m :
  In m (back_to t k around) <->
  exists inner M outer,
    around = inner ++ (t, M) :: outer /\ ~ In t (map fst inner) /\ m = Silently (At (Rec t M) k outer).
Proof.
  split.
  - induction around as [|[u M] outer IH]; cbn [back_to]; [intros []|].
    destruct (variable_dec u t) as [->|].
    + intros [<-|[]]. exists [], M, outer. auto.
    + intros (inner & N & rest & -> & ? & ->)%IH. exists ((u, M) :: inner), N, rest. cbn. tauto.
  - intros (inner & M & outer & -> & Hnearest & ->).
    induction inner as [|[u N] inner IH]; cbn [app back_to]; destruct (variable_dec _ t); cbn in *; tauto.
Qed.

Lemma unfolding_moves_listed D shows shown :
  (forall p, shows p = true <-> shown p) ->
  lists_moves (list_unfolding_moves D shows) (unfolding_moves D shown).
Proof.
  intros Hshows p m. split.
  - destruct p as [[a b branches|t M|t|l|] k around]; cbn [list_unfolding_moves].
    + destruct (after_signal branches) eqn:Hsignal; [destruct (shows _) eqn:Hshown|].
      * intros ([? ?] & <- & ?)%in_map_iff. apply Hshows in Hshown. auto using unfold_act.
      * destruct (after_signal_some a b _ _ Hsignal) as [l Hl]. rewrite Hl in *.
        intros [<-|[]]. apply unfold_red. rewrite <- Hshows. congruence.
      * intros ([? ?] & <- & ?)%in_map_iff. auto using unfold_act, after_signal_none.
    + intros [<-|[]]. apply unfold_rec.
    + intros (inner & M & outer & -> & ? & ->)%back_to_spec. apply unfold_var. assumption.
    + intros (? & <- & ?%bodies_spec)%in_map_iff. apply unfold_call. assumption.
    + intros [<-|[]]. apply unfold_end.
  - intros [l M k around Hin| |t M k inner outer|a b l M k around Hhidden| |a b branches ? M k around Hloud Hin];
      try apply in_eq.
    + apply in_map_iff. exists M. rewrite bodies_spec. auto.
    + apply back_to_spec. eauto 6.
    + rewrite <- Hshows in Hhidden. cbn. destruct (shows _); [congruence|apply in_eq].
    + rewrite <- Hshows in Hloud. cbn [list_unfolding_moves].
      assert (In (By (a, b, m0) (At M k around))
                (map (fun '(m, next) => By (a, b, m) (At next k around)) branches))
        by (apply in_map_iff; exists (m0, M); auto).
      destruct (after_signal branches) eqn:Hsignal; [|assumption].
      destruct Hloud as [[]| ->]; [|assumption].
      destruct (after_signal_some a b _ _ Hsignal) as [l ->]. apply signal_is_signal.
Qed.

Lemma is_under_recursion_spec P p : is_under_recursion (looping_names P) p = true <-> under_recursion P p.
Proof.
  unfold is_under_recursion, under_recursion. destruct (loops p).
  - rewrite member_spec, looping_names_spec. tauto.
  - split; [left; discriminate|reflexivity].
Qed.

Lemma decide_right fuel S P Q : is_right (decide fuel S P Q) (traces S P) (traces S Q).
Proof.
  destruct S; apply compare_from_is_right;
    try apply paper_moves_listed; apply unfolding_moves_listed; auto using is_under_recursion_spec; tauto.
Qed.
