(** Definitions 4 and 5 of the paper. *)
From Lightcheck Require Export Syntax.

(** a -> b : l(S) *)
Definition action : Type := role * role * message.
Inductive event := Act (a : action) | Tick.
Definition trace := list event.

Inductive move (state : Type) := Silently (next : state) | By (a : action) (next : state) | Ticks.
Arguments Silently {state}.
Arguments By {state}.
Arguments Ticks {state}.

(** Definition 4. *)
Inductive paper_moves (D : declarations) : type -> move type -> Prop :=
| rule_call l M : In (l, M) D -> paper_moves D (Call l) (Silently M)
| rule_rec t M : paper_moves D (Rec t M) Ticks
| rule_red a b l M : paper_moves D (signal a b l M) (Silently M)
| rule_end : paper_moves D End Ticks
| rule_act a b branches m M :
    ~ is_signal (Interaction a b branches) ->
    In (m, M) branches ->
    paper_moves D (Interaction a b branches) (By (a, b, m) M).

(** Definition 5, for any moves. The paper leaves open whether the empty trace belongs. *)
Inductive language {state} (moves : state -> move state -> Prop) : state -> trace -> Prop :=
| empty_trace s : language moves s []
| after_silence s s' σ : moves s (Silently s') -> language moves s' σ -> language moves s σ
| after_action s a s' σ :
    moves s (By a s') -> language moves s' σ -> language moves s (Act a :: σ)
| last_tick s : moves s Ticks -> language moves s [Tick].

Notation "⟦ M ⟧ D" := (language (paper_moves D) M) (at level 1, D at level 0).

Definition same_traces (one other : trace -> Prop) := forall σ, one σ <-> other σ.
Infix "≡" := same_traces (at level 70).
