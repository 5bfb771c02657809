package org.tracecert.smt.equivalence;

import static org.tracecert.smt.Terms.or;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tracecert.certificates.equivalence.ClassesProblem;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.equivalence.NameSort;
import org.tracecert.certificates.equivalence.RenamedClassesCertificate;
import org.tracecert.certificates.equivalence.RenamingCertificate;
import org.tracecert.certificates.judges.Partitions;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/**
 * Puts claims about renaming to a solver. That there is no renaming it has to find out by itself:
 * it is given nothing of the witness, and so does not rest on stamps or colours.
 */
public final class RenamingEncoding {
  private static final Scope RENAMED =
      Scope.whole(
          "no dependent pair changes order, and the events then agree up to a one-to-one renaming");
  private static final Scope NO_RENAMING =
      Scope.whole(
          "no one-to-one renaming has a matching of events that keeps every dependent pair in order");
  private static final Scope GROUPED =
      Scope.whole(
          "each run is equivalent up to renaming to the first of its class, and no two of those are");

  private final ScriptAlphabet alphabet;
  private final RenamedMatchings matchings;

  private RenamingEncoding(LogRelation relation, Scope scope, List<List<String>> runs) {
    alphabet =
        AlphabetSource.of(relation)
            .define(new Script("QF_LIA", scope), runs.stream().flatMap(List::stream));
    matchings = new RenamedMatchings(alphabet);
  }

  public static Script of(RenamingCertificate certificate) {
    EquivalenceProblem.Logs logs = certificate.problem().upToRenaming();
    List<String> left = AlphabetSource.letters(logs.left());
    List<String> right = AlphabetSource.letters(logs.right());
    boolean same = certificate.verdict() == EquivalenceCertificate.Verdict.EQUIVALENT;
    RenamingEncoding encoding =
        new RenamingEncoding(logs.relation(), same ? RENAMED : NO_RENAMING, List.of(left, right));
    if (!same) {
      return encoding.alphabet.script().require(encoding.matchings.exist(left, right));
    }
    if (certificate.witness() instanceof RenamingCertificate.Renamed renamed) {
      return encoding
          .alphabet
          .script()
          .require(encoding.notRenamed("left", left, right, renamed.moves()));
    }
    throw new Unstatable("the witness has no moves");
  }

  public static Script of(RenamedClassesCertificate certificate) {
    ClassesProblem.Logs logs = certificate.problem().upToRenaming();
    List<List<String>> runs = ClassesEncoding.letters(logs);
    List<Moves> moves = certificate.witness().moves();
    Partitions.require(certificate.verdict(), runs.size(), moves.size());
    RenamingEncoding encoding = new RenamingEncoding(logs.relation(), GROUPED, runs);
    List<String> failures = new ArrayList<>();
    List<List<String>> firsts = new ArrayList<>();
    for (int[] members : certificate.verdict()) {
      List<String> first = runs.get(members[0]);
      for (int run : members) {
        failures.add(encoding.notRenamed("run" + run, runs.get(run), first, moves.get(run)));
      }
      firsts.forEach(earlier -> failures.add(encoding.matchings.exist(first, earlier)));
      firsts.add(first);
    }
    return encoding.alphabet.script().require(or(failures));
  }

  private String notRenamed(String name, List<String> from, List<String> to, Moves moves) {
    if (from.size() != to.size()) {
      return Terms.TRUE;
    }
    List<List<String>> events = alphabet.events(from);
    List<List<String>> wanted = alphabet.events(to);
    int[] position = RewriteFaults.positions(moves, events.size());
    Set<String> failures =
        new LinkedHashSet<>(List.of(RewriteFaults.illegal(alphabet, name, events, position)));
    Map<NameSort, Set<List<Integer>>> pairs = new EnumMap<>(NameSort.class);
    for (int event = 0; event < position.length; event++) {
      EventFields here = new EventFields(events.get(event));
      EventFields there = new EventFields(wanted.get(position[event]));
      List<String> fixed = here.fixed();
      for (int field = 0; field < fixed.size(); field++) {
        failures.add(Terms.not(Terms.equal(fixed.get(field), there.fixed().get(field))));
      }
      pairs
          .computeIfAbsent(NameSort.THREAD, unused -> new HashSet<>())
          .add(List.of(here.thread(), there.thread()));
      pairs
          .computeIfAbsent(here.op().operandSort(), unused -> new HashSet<>())
          .add(List.of(here.operand(), there.operand()));
    }
    for (Set<List<Integer>> ofSort : pairs.values()) {
      failures.add(repeats(ofSort, 0));
      failures.add(repeats(ofSort, 1));
    }
    return or(failures);
  }

  /**
   * A name of one side is in two pairs, unless that side's names can be put in increasing order.
   */
  private static String repeats(Set<List<Integer>> pairs, int side) {
    List<String> names =
        pairs.stream().map(pair -> pair.get(side)).sorted().map(Terms::number).toList();
    return names.size() < 2 ? Terms.FALSE : Terms.not(Terms.apply("<", names));
  }
}
