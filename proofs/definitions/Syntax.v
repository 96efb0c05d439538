(** Light global types and their declarations: section 2 of the paper. *)
From Coq Require Export String List.
Export ListNotations.

Inductive role := Role (text : string).
Inductive label := Label (text : string).
Inductive sort := Sort (text : string).
Inductive variable := TypeVariable (text : string).
(** The name of a declaration. *)
Inductive name := Name (text : string).

Definition unit_sort := Sort "unit".
Definition message : Type := label * sort.

(** Nothing is asked of a type here: labels may repeat, variables may be free and calls may lead
    nowhere. The theorems hold all the same. *)
Inductive type :=
| Interaction (from to : role) (branches : list (message * type))
| Rec (t : variable) (body : type)
| Var (t : variable)
| Call (l : name)
| End.

Definition declarations := list (name * type).

(** A signal is an interaction with one branch and sort unit: a -> b : l(). M *)
Definition signal a b l M := Interaction a b [((l, unit_sort), M)].
Definition is_signal M := exists a b l next, M = signal a b l next.

Fixpoint callees (M : type) : list name :=
  match M with
  | Interaction _ _ branches => flat_map (fun branch => callees (snd branch)) branches
  | Rec _ body => callees body
  | Call l => [l]
  | Var _ | End => []
  end.

Definition declared (D : declarations) : list name := map fst D.
Definition names_in (D : declarations) : list name :=
  declared D ++ flat_map (fun declaration => callees (snd declaration)) D.

(** What the paper means by fresh: the new declarations [E] have names that differ from each other
    and from those that are taken. *)
Definition fresh (E : declarations) (taken : list name) :=
  NoDup (declared E) /\ forall l, In l (declared E) -> ~ In l taken.
