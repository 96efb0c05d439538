(** Our definitions: whole protocols, recursion through calls, sites, steps and silent edits. *)
From Coq Require Export Relations.
From Lightcheck Require Export Lightening Language.

Record protocol := Protocol { entry : name; decls : declarations }.
Definition taken (P : protocol) : list name := entry P :: names_in (decls P).

(** * Recursion through calls *)

Fixpoint callees_in_rec (M : type) : list name :=
  match M with
  | Interaction _ _ branches => flat_map (fun branch => callees_in_rec (snd branch)) branches
  | Rec _ body => callees body
  | Call _ | Var _ | End => []
  end.

Definition calls (D : declarations) k l := exists M, In (k, M) D /\ In l (callees M).
Definition calls_in_rec (D : declarations) k l := exists M, In (k, M) D /\ In l (callees_in_rec M).
Definition reaches D := clos_refl_trans name (calls D).
Definition on_cycle D k := exists l, calls D k l /\ reaches D l k.
Definition reachable P := reaches (decls P) (entry P).

Inductive looping (P : protocol) : name -> Prop :=
| looping_cycle k : reachable P k -> on_cycle (decls P) k -> looping P k
| looping_in_rec k l : reachable P k -> calls_in_rec (decls P) k l -> looping P l
| looping_reached k l : looping P k -> calls (decls P) k l -> looping P l.

(** * Sites and steps *)

Definition may_hold_sites P k := reachable P k /\ ~ looping P k.

(** The signals outside [Rec], in pre-order. *)
Fixpoint redundant (M : type) : list action :=
  match M with
  | Interaction a b branches =>
      match branches with
      | [((l, Sort s), _)] => if string_dec s "unit" then [(a, b, (l, unit_sort))] else []
      | _ => []
      end ++ flat_map (fun branch => redundant (snd branch)) branches
  | _ => []
  end.

Inductive sites_in (P : protocol) : declarations -> list action -> Prop :=
| sites_none : sites_in P [] []
| sites_counted k M D found :
    may_hold_sites P k -> sites_in P D found -> sites_in P ((k, M) :: D) (redundant M ++ found)
| sites_passed k M D found :
    ~ may_hold_sites P k -> sites_in P D found -> sites_in P ((k, M) :: D) found.
Definition sites P := sites_in P (decls P).

(** [step P site P']: 𝕃 at one site, on the declaration that holds it. *)
Inductive step (P : protocol) : action -> protocol -> Prop :=
| step_at above k C a r l M below M' E :
    decls P = above ++ (k, fill C (signal a r l M)) :: below ->
    may_hold_sites P k ->
    lighten C r M M' E ->
    fresh E (taken P) ->
    step P (a, r, (l, unit_sort)) (Protocol (entry P) ((above ++ (k, M') :: below) ++ E)).

Definition some_step P P' := exists site, step P site P'.
Definition steps := clos_refl_trans protocol some_step.

(** * Silent edits *)

(** Any number of signals are erased and subterms cut into [E]. No rule goes into a [Rec]. *)
Inductive edit (E : declarations) : type -> type -> Prop :=
| edit_nothing M : edit E M M
| edit_erase a b l M M' : edit E M M' -> edit E (signal a b l M) M'
| edit_cut M M' l : edit E M M' -> In (l, M') E -> edit E M (Call l)
| edit_inside a b branches branches' :
    Forall2 (fun old new => fst old = fst new /\ edit E (snd old) (snd new)) branches branches' ->
    edit E (Interaction a b branches) (Interaction a b branches').

Definition edit_unless (forbidden : Prop) E M M' := M = M' \/ (~ forbidden /\ edit E M M').

Definition edited_declaration P E (old new : name * type) :=
  fst old = fst new /\ edit_unless (looping P (fst old)) E (snd old) (snd new).

(** Any declarations that are not looping are edited, and the fresh ones are appended. *)
Inductive silent_edit (P : protocol) : protocol -> Prop :=
| silent_edit_with D' E :
    Forall2 (edited_declaration P E) (decls P) D' ->
    fresh E (taken P) ->
    silent_edit P (Protocol (entry P) (D' ++ E)).
