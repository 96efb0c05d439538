(* Reads protocols as lightcheck prints them, with comments, and prints traces. Not proved. *)
open Proved

exception Bad_input of string

(* The proved functions recurse, and their time grows faster than their input. *)
let most_terms = 20_000
let most_declarations = 2_000

type token = Bare of string | Quoted of string | Mark of string | Last

type reader = {
  source : string;
  text : string;
  mutable token : token;
  mutable token_start : int;
  mutable at : int;
  mutable terms : int;
  mutable calls : (name * int) list;
}

let fail_at r offset cause =
  let lines = String.split_on_char '\n' (String.sub r.text 0 offset) in
  let column = String.length (List.hd (List.rev lines)) + 1 in
  raise (Bad_input (Printf.sprintf "%s:%d:%d: error: %s" r.source (List.length lines) column cause))

let fail r cause = fail_at r r.token_start cause

let is_name_byte = function
  | 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' | '\'' | '\128' .. '\255' -> true
  | _ -> false

let is_keyword word = List.mem word [ "end"; "rec"; "mu"; "call" ]
let at_end r = r.at >= String.length r.text

let accept r prefix =
  let length = String.length prefix in
  let found = r.at + length <= String.length r.text && String.sub r.text r.at length = prefix in
  if found then r.at <- r.at + length;
  found

let next_byte r =
  if at_end r then fail r "the file ends inside this";
  r.at <- r.at + 1;
  r.text.[r.at - 1]

let bytes_while r wanted =
  let first = r.at in
  while (not (at_end r)) && wanted r.text.[r.at] do r.at <- r.at + 1 done;
  String.sub r.text first (r.at - first)

(* We have no table of letters. These are the starts, in UTF-8, of the spaces and marks that an editor
   may put beside a name unseen. *)
let invisible =
  [ "\xC2\x85"; "\xC2\xA0"; "\xC2\xAD"; "\xE1\x9A\x80"; "\xE2\x80"; "\xE2\x81\x9F"; "\xE2\x81\xA0";
    "\xE3\x80\x80"; "\xEF\xBB\xBF" ]

let bare r =
  let first = r.at in
  while (not (at_end r)) && is_name_byte r.text.[r.at] do
    let here = r.at in
    if List.exists (accept r) invisible then fail_at r here "a space or mark that is not ASCII";
    r.at <- here + 1
  done;
  String.sub r.text first (r.at - first)

let add_escape r name =
  match next_byte r with
  | ('"' | '\\') as byte -> Buffer.add_char name byte
  | 'n' -> Buffer.add_char name '\n'
  | 't' -> Buffer.add_char name '\t'
  | 'r' -> Buffer.add_char name '\r'
  | 'u' when accept r "{" -> (
      match int_of_string_opt ("0x" ^ bytes_while r is_name_byte) with
      | Some code when Uchar.is_valid code && accept r "}" ->
          Buffer.add_utf_8_uchar name (Uchar.of_int code)
      | _ -> fail r "\\u{...} must hold the number of a character")
  | _ -> fail r "unknown escape"

let quoted r =
  let name = Buffer.create 16 in
  while not (accept r "\"") do
    if accept r "\\" then add_escape r name else Buffer.add_char name (next_byte r)
  done;
  Buffer.contents name

let rec advance r =
  ignore (bytes_while r (String.contains " \t\r\n"));
  r.token_start <- r.at;
  if at_end r then r.token <- Last
  else if is_name_byte r.text.[r.at] then r.token <- Bare (bare r)
  else if accept r "\"" then r.token <- Quoted (quoted r)
  else if accept r "->" then r.token <- Mark "->"
  else if accept r "//" then (
    ignore (bytes_while r (fun byte -> byte <> '\n' && byte <> '\r'));
    advance r)
  else if accept r "/*" then (
    while not (accept r "*/") do ignore (next_byte r) done;
    advance r)
  else r.token <- Mark (String.make 1 (next_byte r))

let take r token =
  let found = r.token = token in
  if found then advance r;
  found

let unexpected r wanted =
  fail r ("expected " ^ wanted ^ "; only what `lightcheck convert --to lgt` prints is read")

let expect r mark = if not (take r (Mark mark)) then unexpected r ("'" ^ mark ^ "'")

let name r =
  match r.token with
  | Bare text when is_keyword text -> unexpected r "a name"
  | Bare text | Quoted text -> advance r; text
  | Mark _ | Last -> unexpected r "a name"

(* [unguarded] holds the bound variables that no interaction separates from their rec. *)
let rec term r ~bound ~unguarded =
  let start = r.token_start in
  r.terms <- r.terms + 1;
  if r.terms > most_terms then fail r (Printf.sprintf "more than %d terms" most_terms);
  if take r (Bare "end") then End
  else if take r (Bare "call") then (
    let callee = name r in
    r.calls <- (callee, start) :: r.calls;
    Call callee)
  else if take r (Bare "rec") then (
    let variable = name r in
    expect r ".";
    Rec (variable, term r ~bound:(variable :: bound) ~unguarded:(variable :: unguarded)))
  else
    let first = name r in
    if take r (Mark "->") then interaction r ~bound start first
    else if not (List.mem first bound) then fail_at r start ("free variable '" ^ first ^ "'")
    else if List.mem first unguarded then fail_at r start ("unguarded variable '" ^ first ^ "'")
    else Var first

and interaction r ~bound start sender =
  let receiver = name r in
  if sender = receiver then fail_at r start ("role '" ^ sender ^ "' sends to itself");
  expect r ":";
  let rec branches earlier =
    let all = branch r ~bound earlier :: earlier in
    if take r (Mark ",") then branches all else (expect r "}"; List.rev all)
  in
  Interaction (sender, receiver, if take r (Mark "{") then branches [] else [ branch r ~bound [] ])

and branch r ~bound earlier =
  let start = r.token_start in
  let label = name r in
  if List.exists (fun ((other, _), _) -> other = label) earlier then
    fail_at r start ("repeated label '" ^ label ^ "'");
  expect r "(";
  let sort = if r.token = Mark ")" then unit_sort else name r in
  expect r ")";
  expect r ".";
  ((label, sort), term r ~bound ~unguarded:[])

let rec declarations r earlier =
  let start = r.token_start in
  let declared = name r in
  if List.mem_assoc declared earlier then fail_at r start ("'" ^ declared ^ "' is declared twice");
  if List.length earlier = most_declarations then
    fail_at r start (Printf.sprintf "more than %d declarations" most_declarations);
  expect r "=";
  let all = (declared, term r ~bound:[] ~unguarded:[]) :: earlier in
  if r.token = Last then List.rev all else declarations r all

let read ~source text =
  let r = { source; text; token = Last; token_start = 0; at = 0; terms = 0; calls = [] } in
  advance r;
  let decls = declarations r [] in
  let check (callee, offset) =
    if not (List.mem_assoc callee decls) then fail_at r offset ("'" ^ callee ^ "' is not declared")
  in
  List.iter check (List.rev r.calls);
  { entry = fst (List.hd decls); decls }

let spell text =
  let escape = function
    | ('"' | '\\') as byte -> Printf.sprintf "\\%c" byte
    | ('\000' .. '\031' | '\127') as byte -> Printf.sprintf "\\u{%x}" (Char.code byte)
    | byte -> String.make 1 byte
  in
  if text <> "" && String.for_all is_name_byte text && not (is_keyword text) then text
  else "\"" ^ String.concat "" (List.map escape (List.of_seq (String.to_seq text))) ^ "\""

let spell_event = function
  | Tick -> "tick"
  | Act ((sender, receiver), (label, sort)) ->
      let payload = if sort = unit_sort then "" else spell sort in
      Printf.sprintf "%s->%s:%s(%s)" (spell sender) (spell receiver) (spell label) payload
