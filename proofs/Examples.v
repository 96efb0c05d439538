(** The theorems are not empty: the paper's own example meets their hypotheses, and their
    conclusions fail for a wrong function, or without freshness. *)
From Lightcheck Require Import Theorems.
From Lightcheck Require CallGraphComputed Progress.

Definition req := Role "req".
Definition store := Role "store".
Definition issuer := Role "issuer".
Definition map_ := Role "map".
Definition branch (l s : string) (M : type) := ((Label l, Sort s), M).
Definition send a b (l s : string) M := Interaction a b [branch l s M].
Definition fuel := 100.

(** * Figure 1 *)

Definition get_gift :=
  send req store "req3" "int" (Interaction store req [branch "yes3" "str" End; branch "no3" "unit" End]).

Definition get_key yes no :=
  send req issuer "req2" "str" (Interaction issuer req [branch "yes2" "int" yes; branch "no2" "unit" no]).

Definition get_guide yes no :=
  send req map_ "req1" "str" (Interaction map_ req [branch "yes1" "str" yes; branch "no1" "unit" no]).

Definition no4 := signal req store (Label "no4") End.
Definition no5 next := signal req issuer (Label "no5") next.
Definition no6 := signal req store (Label "no6") End.
Definition G := get_guide (get_key get_gift no4) (no5 no6).

Definition main := Name "main".
Definition l_c := Name "l1".
Definition l_b := Name "l2".

(** The paper's two steps, at no4 and then at no5. *)
Definition L'_a := get_guide (get_key (Call l_c) End) (no5 End).
Definition L_a := get_guide (Call l_b) End.
Definition L_b := get_key (Call l_c) End.

Example first_step : compute_lighten [main] [0; 0; 0; 1] G = Some (L'_a, [(l_c, get_gift)]).
Proof. reflexivity. Qed.

Example second_step : compute_lighten [main; l_c] [0; 1] L'_a = Some (L_a, [(l_b, L_b)]).
Proof. reflexivity. Qed.

Definition left_side := Protocol main [(main, G)].
Definition halfway := Protocol main [(main, L'_a); (l_c, get_gift)].
Definition right_side := Protocol main [(main, L_a); (l_c, get_gift); (l_b, L_b)].

Lemma computed_step P M below path C a r l next M' E :
  decls P = (entry P, M) :: below ->
  CallGraphComputed.can_hold_sites P (entry P) = true ->
  split_at path M = Some (C, signal a r l next) ->
  M = fill C (signal a r l next) ->
  compute_lighten (taken P) (path_to C) M = Some (M', E) ->
  some_step P (Protocol (entry P) (((entry P, M') :: below) ++ E)).
Proof.
  intros Hdecls Hsites%CallGraphComputed.can_hold_sites_spec _ -> Hcomputed.
  destruct (compute_lighten_is_right (taken P) C a r l next) as (? & ? & Hsame & ? & ?).
  rewrite Hcomputed in Hsame. inversion Hsame; subst. eexists. eapply (step_at P []); eassumption.
Qed.

Example figure_1_is_two_steps : steps left_side right_side.
Proof.
  apply rt_trans with halfway; apply rt_step.
  - eapply (computed_step left_side G [] [0; 0; 0; 1] _ _ _ _ _ L'_a [_]); reflexivity.
  - eapply (computed_step halfway L'_a [_] [0; 1] _ _ _ _ _ L_a [_]); reflexivity.
Qed.

Example figure_1_is_sound : traces Paper left_side ≡ traces Paper right_side.
Proof. apply steps_are_sound; auto using figure_1_is_two_steps. Qed.

Example figure_1_meets_theorem_1 : ⟦ G ⟧ [] ≡ ⟦ L'_a ⟧ [(l_c, get_gift)].
Proof.
  pose (C := match split_at [0; 0; 0; 1] G with Some (C, _) => C | None => Hole end).
  destruct (compute_lighten_is_right [] C req store (Label "no4") End) as (? & ? & [= <- <-] & ? & ?).
  apply (theorem_1 C req store (Label "no4") End L'_a [] [(l_c, get_gift)]); assumption.
Qed.

Example figure_1_loses_three_sites :
  sites left_side [(req, store, (Label "no4", unit_sort)); (req, issuer, (Label "no5", unit_sort));
                   (req, store, (Label "no6", unit_sort))] /\
  sites right_side [].
Proof. split; apply Progress.sites_spec; reflexivity. Qed.

Example figure_1_is_decided : decide fuel Unfold left_side right_side = Equivalent.
Proof. reflexivity. Qed.

(** * What does not hold *)

Ltac refute S P Q :=
  let H := fresh in
  pose proof (decide_is_right fuel S P Q) as H;
  let answer := eval vm_compute in (decide fuel S P Q) in
  change (decide fuel S P Q) with answer in H;
  intros Hsame; cbn [is_right] in H; rewrite (Hsame _) in H; tauto.

(** A wrong 𝕃, whose ⇓ puts [End] where it should put a call. *)
Definition without_the_gift := Protocol main [(main, get_guide (get_key End End) (no5 End))].

Example a_wrong_step_is_refuted : ~ traces Paper left_side ≡ traces Paper without_the_gift.
Proof. refute Paper left_side without_the_gift. Qed.

Example strict_sees_the_signals : ~ traces Strict left_side ≡ traces Strict right_side.
Proof. refute Strict left_side right_side. Qed.

(** A wrong 𝕃 that erases a signal inside a loop: the paper's semantics cannot tell. *)
Definition repeating body := Protocol main [(main, Rec (TypeVariable "t") body)].
Definition again := send req store "more" "int" (Var (TypeVariable "t")).

Example paper_is_blind_in_loops : traces Paper (repeating (no5 again)) ≡ traces Paper (repeating again).
Proof. exact (decide_is_right fuel Paper (repeating (no5 again)) (repeating again)). Qed.

Example unfold_is_not : ~ traces Unfold (repeating (no5 again)) ≡ traces Unfold (repeating again).
Proof. refute Unfold (repeating (no5 again)) (repeating again). Qed.

(** Lemma 1 fails if ⇓ picks a name that is declared already. *)
Example freshness_is_needed :
  let D := [(l_c, End)] in
  down store get_gift (Call l_c) [(l_c, get_gift)] /\
  ~ ⟦ get_gift ⟧ D ≡ ⟦ Call l_c ⟧ ((l_c, get_gift) :: D).
Proof.
  split; [apply down_cut; intros (? & ? & ? & ? & [=])|]. intros Hsame.
  assert (Hticks : ⟦ get_gift ⟧ [(l_c, End)] [Tick]).
  { apply Hsame. eapply after_silence; [apply rule_call; right; apply in_eq|apply last_tick, rule_end]. }
  inversion Hticks as [|? ? ? Hmove| |? Hmove]; inversion Hmove.
Qed.
