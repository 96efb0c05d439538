(** Decidable equality, for everything that the functions compare. *)
From Lightcheck Require Export Semantics.

Definition decidable_equality (A : Type) := forall x y : A, {x = y} + {x <> y}.

Definition role_dec : decidable_equality role.
Proof. intros x y. decide equality. apply string_dec. Defined.
Definition label_dec : decidable_equality label.
Proof. intros x y. decide equality. apply string_dec. Defined.
Definition sort_dec : decidable_equality sort.
Proof. intros x y. decide equality. apply string_dec. Defined.
Definition variable_dec : decidable_equality variable.
Proof. intros x y. decide equality. apply string_dec. Defined.
Definition name_dec : decidable_equality name.
Proof. intros x y. decide equality. apply string_dec. Defined.

Definition pair_dec {A B} (first : decidable_equality A) (second : decidable_equality B) :
  decidable_equality (A * B).
Proof. intros x y. decide equality. Defined.

Definition option_dec {A} (content : decidable_equality A) : decidable_equality (option A).
Proof. intros x y. decide equality. Defined.

Definition message_dec : decidable_equality message := pair_dec label_dec sort_dec.
Definition action_dec : decidable_equality action :=
  pair_dec (pair_dec role_dec role_dec) message_dec.

Definition event_dec : decidable_equality event.
Proof. intros x y. decide equality. apply action_dec. Defined.

Fixpoint type_dec (M N : type) : {M = N} + {M <> N}.
Proof.
  destruct M as [a b bs|t M|t|l|], N as [a' b' bs'|t' N|t'|l'|];
    try (right; discriminate); try (left; reflexivity).
  - destruct (role_dec a a'); [|right; congruence].
    destruct (role_dec b b'); [|right; congruence].
    destruct (list_eq_dec (pair_dec message_dec type_dec) bs bs'); [left|right]; congruence.
  - destruct (variable_dec t t'); [|right; congruence].
    destruct (type_dec M N); [left|right]; congruence.
  - destruct (variable_dec t t'); [left|right]; congruence.
  - destruct (name_dec l l'); [left|right]; congruence.
Defined.

Definition place_dec : decidable_equality place.
Proof.
  intros [M k around] [M' k' around'].
  destruct (name_dec k k'); [|right; congruence].
  destruct (type_dec M M'); [|right; congruence].
  destruct (list_eq_dec (pair_dec variable_dec type_dec) around around'); [left|right]; congruence.
Defined.

Definition member {A} (equal : decidable_equality A) (x : A) (all : list A) : bool :=
  existsb (fun y => if equal x y then true else false) all.

(** What follows a signal, if these are the branches of one. *)
Definition after_signal (branches : list (message * type)) : option type :=
  match branches with
  | [((_, s), M)] => if sort_dec s unit_sort then Some M else None
  | _ => None
  end.
