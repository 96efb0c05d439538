(** Our two semantics, which look inside loops, beside the paper's. *)
From Lightcheck Require Export Protocols.

Inductive semantics := Paper | Unfold | Strict.

(** A subterm, with the declaration that holds it and the [Rec]s around it, innermost first. *)
Record place := At { term : type; home : name; loops : list (variable * type) }.

Definition under_recursion P p := loops p <> [] \/ looping P (home p).

(** A [Rec] is unfolded by entering it, and a variable leads back to the nearest one that binds it.
    [shown] says where a signal is an action like any other. *)
Inductive unfolding_moves (D : declarations) (shown : place -> Prop) : place -> move place -> Prop :=
| unfold_call l M k around :
    In (l, M) D -> unfolding_moves D shown (At (Call l) k around) (Silently (At M l []))
| unfold_rec t M k around :
    unfolding_moves D shown (At (Rec t M) k around) (Silently (At M k ((t, M) :: around)))
| unfold_var t M k inner outer :
    ~ In t (map fst inner) ->
    unfolding_moves D shown (At (Var t) k (inner ++ (t, M) :: outer))
      (Silently (At (Rec t M) k outer))
| unfold_red a b l M k around :
    ~ shown (At (signal a b l M) k around) ->
    unfolding_moves D shown (At (signal a b l M) k around) (Silently (At M k around))
| unfold_end k around : unfolding_moves D shown (At End k around) Ticks
| unfold_act a b branches m M k around :
    ~ is_signal (Interaction a b branches) \/ shown (At (Interaction a b branches) k around) ->
    In (m, M) branches ->
    unfolding_moves D shown (At (Interaction a b branches) k around) (By (a, b, m) (At M k around)).

Definition start P := At (Call (entry P)) (entry P) [].

Definition traces (S : semantics) (P : protocol) : trace -> Prop :=
  match S with
  | Paper => ⟦ Call (entry P) ⟧ (decls P)
  | Unfold => language (unfolding_moves (decls P) (under_recursion P)) (start P)
  | Strict => language (unfolding_moves (decls P) (fun _ => True)) (start P)
  end.

(** What it takes for a verdict on two languages to be right. *)
Inductive verdict := Equivalent | OnlyLeft (σ : trace) | OnlyRight (σ : trace) | Unknown.

Definition is_right (v : verdict) (one other : trace -> Prop) : Prop :=
  match v with
  | Equivalent => one ≡ other
  | OnlyLeft σ => one σ /\ ~ other σ
  | OnlyRight σ => ~ one σ /\ other σ
  | Unknown => True
  end.
