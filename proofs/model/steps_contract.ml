(* The JSON of lightcheck's `--contract steps`. Not proved. *)
open Proved
open Yojson.Basic.Util

let text field json = to_string (member field json)
let list field convert json = convert_each convert (member field json)

let rec read_type json =
  match text "kind" json with
  | "end" -> End
  | "var" -> Var (text "name" json)
  | "call" -> Call (text "name" json)
  | "rec" -> Rec (text "name" json, read_type (member "body" json))
  | "message" -> Interaction (text "from" json, text "to" json, list "branches" read_branch json)
  | kind -> raise (Lgt.Bad_input ("unknown kind '" ^ kind ^ "'"))

and read_branch json = ((text "label" json, text "sort" json), read_type (member "next" json))

let node kind fields = `Assoc (("kind", `String kind) :: fields)

let rec write_type = function
  | End -> node "end" []
  | Var variable -> node "var" [ ("name", `String variable) ]
  | Call callee -> node "call" [ ("name", `String callee) ]
  | Rec (variable, body) -> node "rec" [ ("name", `String variable); ("body", write_type body) ]
  | Interaction (sender, receiver, branches) ->
      let written = `List (List.map write_branch branches) in
      node "message" [ ("from", `String sender); ("to", `String receiver); ("branches", written) ]

and write_branch ((label, sort), next) =
  `Assoc [ ("label", `String label); ("sort", `String sort); ("next", write_type next) ]

let write_result (result, added) =
  let declaration (name, body) = `Assoc [ ("name", `String name); ("body", write_type body) ] in
  `Assoc [ ("type", write_type result); ("declarations", `List (List.map declaration added)) ]

let compute asked =
  let used = list "taken" to_string asked and whole = read_type (member "type" asked) in
  match text "op" asked with
  | "down" -> compute_down used (text "role" asked) whole
  | "step" -> (
      let path = list "path" to_int asked in
      match if List.exists (fun j -> j < 0) path then None else compute_lighten used path whole with
      | Some result -> result
      | None -> raise (Lgt.Bad_input "the path leads to no signal"))
  | op -> raise (Lgt.Bad_input ("unknown op '" ^ op ^ "'"))

let answer line =
  try Yojson.Basic.(to_string (write_result (compute (from_string line)))) with
  | Yojson.Json_error cause | Type_error (cause, _) -> raise (Lgt.Bad_input cause)
  | Stack_overflow -> raise (Lgt.Bad_input "the type is too deep")
