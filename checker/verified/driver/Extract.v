(** Extracts the function that verdict.ml calls, once it is shown sound.  The names are absolute,
    and nothing of ours is imported, so no other file can give them a second meaning. *)
From Coq Require Import Extraction ExtrOcamlBasic.
From Coq Require List.
From Matcert Require Soundness Sources Directives.

(** It holds for any [map] that gives what the usual one gives. *)
Theorem checker_sound source map :
  (forall count shards, map count shards = List.map count shards) ->
  Matcert.Statement.sound (fun f n c => @Matcert.program.Check.check_with source f n c map).
Proof.
intros usual f n c rank; unfold Matcert.program.Check.check_with; rewrite usual.
exact (@Matcert.Soundness.check_sound source f n c rank).
Qed.

Redirect "build/assumptions" Print Assumptions checker_sound.

(** A library function holds proofs that it does not use, and extraction has to read them. *)
Set Warnings "-extraction-opaque-accessed".

(** Numbers and bytes stay the data that they are in Coq.  All after the first name is untrusted. *)
Extraction "build/gallina.ml" Matcert.program.Check.check_with
  Plan.certificate_of Report.steps_in Report.count_or_refusal Report.piped Report.read_piped
  Report.confirm_claim Report.partial Report.partial_count Report.shard_line Manifest.read_manifest
  Command.read_request Command.refusal_line Command.bundle_line Piping.generator_arguments
  Piping.confirm_plan Text.every_byte Text.hex Sources.exported.
