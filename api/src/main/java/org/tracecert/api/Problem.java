package org.tracecert.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.tracecert.certificates.CertificateFile;
import org.tracecert.certificates.Source;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.reach.Location;
import org.tracecert.certificates.reach.ReachProblem;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.equivalence.IncoherentRelation;
import org.tracecert.engines.equivalence.TraceEngine;
import org.tracecert.engines.expressions.MembershipEngine;
import org.tracecert.engines.litmus.LitmusEngine;
import org.tracecert.engines.live.LiveEngine;
import org.tracecert.engines.live.NotNestedException;
import org.tracecert.engines.programs.ProgramEngine;
import org.tracecert.engines.reach.ReachRefusal;
import org.tracecert.engines.reach.ReachSolver;
import org.tracecert.engines.robustness.RobustnessEngine;
import org.tracecert.engines.schedules.SchedulesEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.Pipes;
import org.tracecert.formats.expressions.Specification;
import org.tracecert.formats.litmus.LitmusReader;
import org.tracecert.formats.live.ObjectiveReader;
import org.tracecert.formats.locks.LocksReader;
import org.tracecert.formats.programs.WhileReader;
import org.tracecert.formats.pv.PvReader;
import org.tracecert.formats.relations.RelationReader;
import org.tracecert.formats.robustness.ProgramFile;
import org.tracecert.formats.traces.TraceReader;

/**
 * A question, read from files. Each method reads as the command of its name does, and takes the
 * same words for relations, forms and models. Each throws {@link BadInputException} for bad input.
 */
public final class Problem {
  final Object data;
  private final List<Input> inputs;
  private final Function<Budget, org.tracecert.certificates.Certificate> engine;

  private Problem(
      Object data,
      List<Input> inputs,
      Function<Budget, org.tracecert.certificates.Certificate> engine) {
    this.data = data;
    this.inputs = inputs;
    this.engine = engine;
  }

  /** Are two recorded executions equivalent under the relation {@code memory}? */
  public static Problem equiv(Path left, Path right) {
    return equiv(left, right, "memory");
  }

  /** The relation is {@code memory}, {@code tso}, or the name of a {@code .rel} file for words. */
  public static Problem equiv(Path left, Path right, String relation) {
    return read(
        files -> {
          Input one = files.open(left);
          Input other = files.open(right);
          return traceReader(files, relation).equivalence(one, other).problem();
        },
        TraceEngine::compare);
  }

  /** The form is {@code foata} or {@code lex}, and the relation is as for {@link #equiv}. */
  public static Problem normalize(Path trace, String form, String relation) {
    NormalFormProblem.Form wanted = choice(NormalFormProblem.Form.class, form);
    return read(
        files -> {
          Input input = files.open(trace);
          return traceReader(files, relation).normalForm(wanted, input).problem();
        },
        TraceEngine::normalize);
  }

  /** Is the relation in a {@code .rel} file consistent and coherent? */
  public static Problem relation(Path relation) {
    return read(
        files ->
            new RelationCertificate.Table(RelationReader.read(files.open(relation)).symmetric()),
        TraceEngine::examine);
  }

  /** Is the word, up to reordering, in the language of the expression? Both are given as text. */
  public static Problem member(Path relation, String expression, String word) {
    return read(
        files ->
            Specification.read(
                    files.open(relation),
                    Input.ofText("expression", expression),
                    Input.ofText("word", word))
                .membership(),
        MembershipEngine::solve);
  }

  /** The final states of a While program under {@code while}, {@code sc} or {@code tso}. */
  public static Problem run(Path program, String model) {
    return read(
        files ->
            WhileReader.read(
                files.open(program),
                choice(org.tracecert.certificates.programs.Model.class, model)),
        (problem, budget) -> {
          ProgramEngine.Exploration found = ProgramEngine.explore(problem, true, budget);
          if (found.limit().isPresent()) {
            throw new LimitReached(found.limit().get());
          }
          return found.certificate();
        });
  }

  /**
   * The final states of a litmus test under {@code sc}, {@code tso}, {@code pso} or {@code armv8}.
   */
  public static Problem litmus(Path test, String model) {
    return read(
        files ->
            LitmusReader.read(
                    files.open(test), choice(Model.class, model), LitmusReader.DEFAULT_UNROLL)
                .problem(),
        LitmusEngine::solve);
  }

  /** Is the program robust against {@code tso} or {@code pso}? */
  public static Problem robust(Path program, String model) {
    return read(
        files ->
            new RobustnessProblem(
                choice(Buffering.class, model), ProgramFile.read(files.open(program)).program()),
        RobustnessEngine::decide);
  }

  /** The classes of schedules of a PV program, and its deadlocks. */
  public static Problem schedules(Path program) {
    return read(files -> PvReader.read(files.open(program)), SchedulesEngine::solve);
  }

  /** Can two threads of a lock program be at these labels at once? */
  public static Problem reach(
      Path program, String thread, String label, String otherThread, String otherLabel) {
    return read(
        files ->
            new ReachProblem(
                LocksReader.read(files.open(program)).program(),
                new Location(thread, label),
                new Location(otherThread, otherLabel)),
        ReachSolver::solve);
  }

  /** Has a lock program a strongly fair run with a built-in objective, such as {@code deadlock}? */
  public static Problem live(Path program, String objective, boolean finite) {
    return read(
        files -> {
          LockProgram read = LocksReader.read(files.open(program)).program();
          return new LiveProblem(
              read, ObjectiveReader.read(Input.ofText("objective", objective), read), finite);
        },
        LiveEngine::solve);
  }

  Certificate solve(Budget budget) {
    try {
      List<Source> sources = inputs.stream().flatMap(input -> input.source().stream()).toList();
      return new Certificate(new CertificateFile(engine.apply(budget), sources), null);
    } catch (IncoherentRelation
        | ReachRefusal
        | org.tracecert.engines.litmus.UnsupportedExecution
        | NotNestedException e) {
      throw inputs.get(inputs.size() - 1).error(1, 1, String.valueOf(e.getMessage()));
    }
  }

  /** The files that a reader has opened. */
  private record Opened(List<Input> inputs, Pipes pipes) {
    Input open(Path path) {
      Input input = Input.of(path, pipes);
      input.recordSource();
      inputs.add(input);
      return input;
    }
  }

  private static <P> Problem read(
      Function<Opened, P> reader,
      BiFunction<P, Budget, org.tracecert.certificates.Certificate> engine) {
    Opened files = new Opened(new ArrayList<>(), new Pipes());
    P data = Calls.run(() -> reader.apply(files));
    return new Problem(data, files.inputs(), budget -> engine.apply(data, budget));
  }

  private static TraceReader traceReader(Opened files, String relation) {
    Optional<LogRelation> builtIn = JsonNames.constant(LogRelation.class, relation);
    if (builtIn.isPresent()) {
      return new TraceReader.Logs(builtIn.get(), Ignored.NOTHING);
    }
    return new TraceReader.Words(RelationReader.read(files.open(Path.of(relation))).symmetric());
  }

  private static <E extends Enum<E>> E choice(Class<E> type, String word) {
    String allowed =
        Arrays.stream(type.getEnumConstants()).map(JsonNames::of).collect(Collectors.joining(", "));
    return JsonNames.constant(type, word)
        .orElseThrow(() -> new BadInputException("'" + word + "' is none of " + allowed));
  }
}
