(** Turns the proved functions into OCaml. Strings and natural numbers become OCaml's own. The
    numbers are fuel, which only falls, and places in a list, so none can overflow. *)
From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlNatInt ExtrOcamlNativeString.
From Lightcheck Require Import Steps Decide.

Extraction Blacklist String List.
Extraction "proved.ml" decide compute_down compute_lighten.
