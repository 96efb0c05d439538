(** A plain decision procedure. It follows both sides in step, breadth first. At each pair of states
    it runs through the silent moves, and compares the events on offer.

    A pair that was seen before is passed over, which is right by induction on the length of traces.
    Only pairs at a jump (a call, a [Rec] or a variable) are remembered, since every cycle holds one.
    That choice plays no part in the proof. The answer is [Unknown] if the fuel runs out, or if one event leads
    to two states, which takes a repeated label or a name that is declared twice. *)
From Lightcheck Require Export CallGraph.

(** [None] is the state after a tick. *)
Definition offers (state : Type) := list (event * option state).

Section Offers.
  Context {state : Type} (state_dec : decidable_equality state) (is_jump : state -> bool).
  Variable moves_of : state -> list (move state).

  Definition is_silent (m : move state) := match m with Silently _ => true | _ => false end.
  Definition offer_of (m : move state) : offers state :=
    match m with Silently _ => [] | By a s => [(Act a, Some s)] | Ticks => [(Tick, None)] end.

  (** A jump that comes up again is on a silent cycle, which offers nothing. *)
  Fixpoint settle (fuel : nat) (jumps : list state) (s : state) : option (offers state) :=
    match fuel with
    | O => None
    | S less =>
        match moves_of s with
        | [Silently next] =>
            if negb (is_jump s) then settle less jumps next
            else if member state_dec s jumps then Some []
            else settle less (s :: jumps) next
        | moves => if existsb is_silent moves then None else Some (flat_map offer_of moves)
        end
    end.

  Definition offers_at (fuel : nat) (s : option state) : option (offers state) :=
    match s with Some s => settle fuel [] s | None => Some [] end.

  Fixpoint jumps_next (fuel : nat) (s : state) : bool :=
    match fuel, moves_of s with
    | S less, [Silently next] => is_jump s || jumps_next less next
    | _, _ => false
    end.
End Offers.

Section Explore.
  Context {state : Type} (state_dec : decidable_equality state).
  Variables left_offers right_offers : option state -> option (offers state).
  Variable worth_remembering : option state -> bool.

  Definition pair_of_states : Type := option state * option state.
  (** With the trace that leads there, last event first. *)
  Definition task : Type := trace * pair_of_states.

  Definition surplus (ours theirs : offers state) : option event :=
    let known := map fst theirs in
    find (fun e => negb (member event_dec e known)) (map fst ours).

  Fixpoint is_deterministic (all : offers state) : bool :=
    match all with
    | [] => true
    | (e, _) :: others => negb (member event_dec e (map fst others)) && is_deterministic others
    end.

  Definition next_tasks (past : trace) (ours theirs : offers state) : list task :=
    flat_map (fun '(e, s) =>
      flat_map (fun '(e', t) => if event_dec e e' then [(e :: past, (s, t))] else []) theirs) ours.

  Definition was_seen : pair_of_states -> list pair_of_states -> bool :=
    member (pair_dec (option_dec state_dec) (option_dec state_dec)).

  Fixpoint explore (fuel : nat) (seen : list pair_of_states) (todo : list task) : verdict :=
    match fuel, todo with
    | _, [] => Equivalent
    | O, _ => Unknown
    | S less, (past, (s, t)) :: later =>
        let remember := worth_remembering s in
        if remember && was_seen (s, t) seen then explore less seen later
        else match left_offers s, right_offers t with
          | Some ours, Some theirs =>
              match surplus ours theirs, surplus theirs ours with
              | Some e, _ => OnlyLeft (rev (e :: past))
              | None, Some e => OnlyRight (rev (e :: past))
              | None, None =>
                  if is_deterministic ours && is_deterministic theirs
                  then explore less (if remember then (s, t) :: seen else seen)
                         (later ++ next_tasks past ours theirs)
                  else Unknown
              end
          | _, _ => Unknown
          end
    end%bool.
End Explore.

Definition compare_from {state} (state_dec : decidable_equality state) (is_jump : state -> bool)
    (left_moves right_moves : state -> list (move state)) (fuel : nat) (s t : state) : verdict :=
  explore state_dec
    (offers_at state_dec is_jump left_moves fuel) (offers_at state_dec is_jump right_moves fuel)
    (fun s => match s with Some s => jumps_next is_jump left_moves fuel s | None => false end)
    fuel [] [([], (Some s, Some t))].

(** * The moves of each semantics, as lists *)

Definition bodies (D : declarations) (l : name) : list type :=
  flat_map (fun '(k, M) => if name_dec k l then [M] else []) D.

Definition list_paper_moves (D : declarations) (M : type) : list (move type) :=
  match M with
  | Call l => map Silently (bodies D l)
  | Rec _ _ | End => [Ticks]
  | Var _ => []
  | Interaction a b branches =>
      match after_signal branches with
      | Some next => [Silently next]
      | None => map (fun '(m, next) => By (a, b, m) next) branches
      end
  end.

Fixpoint back_to (t : variable) (k : name) (around : list (variable * type)) : list (move place) :=
  match around with
  | [] => []
  | (u, M) :: outer => if variable_dec u t then [Silently (At (Rec t M) k outer)] else back_to t k outer
  end.

Definition list_unfolding_moves (D : declarations) (shown : place -> bool) (p : place) :
  list (move place) :=
  let '(At M k around) := p in
  match M with
  | Call l => map (fun body => Silently (At body l [])) (bodies D l)
  | Rec t body => [Silently (At body k ((t, body) :: around))]
  | Var t => back_to t k around
  | End => [Ticks]
  | Interaction a b branches =>
      let actions := map (fun '(m, next) => By (a, b, m) (At next k around)) branches in
      match after_signal branches with
      | Some next => if shown p then actions else [Silently (At next k around)]
      | None => actions
      end
  end.

Definition is_under_recursion (loopers : list name) (p : place) : bool :=
  match loops p with [] => member name_dec (home p) loopers | _ => true end.

Definition is_jump (M : type) := match M with Call _ | Rec _ _ | Var _ => true | _ => false end.

Definition decide (fuel : nat) (S : semantics) (P Q : protocol) : verdict :=
  let unfolding left_shown right_shown :=
    compare_from place_dec (fun p => is_jump (term p))
      (list_unfolding_moves (decls P) left_shown) (list_unfolding_moves (decls Q) right_shown)
      fuel (start P) (start Q) in
  match S with
  | Paper =>
      compare_from type_dec is_jump (list_paper_moves (decls P)) (list_paper_moves (decls Q))
        fuel (Call (entry P)) (Call (entry Q))
  | Unfold => unfolding (is_under_recursion (looping_names P)) (is_under_recursion (looping_names Q))
  | Strict => unfolding (fun _ => true) (fun _ => true)
  end.
