(* Gives each line of its input to [answer] of Run.v, as a tree of numbers, words and parentheses. *)

open Gallina

let rec positive_of (n : int64) : positive =
  if n = 1L then XH
  else
    let half = positive_of (Int64.shift_right_logical n 1) in
    if Int64.logand n 1L = 1L then XI half else XO half

let z_of (n : int64) : z = if n = 0L then Z0 else if n > 0L then Zpos (positive_of n) else Zneg (positive_of (Int64.neg n))

let rec of_positive : positive -> int64 = function
  | XH -> 1L
  | XO half -> Int64.shift_left (of_positive half) 1
  | XI half -> Int64.succ (Int64.shift_left (of_positive half) 1)

let of_z : z -> int64 = function Z0 -> 0L | Zpos p -> of_positive p | Zneg p -> Int64.neg (of_positive p)

let leaf (word : Stdlib.String.t) : tree =
  match word.[0] with
  | '0' .. '9' | '-' -> Number (z_of (Int64.of_string word))
  | _ -> Word (Stdlib.List.init (Stdlib.String.length word) (fun at -> z_of (Int64.of_int (Char.code word.[at]))))

(* The trees up to the next closing parenthesis, and the position after that. *)
let rec parse (line : Stdlib.String.t) (at : Stdlib.Int.t) (earlier : tree list) : tree list * Stdlib.Int.t =
  match if at < Stdlib.String.length line then line.[at] else ')' with
  | ')' -> (Stdlib.List.rev earlier, at + 1)
  | ' ' -> parse line (at + 1) earlier
  | '(' ->
      let parts, next = parse line (at + 1) [] in
      parse line next (Node parts :: earlier)
  | _ ->
      let rec past next = match line.[next] with ' ' | ')' -> next | _ -> past (next + 1) in
      let next = past at in
      parse line next (leaf (Stdlib.String.sub line at (next - at)) :: earlier)

let rec print : tree -> unit = function
  | Number n -> print_string (Int64.to_string (of_z n))
  | Word codes -> Stdlib.List.iter (fun code -> print_char (Char.chr (Int64.to_int (of_z code)))) codes
  | Node parts ->
      print_char '(';
      Stdlib.List.iteri (fun index part -> if index > 0 then print_char ' '; print part) parts;
      print_char ')'

let () =
  try
    while true do
      Stdlib.List.iter (fun question -> print (answer question); print_char '\n') (Stdlib.fst (parse (read_line ()) 0 []))
    done
  with End_of_file -> ()
