(** If every move of one side is answered by the other, give or take silent moves, then the other
    has all of its traces. *)
From Lightcheck Require Export Basics.

Section Simulation.
  Context {state : Type}.
  Variables (ours theirs : state -> move state -> Prop) (related : state -> state -> Prop).

  Inductive answers : move state -> state -> Prop :=
  | by_standing s t : related s t -> answers (Silently s) t
  | by_silence m t t' : theirs t (Silently t') -> answers m t' -> answers m t
  | by_action a s t t' : theirs t (By a t') -> related s t' -> answers (By a s) t
  | by_tick t : theirs t Ticks -> answers Ticks t.

  Lemma by_one_silence s t t' : theirs t (Silently t') -> related s t' -> answers (Silently s) t.
  Proof. eauto using answers. Qed.

  Lemma simulation :
    (forall s t m, related s t -> ours s m -> answers m t) ->
    forall s σ, language ours s σ -> forall t, related s t -> language theirs t σ.
  Proof.
    intros Hanswer s σ Hσ.
    induction Hσ as [|s s' σ Hmove _ IH|s a s' σ Hmove _ IH|s Hmove]; intros t Hrelated.
    1: apply empty_trace.
    all: pose proof (Hanswer _ _ _ Hrelated Hmove) as Hanswers; clear Hrelated Hmove.
    all: match type of Hanswers with answers ?m _ => remember m as made eqn:Hmade end.
    all: induction Hanswers; inversion Hmade; subst; eauto using @after_silence, @after_action, @last_tick.
  Qed.
End Simulation.

Ltac no_signal := exfalso; eauto using signal_is_signal.

Lemma pairwise_signal_left R m M news :
  pairwise R [(m : message, M)] news -> exists M', news = [(m, M')] /\ R M M'.
Proof.
  intros H. inversion H as [|? [? M'] ? ? [Hm ?] Hrest]. inversion Hrest. cbn in *. subst. eauto.
Qed.

Lemma pairwise_signal_right R m M' olds :
  pairwise R olds [(m : message, M')] -> exists M, olds = [(m, M)] /\ R M M'.
Proof.
  intros H. inversion H as [|[? M] ? ? ? [Hm ?] Hrest]. inversion Hrest. cbn in *. subst. eauto.
Qed.
