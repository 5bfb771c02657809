package org.tracecert.engines.equivalence;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.equivalence.RenamingCertificate;
import org.tracecert.engines.Budget;
import org.tracecert.kernel.traces.Coherence;
import org.tracecert.kernel.traces.ContextAutomaton;
import org.tracecert.kernel.traces.DependenceGraph;
import org.tracecert.kernel.traces.GraphForms;
import org.tracecert.kernel.traces.Matching;
import org.tracecert.kernel.traces.Normalized;

/** Answers the questions about one or two traces. A {@code .rel} relation must be symmetric. */
public final class TraceEngine {
  private TraceEngine() {}

  /**
   * Decides equivalence.
   *
   * @throws IncoherentRelation if the relation is not consistent and coherent
   */
  public static EquivalenceCertificate compare(EquivalenceProblem problem, Budget budget) {
    EquivalenceCertificate.Witness witness =
        problem instanceof EquivalenceProblem.Logs logs
            ? compareLogs(logs, budget)
            : new WordComparison((EquivalenceProblem.Words) problem, budget).compare();
    boolean equivalent = witness instanceof EquivalenceCertificate.Rewrite;
    return new EquivalenceCertificate(
        problem,
        equivalent
            ? EquivalenceCertificate.Verdict.EQUIVALENT
            : EquivalenceCertificate.Verdict.DIFFERENT,
        witness);
  }

  /** Decides equivalence up to a renaming of threads, variables and locks. */
  public static RenamingCertificate compareRenamed(EquivalenceProblem.Logs problem, Budget budget) {
    BothSides.Results<StampedLog> runs = BothSides.stamped(problem, budget);
    RenamingCertificate.Witness witness = RenamingSearch.compare(runs.left(), runs.right(), budget);
    return new RenamingCertificate(
        new RenamingCertificate.Problem(problem),
        witness instanceof RenamingCertificate.Renamed
            ? EquivalenceCertificate.Verdict.EQUIVALENT
            : EquivalenceCertificate.Verdict.DIFFERENT,
        witness);
  }

  /**
   * Computes a normal form.
   *
   * @throws IncoherentRelation if the relation is not consistent and coherent
   */
  public static NormalFormCertificate normalize(NormalFormProblem problem, Budget budget) {
    if (problem instanceof NormalFormProblem.Recorded recorded) {
      DependenceGraph graph = new LogGraph(recorded.relation(), recorded.log(), budget);
      boolean foata = problem.form() == NormalFormProblem.Form.FOATA;
      return certify(
          problem,
          foata ? GraphForms.foata(graph) : GraphForms.lex(graph),
          recorded.log()::text,
          null);
    }
    NormalFormProblem.Word word = (NormalFormProblem.Word) problem;
    CoherentTable table = new CoherentTable(word.relation(), budget);
    return certify(
        problem,
        table.normalize(problem.form(), table.numbered(word.word())),
        word.word()::get,
        table.classes);
  }

  /** Decides consistency and coherence. */
  public static RelationCertificate examine(RelationCertificate.Problem problem, Budget budget) {
    if (!(problem instanceof RelationCertificate.Table table)) {
      return new RelationCertificate(
          problem, RelationCertificate.Verdict.COHERENT, new RelationCertificate.Theorem());
    }
    Coherence.Result result =
        Coherence.decide(
            new ContextAutomaton(table.relation().next(), table.relation().swaps()), budget::tick);
    if (result instanceof Coherence.Coherent coherent) {
      return new RelationCertificate(
          problem,
          RelationCertificate.Verdict.COHERENT,
          new RelationCertificate.Classes(coherent.classes()));
    }
    return new RelationCertificate(problem, RelationCertificate.Verdict.INCOHERENT, breach(result));
  }

  private static EquivalenceCertificate.Witness compareLogs(
      EquivalenceProblem.Logs logs, Budget budget) {
    DependenceGraph left = new LogGraph(logs.relation(), logs.left(), budget);
    return TraceWitnesses.of(
        Matching.alongGraph(new LogPair(logs.left(), logs.right()), left, budget::tick));
  }

  private static RelationCertificate.Witness breach(Coherence.Result result) {
    if (result instanceof Coherence.Inconsistent it) {
      return new RelationCertificate.Inconsistency(
          array(it.prefix()), it.a(), it.b(), array(it.suffix()), it.c(), it.d());
    }
    Coherence.Incoherent it = (Coherence.Incoherent) result;
    return new RelationCertificate.Incoherence(
        it.condition(), array(it.prefix()), it.a(), it.b(), it.c());
  }

  private static int[] array(List<Integer> word) {
    return new IntArrayList(word).toIntArray();
  }

  private static NormalFormCertificate certify(
      NormalFormProblem problem,
      Normalized form,
      IntFunction<String> letter,
      int @Nullable [] classes) {
    int[] order = form.order();
    List<String> word = new Computed<>(order.length, position -> letter.apply(order[position]));
    int[] sizes = form.steps();
    int[] ends = sizes.clone();
    Arrays.parallelPrefix(ends, Integer::sum);
    List<List<String>> steps =
        new Computed<>(sizes.length, step -> word.subList(ends[step] - sizes[step], ends[step]));
    boolean foata = problem.form() == NormalFormProblem.Form.FOATA;
    return new NormalFormCertificate(
        problem,
        new NormalFormCertificate.NormalForm(foata ? steps : null, foata ? null : word),
        new NormalFormCertificate.Witness(TraceWitnesses.moves(form.rewrite()), classes));
  }

  /** A list that makes its items when asked, so that a long form takes no room as text. */
  private static final class Computed<T> extends AbstractList<T> implements RandomAccess {
    private final int size;
    private final IntFunction<T> item;

    Computed(int size, IntFunction<T> item) {
      this.size = size;
      this.item = item;
    }

    @Override
    public T get(int index) {
      return item.apply(Objects.checkIndex(index, size));
    }

    @Override
    public int size() {
      return size;
    }
  }
}
