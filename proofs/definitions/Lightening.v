(** Definitions 1 to 3 of the paper. Its two functions may pick any fresh name, so they are
    relations here. That the names are fresh is a hypothesis of each theorem. *)
From Lightcheck Require Export Syntax.

(** Definition 1: a signal is redundant in [fill C (signal a b l M)]. No context passes a [Rec]. *)
Inductive context :=
| Hole
| Around (from to : role) (before : list (message * type)) (m : message) (inner : context)
    (after : list (message * type)).

Fixpoint fill (C : context) (M : type) : type :=
  match C with
  | Hole => M
  | Around a b before m inner after => Interaction a b (before ++ (m, fill inner M) :: after)
  end.

(** Definition 2: [down r M M' E] says that M ⇓ r = (M', E). *)
Inductive down (r : role) : type -> type -> declarations -> Prop :=
| down_end : down r End End []
| down_var t : down r (Var t) (Var t) []
| down_call l : down r (Call l) (Call l) []
| down_rec t M : down r (Rec t M) (Rec t M) []
| down_signal a l M : down r (signal a r l M) M []
| down_cut a branches l :
    ~ is_signal (Interaction a r branches) ->
    down r (Interaction a r branches) (Call l) [(l, Interaction a r branches)]
| down_other a b branches branches' E :
    b <> r ->
    down_each r branches branches' E ->
    down r (Interaction a b branches) (Interaction a b branches') E

with down_each (r : role) : list (message * type) -> list (message * type) -> declarations -> Prop :=
| down_none : down_each r [] [] []
| down_one_more m M M' E others others' E' :
    down r M M' E ->
    down_each r others others' E' ->
    down_each r ((m, M) :: others) ((m, M') :: others') (E ++ E').

(** Definition 3: [lighten C r M M' E] says that 𝕃(C[a -> r : l(). M]) = (M', E). The sender a and
    the label l play no part. *)
Inductive lighten : context -> role -> type -> type -> declarations -> Prop :=
| lighten_hole r M : lighten Hole r M M []
| lighten_aware a b before m C after r M :
    r = a \/ r = b ->
    lighten (Around a b before m C after) r M (fill (Around a b before m C after) M) []
| lighten_unaware a b before m C after r M before' M' after' E1 E2 E3 :
    r <> a -> r <> b ->
    down_each r before before' E1 ->
    lighten C r M M' E2 ->
    down_each r after after' E3 ->
    lighten (Around a b before m C after) r M
      (Interaction a b (before' ++ (m, M') :: after')) (E1 ++ E2 ++ E3).
