(** ⇓ and 𝕃 as functions. They call their new declarations l1, l2, ..., from left to right, and
    start above every such name that is taken. *)
From Coq Require Import DecimalString.
From Coq Require Export NArith.
From Lightcheck Require Export Equality.

Definition numbered (n : N) : name := Name (String.append "l" (NilEmpty.string_of_uint (N.to_uint n))).

Definition number_of (l : name) : N :=
  match l with
  | Name (String _ digits) =>
      match NilEmpty.uint_of_string digits with Some n => N.of_uint n | None => 0 end
  | Name EmptyString => 0
  end.

Definition first_free (used : list name) : N := N.succ (fold_right N.max 0%N (map number_of used)).

(** Each function takes the next free number, and returns it with its result. *)
Definition each (f : type -> N -> type * declarations * N) :=
  fix each (branches : list (message * type)) (n : N) : list (message * type) * declarations * N :=
    match branches with
    | [] => ([], [], n)
    | (m, M) :: others =>
        let '(M', E, n1) := f M n in
        let '(others', E', n2) := each others n1 in
        ((m, M') :: others', E ++ E', n2)
    end.

Fixpoint down_from (r : role) (M : type) (n : N) : type * declarations * N :=
  match M with
  | Interaction a b branches =>
      if role_dec b r then
        match after_signal branches with
        | Some next => (next, [], n)
        | None => (Call (numbered n), [(numbered n, M)], N.succ n)
        end
      else
        let '(branches', E, n') := each (down_from r) branches n in
        (Interaction a b branches', E, n')
  | _ => (M, [], n)
  end.

Fixpoint lighten_from (C : context) (r : role) (M : type) (n : N) : type * declarations * N :=
  match C with
  | Hole => (M, [], n)
  | Around a b before m inner after =>
      if in_dec role_dec r [a; b] then (fill C M, [], n)
      else
        let '(before', E1, n1) := each (down_from r) before n in
        let '(M', E2, n2) := lighten_from inner r M n1 in
        let '(after', E3, n3) := each (down_from r) after n2 in
        (Interaction a b (before' ++ (m, M') :: after'), E1 ++ E2 ++ E3, n3)
  end.

(** A path counts branches from 0. *)
Fixpoint path_to (C : context) : list nat :=
  match C with
  | Hole => []
  | Around _ _ before _ inner _ => length before :: path_to inner
  end.

Fixpoint split_at (path : list nat) (M : type) : option (context * type) :=
  match path, M with
  | [], _ => Some (Hole, M)
  | j :: deeper, Interaction a b branches =>
      match skipn j branches with
      | (m, next) :: after =>
          match split_at deeper next with
          | Some (C, found) => Some (Around a b (firstn j branches) m C after, found)
          | None => None
          end
      | [] => None
      end
  | _, _ => None
  end.

Definition compute_down (used : list name) (r : role) (M : type) : type * declarations :=
  fst (down_from r M (first_free used)).

(** None if the path leads to no signal. *)
Definition compute_lighten (used : list name) (path : list nat) (M : type) :
  option (type * declarations) :=
  match split_at path M with
  | Some (C, Interaction _ r branches) =>
      option_map (fun next => fst (lighten_from C r next (first_free used))) (after_signal branches)
  | _ => None
  end.
