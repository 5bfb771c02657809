package org.tracecert.agda.equivalence;

import static org.tracecert.agda.Literals.apply;
import static org.tracecert.agda.Literals.nat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.Literals;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Conflict;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.NormalForms;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Rewrite;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Side;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Surplus;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.equivalence.RelationCertificate.Classes;
import org.tracecert.certificates.equivalence.RelationCertificate.Incoherence;
import org.tracecert.certificates.equivalence.RelationCertificate.Inconsistency;
import org.tracecert.certificates.judges.NoOpinion;

/** Transcribes witnesses, as they are, into the types of {@code Equivalence.Witness}. */
final class TraceWitnessTerms {
  private final AgdaModule module = new AgdaModule("Witness").open("Equivalence.Witness");
  private final WordNotation notation;

  TraceWitnessTerms(WordNotation notation) {
    this.notation = notation;
  }

  AgdaModule of(EquivalenceCertificate.Witness witness) {
    String value;
    if (witness instanceof Rewrite rewrite) {
      value = apply("rewriting", moves("rewrite", rewrite.moves()));
    } else if (witness instanceof Surplus surplus) {
      value =
          apply(
              "surplus", surplus.side() == Side.LEFT ? "onLeft" : "onRight", nat(surplus.event()));
    } else if (witness instanceof Conflict conflict) {
      value = apply("conflict", conflict(conflict));
    } else {
      NormalForms forms = (NormalForms) witness;
      value =
          apply(
              "normalForms",
              classes(forms.classes()),
              moves("left", forms.left()),
              moves("right", forms.right()),
              conflict(forms.conflict()),
              nat(forms.context()));
    }
    return module.define("witness", "Witness", value);
  }

  AgdaModule of(NormalFormCertificate.Witness witness) {
    Optional<String> classes = Optional.ofNullable(witness.classes()).map(this::classes);
    return module
        .define("witness", "Moves", moves("rewrite", witness.moves()))
        .define("partition", "Maybe (List Nat)", Literals.maybe(classes));
  }

  AgdaModule of(RelationCertificate.Witness witness) {
    String value = "theorem";
    if (witness instanceof Classes classes) {
      value = apply("classes", classes(classes.classes()));
    } else if (witness instanceof Inconsistency w) {
      value =
          apply(
              "inconsistency",
              numbers("prefix", w.prefix()),
              nat(w.a()),
              nat(w.b()),
              numbers("suffix", w.suffix()),
              nat(w.c()),
              nat(w.d()));
    } else if (witness instanceof Incoherence w) {
      value =
          apply(
              "incoherence",
              nat(w.condition()),
              numbers("prefix", w.prefix()),
              nat(w.a()),
              nat(w.b()),
              nat(w.c()));
    }
    return module.define("witness", "RelationWitness", value);
  }

  AgdaModule module() {
    return module;
  }

  String moves(String name, Moves moves) {
    NoOpinion.requireAtMost(moves.to().length, EquivalenceExport.MOST_EVENTS, "Agda", "moves");
    NoOpinion.requireAtMost(
        swaps(moves), notation.mostSwaps(), "Agda", "adjacent swaps under this relation");
    return apply(
        "moves", numbers(name + "-events", moves.events()), numbers(name + "-to", moves.to()));
  }

  /** A move passes the earlier events, less those that are placed already. */
  private static long swaps(Moves moves) {
    BitSet moved = new BitSet();
    long swaps = 0;
    for (int m = 0; m < Math.min(moves.events().length, moves.to().length); m++) {
      int event = moves.events()[m];
      if (event >= 0 && event < EquivalenceExport.MOST_EVENTS && moves.to()[m] >= 0) {
        moved.set(event);
        swaps += event - moves.to()[m] + moved.get(event + 1, moved.length()).cardinality();
      }
    }
    return swaps;
  }

  private static String conflict(Conflict conflict) {
    return apply(
        "opposite",
        nat(conflict.first().left()),
        nat(conflict.first().right()),
        nat(conflict.second().left()),
        nat(conflict.second().right()));
  }

  /** Renumbers the classes from 1, with 0 for none. */
  String classes(int[] classes) {
    Map<Integer, Integer> numbers = new HashMap<>(Map.of(-1, 0));
    int[] renumbered = new int[classes.length];
    Arrays.setAll(renumbered, q -> numbers.computeIfAbsent(classes[q], unused -> numbers.size()));
    return numbers("context-classes", renumbered);
  }

  private String numbers(String name, int[] values) {
    module.numbers(name, values);
    return name;
  }
}
