package org.tracecert.smt.equivalence;

import static org.tracecert.smt.Terms.or;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.ClassesCertificate;
import org.tracecert.certificates.equivalence.ClassesProblem;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Partitions;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** Puts the claim that runs fall into certain classes to a solver. */
public final class ClassesEncoding {
  private static final int MOST_CLASSES = 400;
  private static final Scope SCOPE =
      Scope.whole(
          "the runs of each class have one lexicographic normal form, and no two classes the same");

  private ClassesEncoding() {}

  public static Script of(ClassesCertificate certificate) {
    AlphabetSource source;
    List<List<String>> runs;
    if (certificate.problem() instanceof ClassesProblem.Logs logs) {
      source = AlphabetSource.of(logs.relation());
      runs = letters(logs);
    } else {
      ClassesProblem.Words words = (ClassesProblem.Words) certificate.problem();
      source = AlphabetSource.of(words.relation());
      runs = words.runs();
      requireSize(runs.stream().mapToLong(List::size).sum());
    }
    List<Moves> moves = certificate.witness().forms();
    Partitions.require(certificate.verdict(), runs.size(), moves.size());
    NoOpinion.requireAtMost(certificate.verdict().length, MOST_CLASSES, "Z3", "classes");
    ScriptAlphabet alphabet =
        source.define(new Script("QF_LIA", SCOPE), runs.stream().flatMap(List::stream));
    Set<String> failures = new LinkedHashSet<>();
    failures.add(CoherenceFaults.notShown(alphabet, certificate.witness().contexts()));
    List<List<List<String>>> earlier = new ArrayList<>();
    for (int[] members : certificate.verdict()) {
      List<List<String>> form = List.of();
      for (int run : members) {
        List<String> word = runs.get(run);
        int[] position = RewriteFaults.positions(moves.get(run), word.size());
        List<List<String>> reached = alphabet.events(RewriteFaults.arranged(word, position));
        failures.add(RewriteFaults.illegal(alphabet, "run" + run, alphabet.events(word), position));
        form = run == members[0] ? reached : form;
        failures.add(
            run == members[0]
                ? NormalFormFaults.notLex(alphabet, "run" + run, form)
                : RewriteFaults.unequal(alphabet, form, reached));
      }
      for (List<List<String>> other : earlier) {
        failures.add(mayBeEqual(alphabet, form, other));
      }
      earlier.add(form);
    }
    return alphabet.script().require(or(failures));
  }

  static List<List<String>> letters(ClassesProblem.Logs logs) {
    requireSize(logs.runs().stream().mapToLong(Log::size).sum());
    return logs.runs().stream().map(AlphabetSource::letters).toList();
  }

  private static void requireSize(long events) {
    NoOpinion.requireAtMost(events, AlphabetSource.MOST_EVENTS, "Z3", "events in all runs");
  }

  /** The solver is shown only the position at which the two forms first seem to differ. */
  private static String mayBeEqual(
      ScriptAlphabet alphabet, List<List<String>> one, List<List<String>> other) {
    int fields = alphabet.letterFields();
    return one.size() != other.size()
        ? Terms.FALSE
        : IntStream.range(0, one.size())
            .filter(p -> !one.get(p).subList(0, fields).equals(other.get(p).subList(0, fields)))
            .mapToObj(p -> alphabet.sameLetter(one.get(p), other.get(p)))
            .findFirst()
            .orElse(Terms.TRUE);
  }
}
