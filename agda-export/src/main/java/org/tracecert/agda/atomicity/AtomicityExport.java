package org.tracecert.agda.atomicity;

import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.equivalence.LogModule;
import org.tracecert.certificates.atomicity.AtomicityCertificate;
import org.tracecert.certificates.atomicity.AtomicityCertificate.BlockCycle;
import org.tracecert.certificates.atomicity.AtomicityCertificate.Serialisation;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;

/** States that a log is atomic, or is not, in the plain definitions of {@code Atomicity.agda}. */
public final class AtomicityExport {
  private static final int MOST_EVENTS = 2_000;

  private AtomicityExport() {}

  public static AgdaClaim of(AtomicityCertificate certificate) {
    Log log = certificate.problem().log();
    NoOpinion.requireAtMost(log.size(), MOST_EVENTS, "Agda", "events in a log");
    boolean atomic = certificate.verdict() == AtomicityCertificate.Verdict.ATOMIC;
    Unstatable.unless(
        atomic == certificate.witness() instanceof Serialisation,
        "the witness is for the other verdict");
    AgdaModule witness = new AgdaModule("Witness");
    if (certificate.witness() instanceof Serialisation serialisation) {
      witness
          .open("Equivalence.Witness using (Moves; moves)")
          .numbers("moved", serialisation.moves().events())
          .numbers("targets", serialisation.moves().to())
          .define("witness", "Moves", "moves moved targets");
    } else {
      BlockCycle cycle = (BlockCycle) certificate.witness();
      witness.numbers(
          "witness", cycle.links().stream().mapToInt(AtomicityCertificate.Link::from).toArray());
    }
    String theorem = atomic ? "atomic-sound" : "cycle-sound";
    return new AgdaClaim(
        Scope.whole((atomic ? "an" : "no") + " equivalent execution runs each block undisturbed"),
        LogModule.of(log),
        witness,
        new AgdaModule("Claim")
            .open("Atomicity", "Problem", "Witness")
            .open("Atomicity." + (atomic ? "Serial" : "Cycle") + " using (" + theorem + ")")
            .define(
                "claim", atomic ? "Atomic log" : "¬ Atomic log", theorem + " log witness refl"));
  }
}
