(** The functions of Steps.v give what Definitions 2 and 3 allow, with fresh names. *)
From Coq Require Import DecimalString DecimalN.
From Lightcheck Require Export Basics Steps.
Local Open Scope N_scope.

Lemma number_of_numbered n : number_of (numbered n) = n.
Proof. cbn. rewrite NilEmpty.usu. apply Unsigned.of_to. Qed.

(** The names of [E] differ, and have numbers from [low] up to, but not including, [high]. *)
Definition numbered_within (low high : N) (E : declarations) :=
  low <= high /\ NoDup (declared E) /\ forall l, In l (declared E) -> low <= number_of l < high.

Lemma none_numbered n : numbered_within n n [].
Proof. split; [lia|]. split; [constructor|intros ? []]. Qed.

Lemma one_numbered n M : numbered_within n (N.succ n) [(numbered n, M)].
Proof.
  split; [lia|]. split; [repeat constructor; tauto|].
  intros l [<-|[]]. cbn [fst]. rewrite number_of_numbered. lia.
Qed.

Lemma numbered_app low middle high E E' :
  numbered_within low middle E -> numbered_within middle high E' -> numbered_within low high (E ++ E').
Proof.
  unfold numbered_within, declared. rewrite map_app.
  intros (? & Honce & Hlow) (? & Honce' & Hhigh). split; [lia|]. split.
  - induction Honce as [|l others Hl _ IH]; [assumption|]. constructor; [|auto using in_cons].
    intros [Hin|Hin%Hhigh]%in_app_or; [tauto|]. specialize (Hlow l (in_eq _ _)). lia.
  - intros l [Hl%Hlow|Hl%Hhigh]%in_app_or; lia.
Qed.

Lemma numbered_fresh used high E : numbered_within (first_free used) high E -> fresh E used.
Proof.
  intros (_ & Honce & Hwithin). split; [assumption|]. intros l [Hl _]%Hwithin Hused.
  unfold first_free in Hl. clear Hwithin. induction used as [|k used IH]; [assumption|].
  cbn [map fold_right] in Hl. destruct Hused as [->|Hused]; [lia|]. apply IH; [lia|assumption].
Qed.

Definition computes {A} (relation : A -> declarations -> Prop) (n : N) (result : A * declarations * N) :=
  let '(output, E, n') := result in relation output E /\ numbered_within n n' E.

Lemma each_computes r branches :
  Forall (fun branch => forall n, computes (down r (snd branch)) n (down_from r (snd branch) n)) branches ->
  forall n, computes (down_each r branches) n (each (down_from r) branches n).
Proof.
  induction 1 as [|[m M] others HM _ IH]; intros n; cbn [each].
  - split; [constructor|apply none_numbered].
  - specialize (HM n). cbn [snd] in HM. destruct (down_from r M n) as [[M' E] n1], HM.
    specialize (IH n1). destruct (each _ others n1) as [[others' E'] n2], IH.
    split; [constructor|eapply numbered_app]; eassumption.
Qed.

Lemma down_computes r M : forall n, computes (down r M) n (down_from r M n).
Proof.
  induction M as [a b branches IH| | | |] using type_induction; intros n; cbn [down_from].
  2-5: split; [constructor|apply none_numbered].
  destruct (role_dec b r) as [->|Hother].
  - destruct (after_signal branches) eqn:Hsignal.
    + destruct (after_signal_some a r _ _ Hsignal) as [l ->].
      split; [constructor|apply none_numbered].
    + split; [apply down_cut, after_signal_none, Hsignal|apply one_numbered].
  - pose proof (each_computes _ _ IH n) as Heach.
    destruct (each _ branches n) as [[branches' E] n'], Heach. split; [constructor|]; assumption.
Qed.

Lemma lighten_computes C r M : forall n, computes (lighten C r M) n (lighten_from C r M n).
Proof.
  assert (Heach : forall branches n, computes (down_each r branches) n (each (down_from r) branches n)).
  { intros branches. apply each_computes, Forall_forall. intros. apply down_computes. }
  induction C as [|a b before m inner IH after]; intros n; cbn [lighten_from].
  - split; [constructor|apply none_numbered].
  - destruct (in_dec role_dec r [a; b]) as [Haware|Hunaware]; cbn [In] in *.
    + split; [apply lighten_aware; intuition auto|apply none_numbered].
    + pose proof (Heach before n) as H1. destruct (each _ before n) as [[before' E1] n1], H1.
      specialize (IH n1). destruct (lighten_from inner r M n1) as [[M' E2] n2], IH.
      pose proof (Heach after n2) as H3. destruct (each _ after n2) as [[after' E3] n3], H3.
      split; [apply lighten_unaware; auto|eauto using numbered_app].
Qed.

Lemma lighten_exists C r M used : exists M' E, lighten C r M M' E /\ fresh E used.
Proof.
  pose proof (lighten_computes C r M (first_free used)) as H.
  destruct (lighten_from _ _ _ _) as [[M' E] n], H. eauto using numbered_fresh.
Qed.

Lemma compute_down_right used r M M' E :
  compute_down used r M = (M', E) -> down r M M' E /\ fresh E used.
Proof.
  unfold compute_down. pose proof (down_computes r M (first_free used)) as H.
  destruct (down_from _ _ _) as [[? ?] n], H. intros [= <- <-]. eauto using numbered_fresh.
Qed.

Lemma split_at_finds C M : split_at (path_to C) (fill C M) = Some (C, M).
Proof.
  induction C as [|a b before m inner IH after]; [reflexivity|]. cbn [path_to fill split_at].
  rewrite skipn_app, firstn_app, skipn_all, firstn_all, PeanoNat.Nat.sub_diag. cbn.
  rewrite IH, app_nil_r. reflexivity.
Qed.

Lemma compute_lighten_right used C a r l M :
  exists M' E, compute_lighten used (path_to C) (fill C (signal a r l M)) = Some (M', E) /\
               lighten C r M M' E /\ fresh E used.
Proof.
  unfold compute_lighten. rewrite split_at_finds. cbn [signal].
  change (after_signal _) with (Some M). cbn [option_map].
  pose proof (lighten_computes C r M (first_free used)) as H.
  destruct (lighten_from _ _ _ _) as [[M' E] n], H. exists M', E. eauto using numbered_fresh.
Qed.
