package org.tracecert.certificates.equivalence.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.ClassesCertificate;
import org.tracecert.certificates.equivalence.ClassesProblem;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.equivalence.RenamedClassesCertificate;
import org.tracecert.certificates.equivalence.RenamedClassesCertificate.Separation;

/**
 * Runs are <i>grouped</i> into classes if each is equivalent to the first of its class, and no two
 * of those first runs are equivalent.
 */
final class ClassesChecker {
  private ClassesChecker() {}

  /** Equivalent lexicographic normal forms are equal (Proposition 4.38 of Maarand's thesis). */
  static String check(ClassesCertificate certificate) {
    List<? extends Trace> runs = traces(certificate.problem(), certificate.witness().contexts());
    List<Moves> forms = certificate.witness().forms();
    requirePartition(certificate.verdict(), runs.size(), forms.size());
    // Forms with different hashes are different, whatever the hash function.
    Set<Long> hashes = new HashSet<>();
    for (int[] members : certificate.verdict()) {
      Trace first = runs.get(members[0]);
      int[] form = MovedOrder.legal(first, forms.get(members[0]));
      NormalFormChecker.requireLex(first, form);
      require(
          hashes.add(
              Arrays.stream(form).mapToLong(first.letterHashes()).reduce(0, EventStamps::mix)),
          "classes-differ",
          "run %d has the normal form of an earlier class",
          members[0] + 1);
      for (int run : Arrays.copyOfRange(members, 1, members.length)) {
        int[] order = MovedOrder.legal(runs.get(run), forms.get(run));
        Trace.SameLetter same = first.sameLetter(runs.get(run));
        require(
            order.length == form.length
                && IntStream.range(0, form.length).allMatch(p -> same.test(form[p], order[p])),
            "class-member",
            "run %d does not reach the normal form of run %d",
            run + 1,
            members[0] + 1);
      }
    }
    return TraceWording.classes(runs, certificate.verdict().length, false);
  }

  static String checkRenamed(RenamedClassesCertificate certificate) {
    List<LogTrace> runs = traces(certificate.problem().upToRenaming());
    int[][] classes = certificate.verdict();
    RenamedClassesCertificate.Witness witness = certificate.witness();
    requirePartition(classes, runs.size(), witness.moves().size());
    Iterator<Separation> separations = witness.separations().iterator();
    Map<Long, List<Integer>> byFingerprint = new HashMap<>();
    for (int number = 0; number < classes.length; number++) {
      LogTrace first = runs.get(classes[number][0]);
      for (int run : classes[number]) {
        RenamingChecker.requireRenamed(runs.get(run), first, witness.moves().get(run));
      }
      long fingerprint = NameColours.plain(first).refined(witness.rounds()).fingerprint();
      List<Integer> alike = byFingerprint.computeIfAbsent(fingerprint, unused -> new ArrayList<>());
      for (int earlier : alike) {
        Separation next = separations.hasNext() ? separations.next() : null;
        if (next == null || next.earlier() != earlier || next.later() != number) {
          throw reject(
              "classes-differ", "nothing separates classes %d and %d", earlier + 1, number + 1);
        }
        RenamingChecker.requireNoRenaming(first, runs.get(classes[earlier][0]), next.cases());
      }
      alike.add(number);
    }
    require(!separations.hasNext(), "no-spare-case", "a separation is not needed");
    return TraceWording.classes(runs, classes.length, true);
  }

  private static List<LogTrace> traces(ClassesProblem.Logs logs) {
    return logs.runs().stream()
        .map(log -> new LogTrace(logs.relation(), logs.ignored(), log))
        .toList();
  }

  private static List<? extends Trace> traces(ClassesProblem problem, int @Nullable [] contexts) {
    if (problem instanceof ClassesProblem.Logs logs && contexts == null) {
      return traces(logs);
    }
    if (problem instanceof ClassesProblem.Words words && contexts != null) {
      RelationTable table = RelationTable.symmetric(words.relation());
      RelationChecker.requireCoherent(table, contexts);
      return words.runs().stream().map(word -> new WordTrace(table, word)).toList();
    }
    throw reject(
        "witness-kind", "contexts belong to a relation that is given as a table, and to no other");
  }

  private static void requirePartition(int[][] classes, int runs, int rewrites) {
    require(runs > 0 && rewrites == runs, "runs", "there has to be a run, and moves for each");
    BitSet seen = new BitSet();
    for (int[] members : classes) {
      boolean ordered = members.length > 0 && members[0] == seen.nextClearBit(0);
      for (int i = 0; i < members.length; i++) {
        ordered &= members[i] < runs && (i == 0 || members[i] > members[i - 1]);
        require(
            ordered && !seen.get(members[i]),
            "partition",
            "run %d is out of place",
            members[i] + 1L);
        seen.set(members[i]);
      }
      require(ordered, "partition", "a class is empty");
    }
    require(
        seen.cardinality() == runs, "partition", "run %d has no class", seen.nextClearBit(0) + 1);
  }
}
