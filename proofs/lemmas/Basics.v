(** Small facts, and induction principles for the types that hold lists of themselves. *)
From Coq Require Export Lia.
From Lightcheck Require Export Equality.

Lemma member_spec {A} equal (x : A) all : member equal x all = true <-> In x all.
Proof.
  unfold member. rewrite existsb_exists. split.
  - intros (y & Hin & Hy). destruct (equal x y); [subst; assumption|discriminate].
  - intros Hin. exists x. destruct (equal x x); auto.
Qed.

Lemma after_signal_some a b branches next :
  after_signal branches = Some next -> exists l, Interaction a b branches = signal a b l next.
Proof.
  destruct branches as [|[[l s] M] [|]]; cbn [after_signal]; try discriminate.
  destruct (sort_dec s unit_sort); [|discriminate].
  intros [= ->]. subst. exists l. reflexivity.
Qed.

Lemma after_signal_none a b branches :
  after_signal branches = None -> ~ is_signal (Interaction a b branches).
Proof. intros H (a' & b' & l & M & [= -> -> ->]). discriminate H. Qed.

Lemma signal_is_signal a b l M : is_signal (signal a b l M).
Proof. exists a, b, l, M. reflexivity. Qed.

Lemma Forall2_left {A B} (R : A -> B -> Prop) xs ys x :
  Forall2 R xs ys -> In x xs -> exists y, In y ys /\ R x y.
Proof. induction 1; cbn; [tauto|]. intros [->|Hin]; [eauto|]. firstorder. Qed.

Lemma Forall2_right {A B} (R : A -> B -> Prop) xs ys y :
  Forall2 R xs ys -> In y ys -> exists x, In x xs /\ R x y.
Proof. induction 1; cbn; [tauto|]. intros [->|Hin]; [eauto|]. firstorder. Qed.

Lemma Forall2_same {A} (R : A -> A -> Prop) xs : (forall x, R x x) -> Forall2 R xs xs.
Proof. induction xs; auto. Qed.

Lemma type_induction (Q : type -> Prop) :
  (forall a b branches, Forall (fun branch => Q (snd branch)) branches -> Q (Interaction a b branches)) ->
  (forall t M, Q (Rec t M)) -> (forall t, Q (Var t)) -> (forall l, Q (Call l)) -> Q End ->
  forall M, Q M.
Proof.
  intros Hinteraction Hrec Hvar Hcall Hend. fix IH 1. intros [a b branches| | | |].
  2-5: clear IH; auto.
  apply Hinteraction. induction branches as [|[m M] others IHothers]; constructor.
  - apply IH.
  - exact IHothers.
Qed.

(** Two lists of branches, or of declarations, with the same keys and related types. *)
Definition pairwise {K} (R : type -> type -> Prop) (olds news : list (K * type)) :=
  Forall2 (fun old new => fst old = fst new /\ R (snd old) (snd new)) olds news.

Lemma pairwise_left {K} R olds news (k : K) M :
  pairwise R olds news -> In (k, M) olds -> exists M', In (k, M') news /\ R M M'.
Proof.
  intros H Hin. destruct (Forall2_left _ _ _ _ H Hin) as ([k' M'] & ? & Hk & ?).
  cbn in *. subst. eauto.
Qed.

Lemma pairwise_right {K} R olds news (k : K) M' :
  pairwise R olds news -> In (k, M') news -> exists M, In (k, M) olds /\ R M M'.
Proof.
  intros H Hin. destruct (Forall2_right _ _ _ _ H Hin) as ([k' M] & ? & Hk & ?).
  cbn in *. subst. eauto.
Qed.

Lemma pairwise_signal R a b olds news :
  pairwise R olds news -> is_signal (Interaction a b olds) <-> is_signal (Interaction a b news).
Proof.
  intros H. split; intros (a' & b' & l & M & [= <- <- ->]).
  - inversion H as [|? [m M'] ? ? [Hm _] Hrest]; inversion Hrest; cbn in Hm; subst.
    apply signal_is_signal.
  - inversion H as [|[m M'] ? ? ? [Hm _] Hrest]; inversion Hrest; cbn in Hm; subst.
    apply signal_is_signal.
Qed.

Lemma edit_induction E (Q : type -> type -> Prop) :
  (forall M, Q M M) ->
  (forall a b l M M', edit E M M' -> Q M M' -> Q (signal a b l M) M') ->
  (forall M M' l, edit E M M' -> Q M M' -> In (l, M') E -> Q M (Call l)) ->
  (forall a b olds news, pairwise (edit E) olds news -> pairwise Q olds news ->
     Q (Interaction a b olds) (Interaction a b news)) ->
  forall M M', edit E M M' -> Q M M'.
Proof.
  intros Hnothing Herase Hcut Hinside. fix IH 3. intros M M' H. destruct H as [| | |a b ? ? H].
  - apply Hnothing.
  - apply Herase; [|apply IH]; assumption.
  - eapply Hcut; [|apply IH|]; eassumption.
  - apply Hinside; [exact H|]. induction H as [|? ? ? ? [Hkey Hedit] _ IHothers]; constructor.
    + split; [exact Hkey|apply IH, Hedit].
    + exact IHothers.
Qed.

Lemma in_branches (f : type -> list name) (branches : list (message * type)) l :
  In l (flat_map (fun branch => f (snd branch)) branches) <->
  exists m M, In (m, M) branches /\ In l (f M).
Proof.
  rewrite in_flat_map. split.
  - intros ([m M] & ? & ?). eauto.
  - intros (m & M & ? & ?). exists (m, M). auto.
Qed.

Lemma callees_in_rec_are_callees M l : In l (callees_in_rec M) -> In l (callees M).
Proof.
  induction M as [a b branches IH| | | |] using type_induction; cbn; try tauto.
  rewrite !in_branches. intros (m & M & Hin & Hl). rewrite Forall_forall in IH.
  exists m, M. split; [|apply (IH _ Hin)]; assumption.
Qed.

Lemma is_declared (D : declarations) l M : In (l, M) D -> In l (declared D).
Proof. apply (in_map fst). Qed.

Lemma declared_once (D : declarations) l M M' :
  NoDup (declared D) -> In (l, M) D -> In (l, M') D -> M = M'.
Proof.
  induction D as [|[k N] D IH]; cbn; [tauto|]. intros Honce. inversion_clear Honce as [|? ? Hk].
  intros [[= -> ->]|Hin] [Heq|Hin']; try inversion Heq; subst; auto;
    exfalso; eauto using is_declared.
Qed.

(** A type that calls none of the new declarations. *)
Definition is_old (E : declarations) (M : type) := forall l, In l (callees M) -> ~ In l (declared E).

Lemma old_branch E a b branches m M :
  is_old E (Interaction a b branches) -> In (m, M) branches -> is_old E M.
Proof. intros H Hin l Hl. apply H. cbn. apply in_branches. eauto. Qed.

Lemma old_after_signal E a b l M : is_old E (signal a b l M) -> is_old E M.
Proof. intros H. eapply old_branch; [exact H|left; reflexivity]. Qed.

Lemma old_call E l : is_old E (Call l) -> ~ In l (declared E).
Proof. intros H. apply H. left. reflexivity. Qed.

Lemma old_declaration E D l M :
  fresh E (names_in D) -> In (l, M) D -> ~ In l (declared E) /\ is_old E M.
Proof.
  intros [_ H] Hin. split; [|intros k Hk]; intros Hnew; apply (H _ Hnew), in_or_app.
  - left. eapply is_declared, Hin.
  - right. apply in_flat_map. exists (l, M). auto.
Qed.

Lemma fresh_for_fewer E more fewer : fresh E more -> incl fewer more -> fresh E fewer.
Proof. intros [Honce H] Hincl. split; [assumption|]. intros l Hl Hin. apply (H l Hl), Hincl, Hin. Qed.
