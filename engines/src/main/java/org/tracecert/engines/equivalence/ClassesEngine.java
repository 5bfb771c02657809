package org.tracecert.engines.equivalence;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.ClassesCertificate;
import org.tracecert.certificates.equivalence.ClassesProblem;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.certificates.equivalence.RenamedClassesCertificate;
import org.tracecert.certificates.equivalence.RenamedClassesCertificate.Separation;
import org.tracecert.certificates.equivalence.RenamingCertificate;
import org.tracecert.certificates.equivalence.RenamingCertificate.NoRenaming;
import org.tracecert.certificates.equivalence.RenamingCertificate.Renamed;
import org.tracecert.engines.Budget;
import org.tracecert.kernel.traces.GraphForms;
import org.tracecert.kernel.traces.Normalized;

/** Groups runs. A hash finds the few classes that a run may belong to, so the time is linear. */
public final class ClassesEngine {
  /** Enough for nearly all different runs to get different fingerprints. */
  private static final int ROUNDS = 2;

  private static final Moves NO_MOVES = new Moves(new int[0], new int[0]);

  /** Whether the letter of an event of one run is that of an event of another. */
  private interface SameLetters {
    boolean test(int one, int other);
  }

  /** The lexicographic normal form of a class's first run. */
  private record Form(int run, int[] order, IntList members) {}

  private ClassesEngine() {}

  /**
   * Groups the runs by their lexicographic normal forms.
   *
   * @throws IncoherentRelation if the relation is not consistent and coherent
   */
  public static ClassesCertificate group(ClassesProblem problem, Budget budget) {
    if (problem instanceof ClassesProblem.Logs logs) {
      List<Log> runs = logs.runs();
      ByForm classes = new ByForm((one, other) -> runs.get(one).sameLetter(runs.get(other))::test);
      for (Log run : runs) {
        classes.add(
            GraphForms.lex(new LogGraph(logs.relation(), run, budget)), new LogHashes(run)::letter);
      }
      return classes.certificate(problem, null);
    }
    ClassesProblem.Words words = (ClassesProblem.Words) problem;
    CoherentTable table = new CoherentTable(words.relation(), budget);
    List<List<String>> runs = words.runs();
    ByForm classes =
        new ByForm((one, other) -> (a, b) -> runs.get(one).get(a).equals(runs.get(other).get(b)));
    for (List<String> run : runs) {
      List<Integer> word = table.numbered(run);
      classes.add(table.normalize(NormalFormProblem.Form.LEX, word), word::get);
    }
    return classes.certificate(problem, table.classes);
  }

  /** Groups the runs up to renaming. Those with one fingerprint are compared pair by pair. */
  public static RenamedClassesCertificate groupRenamed(ClassesProblem.Logs problem, Budget budget) {
    List<IntList> classes = new ArrayList<>();
    Long2ObjectMap<IntList> byFingerprint = new Long2ObjectOpenHashMap<>();
    List<Moves> moves = new ArrayList<>();
    List<Separation> separations = new ArrayList<>();
    for (Log log : problem.runs()) {
      StampedLog run = new StampedLog(problem.relation(), log, budget);
      Colouring colours = Colouring.uniform(run);
      for (int round = 0; round < ROUNDS; round++) {
        colours = colours.next();
      }
      IntList alike =
          byFingerprint.computeIfAbsent(colours.fingerprint(), unused -> new IntArrayList());
      List<Separation> apart = new ArrayList<>();
      Moves toFirst = NO_MOVES;
      for (int number : alike) {
        Log firstLog = problem.runs().get(classes.get(number).getInt(0));
        StampedLog first = new StampedLog(problem.relation(), firstLog, budget);
        RenamingCertificate.Witness found = RenamingSearch.compare(run, first, budget);
        if (found instanceof Renamed renamed) {
          toFirst = renamed.moves();
          break;
        }
        apart.add(new Separation(classes.size(), number, ((NoRenaming) found).cases()));
      }
      if (apart.size() == alike.size()) {
        separations.addAll(apart);
        alike.add(classes.size());
        classes.add(new IntArrayList());
      }
      classes.get(alike.getInt(apart.size())).add(moves.size());
      moves.add(toFirst);
    }
    return new RenamedClassesCertificate(
        new RenamedClassesCertificate.Problem(problem),
        classes.stream().map(IntList::toIntArray).toArray(int[][]::new),
        new RenamedClassesCertificate.Witness(moves, ROUNDS, separations));
  }

  /** The classes so far. */
  private static final class ByForm {
    private final BiFunction<Integer, Integer, SameLetters> lettersOfRuns;
    private final List<Form> forms = new ArrayList<>();
    private final Long2ObjectMap<List<Form>> byHash = new Long2ObjectOpenHashMap<>();
    private final List<Moves> moves = new ArrayList<>();

    ByForm(BiFunction<Integer, Integer, SameLetters> lettersOfRuns) {
      this.lettersOfRuns = lettersOfRuns;
    }

    void add(Normalized form, IntToLongFunction letterHash) {
      int run = moves.size();
      int[] order = form.order();
      moves.add(TraceWitnesses.moves(form.rewrite()));
      long hash = Arrays.stream(order).mapToLong(letterHash).reduce(0, LogHashes::combine);
      List<Form> alike = byHash.computeIfAbsent(hash, unused -> new ArrayList<>());
      for (Form known : alike) {
        SameLetters same = lettersOfRuns.apply(known.run(), run);
        if (known.order().length == order.length
            && IntStream.range(0, order.length)
                .allMatch(p -> same.test(known.order()[p], order[p]))) {
          known.members().add(run);
          return;
        }
      }
      Form first = new Form(run, order, IntArrayList.of(run));
      alike.add(first);
      forms.add(first);
    }

    ClassesCertificate certificate(ClassesProblem problem, int @Nullable [] contexts) {
      return new ClassesCertificate(
          problem,
          forms.stream().map(form -> form.members().toIntArray()).toArray(int[][]::new),
          new ClassesCertificate.Witness(moves, contexts));
    }
  }
}
