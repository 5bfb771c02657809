package org.tracecert.agda.equivalence;

import static org.tracecert.agda.Datum.nat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tracecert.agda.Datum;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Conflict;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.NormalForms;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Rewrite;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Side;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Surplus;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.equivalence.RelationCertificate.Classes;
import org.tracecert.certificates.equivalence.RelationCertificate.Incoherence;
import org.tracecert.certificates.equivalence.RelationCertificate.Inconsistency;
import org.tracecert.certificates.judges.NoOpinion;

/** Transcribes witnesses, as they are, into the types of {@code Equivalence.Witness}. */
final class TraceWitnessTerms {
  private final List<Moves> transcribed = new ArrayList<>();

  Datum of(EquivalenceCertificate.Witness witness) {
    if (witness instanceof Rewrite rewrite) {
      return Datum.of("rewriting", moves("rewrite", rewrite.moves()));
    } else if (witness instanceof Surplus surplus) {
      Datum side = Datum.of(surplus.side() == Side.LEFT ? "onLeft" : "onRight");
      return Datum.of("surplus", side, nat(surplus.event()));
    } else if (witness instanceof Conflict conflict) {
      return Datum.of("conflict", conflict(conflict));
    }
    NormalForms forms = (NormalForms) witness;
    return Datum.of(
        "normalForms",
        classes(forms.classes()),
        moves("left", forms.left()),
        moves("right", forms.right()),
        conflict(forms.conflict()),
        nat(forms.context()));
  }

  static Datum of(RelationCertificate.Witness witness) {
    if (witness instanceof Classes classes) {
      return Datum.of("classes", classes(classes.classes()));
    } else if (witness instanceof Inconsistency w) {
      return Datum.of(
          "inconsistency",
          new Datum.Numbers("prefix", w.prefix()),
          nat(w.a()),
          nat(w.b()),
          new Datum.Numbers("suffix", w.suffix()),
          nat(w.c()),
          nat(w.d()));
    } else if (witness instanceof Incoherence w) {
      return Datum.of(
          "incoherence",
          nat(w.condition()),
          new Datum.Numbers("prefix", w.prefix()),
          nat(w.a()),
          nat(w.b()),
          nat(w.c()));
    }
    return Datum.of("theorem");
  }

  static Datum partition(int @Nullable [] classes) {
    return Datum.maybe(classes, TraceWitnessTerms::classes);
  }

  Datum moves(String name, Moves moves) {
    transcribed.add(moves);
    return Datum.of(
        "moves",
        new Datum.Numbers(name + "-events", moves.events()),
        new Datum.Numbers(name + "-to", moves.to()));
  }

  /** Refuses the moves so far if they are too many, or pass too many events. */
  void requireAtMost(int events, long swaps) {
    for (Moves moves : transcribed) {
      NoOpinion.requireAtMost(moves.to().length, events, "Agda", "moves");
      if (swaps < Long.MAX_VALUE) {
        NoOpinion.requireAtMost(
            swaps(moves, events), swaps, "Agda", "adjacent swaps under this relation");
      }
    }
  }

  /** A move passes the earlier events, less those that are placed already. */
  private static long swaps(Moves moves, int events) {
    BitSet moved = new BitSet();
    long swaps = 0;
    for (int m = 0; m < Math.min(moves.events().length, moves.to().length); m++) {
      int event = moves.events()[m];
      if (event >= 0 && event < events && moves.to()[m] >= 0) {
        moved.set(event);
        swaps += event - moves.to()[m] + moved.get(event + 1, moved.length()).cardinality();
      }
    }
    return swaps;
  }

  private static Datum conflict(Conflict conflict) {
    return Datum.of(
        "opposite",
        nat(conflict.first().left()),
        nat(conflict.first().right()),
        nat(conflict.second().left()),
        nat(conflict.second().right()));
  }

  /** Renumbers the classes from 1, with 0 for none. */
  private static Datum classes(int[] classes) {
    Map<Integer, Integer> numbers = new HashMap<>(Map.of(-1, 0));
    int[] renumbered = new int[classes.length];
    Arrays.setAll(renumbered, q -> numbers.computeIfAbsent(classes[q], unused -> numbers.size()));
    return new Datum.Numbers("context-classes", renumbered);
  }
}
