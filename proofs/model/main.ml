(* lightcheck-model: the command line around the proved functions. Not proved. *)
open Proved

let usage =
  {|usage: lightcheck-model equiv [--semantics paper|unfold|strict] A.lgt B.lgt
         Exits with 0 if they have the same traces, 1 if not, 2 for bad input, 3 if undecided.
       lightcheck-model steps
         Answers `lightcheck fuzz --contract steps`.
       lightcheck-model verdicts
         For each line with two protocols and a tab between them, prints the verdict under each
         semantics: = for equivalent, the length of a trace that only one has, or ? if undecided.|}

let fuel = 10_000_000
let most_seconds = 60
let all_semantics = [ ("paper", Paper); ("unfold", Unfold); ("strict", Strict) ]

let read_file path =
  let channel = if path = "-" then stdin else open_in_bin path in
  let text = Buffer.create 4096 in
  (try
     while true do Buffer.add_channel text channel 4096 done
   with
  | End_of_file -> ()
  | Sys_error cause -> raise (Sys_error (path ^ ": " ^ cause)));
  Lgt.read ~source:path (Buffer.contents text)

let equiv semantics left right =
  if not (List.mem_assoc semantics all_semantics) then raise (Lgt.Bad_input usage);
  let different side path trace =
    Printf.printf "different under the %s semantics: only the %s side, %s, has the trace\n  %s\n"
      semantics side path (String.concat " " (List.map Lgt.spell_event trace));
    1
  in
  let give_up _ = Printf.printf "unknown: no verdict after %d seconds\n" most_seconds; exit 3 in
  let one = read_file left in
  let other = read_file right in
  Sys.set_signal Sys.sigalrm (Signal_handle give_up);
  ignore (Unix.alarm most_seconds);
  match decide fuel (List.assoc semantics all_semantics) one other with
  | Equivalent -> Printf.printf "equivalent under the %s semantics\n" semantics; 0
  | OnlyLeft trace -> different "left" left trace
  | OnlyRight trace -> different "right" right trace
  | Unknown -> Printf.printf "unknown: no verdict after %d pairs of states\n" fuel; 3

let verdicts line =
  match List.map (Lgt.read ~source:"protocol") (String.split_on_char '\t' line) with
  | [ left; right ] ->
      let verdict (_, semantics) =
        match decide fuel semantics left right with
        | Equivalent -> "="
        | OnlyLeft trace | OnlyRight trace -> string_of_int (List.length trace)
        | Unknown -> "?"
      in
      String.concat " " (List.map verdict all_semantics)
  | _ -> raise (Lgt.Bad_input "expected two protocols and a tab between them")

let rec answer_lines answer number =
  match answer (input_line stdin) with
  | answered -> print_endline answered; answer_lines answer (number + 1)
  | exception End_of_file -> 0
  | exception Lgt.Bad_input cause -> raise (Lgt.Bad_input (Printf.sprintf "line %d: %s" number cause))

let run = function
  | [ "steps" ] -> answer_lines Steps_contract.answer 1
  | [ "verdicts" ] -> answer_lines verdicts 1
  | [ "equiv"; left; right ] -> equiv "unfold" left right
  | [ "equiv"; "--semantics"; semantics; left; right ] -> equiv semantics left right
  | [ "equiv"; left; right; "--semantics"; semantics ] -> equiv semantics left right
  | [ ("--help" | "-h") ] | [ _; ("--help" | "-h") ] -> print_endline usage; 0
  | _ -> raise (Lgt.Bad_input usage)

let () =
  try exit (run (List.tl (Array.to_list Sys.argv)))
  with Lgt.Bad_input cause | Sys_error cause -> prerr_endline cause; exit 2
