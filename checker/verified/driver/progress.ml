(* Tells standard error how far a long run has come. *)

let duration (seconds : float) : string =
  if seconds < 100. then Printf.sprintf "%.0f s" seconds
  else if seconds < 6000. then Printf.sprintf "%.0f min" (seconds /. 60.)
  else Printf.sprintf "%.1f h" (seconds /. 3600.)

(* A function to call after each of so many shards.  It writes a line now and then: at first every
   two seconds, and in the end once a minute. *)
let meter (shards : int) : unit -> unit =
  let start = Unix.gettimeofday () and finished = ref 0 and last_told = ref 0. in
  fun () ->
    incr finished;
    let spent = Unix.gettimeofday () -. start and left = shards - !finished in
    if left > 0 && spent -. !last_told >= Float.min 60. (2. +. (spent /. 10.)) then (
      last_told := spent;
      try
        Printf.eprintf "%d of %d shards walked in %s; about %s left\n%!" !finished shards
          (duration spent) (duration (spent *. float left /. float !finished))
      with Sys_error _ -> ())
