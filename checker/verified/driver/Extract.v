(** Extracts the two functions that verdict.ml calls, once they are shown sound.  The names are
    absolute, and nothing of ours is imported, so no other file can give them a second meaning. *)
From Coq Require Import Extraction ExtrOcamlBasic.
From Coq Require List.
From Matcert Require Soundness ClaimSoundness ReadClaim Sources ClaimSources Directives.

(** It holds for any [map] that gives what the usual one gives. *)
Theorem checker_sound source map :
  (forall count shards, map count shards = Coq.Lists.List.map count shards) ->
  Matcert.Statement.sound (fun f n c => @Matcert.program.Check.check_with source f n c map).
Proof.
intros usual f n c rank; unfold Matcert.program.Check.check_with; rewrite usual.
exact (@Matcert.Soundness.check_sound source f n c rank).
Qed.

Theorem claim_checker_sound claim method file :
  Matcert.program.CheckClaim.check_claim claim method file = Matcert.format.Text.Accept tt ->
  Matcert.statements.Claims.holds claim.
Proof. exact (@Matcert.ClaimSoundness.check_claim_sound claim method file). Qed.

Definition both_theorems := conj checker_sound claim_checker_sound.
Redirect "build/assumptions" Print Assumptions both_theorems.

(** A library function holds proofs that it does not use, and extraction has to read them. *)
Set Warnings "-extraction-opaque-accessed".

(** Numbers and bytes stay the data that they are in Coq.  All but two names are untrusted. *)
Extraction "build/gallina.ml" Matcert.program.Check.check_with
  Matcert.program.CheckClaim.check_claim
  Plan.certificate_of Report.steps_in Report.count_or_refusal Report.piped Report.read_piped
  Report.confirm_claim Report.partial Report.partial_count Report.shard_line Manifest.read_manifest
  Command.read_request Command.refusal_line Command.bundle_line Piping.generator_arguments
  Piping.confirm_plan Text.every_byte Text.hex Sources.exported
  ReadClaim.open_claim ReadClaim.digests_of ClaimSources.exported_claim.
