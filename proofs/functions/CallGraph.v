(** Which declarations are reachable, and which are looping. *)
From Lightcheck Require Export Equality.

Definition call_graph := list (name * list name).
Definition graph_of (called : type -> list name) (D : declarations) : call_graph :=
  map (fun declaration => (fst declaration, called (snd declaration))) D.

Definition is_among (names : list name) (row : name * list name) := member name_dec (fst row) names.
Definition called_by (names : list name) (G : call_graph) : list name :=
  flat_map snd (filter (is_among names) G).

(** Each round drops the rows that it used, so there are no more rounds than rows. *)
Fixpoint spread (rounds : nat) (G : call_graph) (names : list name) : list name :=
  match rounds, names with
  | S fewer, _ :: _ =>
      names ++ spread fewer (filter (fun row => negb (is_among names row)) G) (called_by names G)
  | _, _ => names
  end.

Definition reached_from (G : call_graph) (names : list name) := spread (length G) G names.

Definition reachable_names (P : protocol) : list name :=
  nodup name_dec (reached_from (graph_of callees (decls P)) [entry P]).

Fixpoint position (names : list name) (k : name) : nat :=
  match names with
  | [] => 0
  | first :: others => if name_dec first k then 0 else S (position others k)
  end.

(** Every cycle has a call that goes no further in the given order, so only such callers need the
    costly test. *)
Definition calls_back (G : call_graph) (order : list name) (k : name) : bool :=
  existsb (fun l => Nat.leb (position order l) (position order k)) (called_by [k] G).

Definition looping_names (P : protocol) : list name :=
  let G := graph_of callees (decls P) in
  let live := reachable_names P in
  let is_on_cycle k := member name_dec k (reached_from G (called_by [k] G)) in
  let cyclic := filter is_on_cycle (filter (calls_back G live) live) in
  reached_from G (cyclic ++ called_by live (graph_of callees_in_rec (decls P))).
