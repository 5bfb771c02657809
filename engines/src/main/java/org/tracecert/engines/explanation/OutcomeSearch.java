package org.tracecert.engines.explanation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.certificates.relational.CatModel;
import org.tracecert.certificates.relational.EventProgram;
import org.tracecert.certificates.relational.EventProgram.Event;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.explanation.ExplainedExecution.Breach;
import org.tracecert.engines.explanation.ExplainedExecution.Happening;
import org.tracecert.engines.explanation.ExplainedExecution.NamedEdge;
import org.tracecert.engines.relational.AxiomaticEngine;
import org.tracecert.engines.relational.CompleteExecution;

/** Finds executions with an outcome: an allowed one, or candidates that fail each test in turn. */
final class OutcomeSearch {
  private static final int MAX_CANDIDATES = 100;

  private final RelationalProblem problem;
  private final List<Event> events;
  private final EventProgram filtered;
  private final ModelNames names;
  private final Budget budget;
  private final List<ExplainedExecution> found = new ArrayList<>();

  /** The term that the model last calls {@code co}, or -1. */
  private final int coherence;

  OutcomeSearch(RelationalProblem problem, Proposition outcome, Budget budget) {
    this.problem = problem;
    this.events = problem.program().events();
    this.filtered = OutcomeFilter.program(problem, outcome);
    this.names = new ModelNames(problem.model());
    this.budget = budget;
    this.coherence =
        problem.model().names().stream()
            .filter(name -> name.name().equals("co"))
            .mapToInt(CatModel.Name::term)
            .reduce(-1, (earlier, later) -> later);
  }

  ModelExplanation explain(boolean allowed) {
    List<Axiom> required =
        problem.model().axioms().stream().filter(a -> a.role() == Axiom.Role.REQUIRED).toList();
    try {
      if (allowed) {
        search(required, execution -> !found.add(describe(execution, null)));
      }
      for (int last = required.size() - 1; !allowed && last >= 0; last--) {
        findFailing(required, required.get(last), last);
      }
      return new ModelExplanation(allowed, found, found.size() < MAX_CANDIDATES);
    } catch (LimitReached e) {
      return new ModelExplanation(allowed, found, false);
    }
  }

  /** The candidates that pass the tests before this one. A choice's own tests always hold. */
  private void findFailing(List<Axiom> required, Axiom failed, int position) {
    if (isOfChoice(failed) || found.size() >= MAX_CANDIDATES) {
      return;
    }
    List<Axiom> axioms = new ArrayList<>(required.subList(0, position));
    required.subList(position, required.size()).stream()
        .filter(OutcomeSearch::isOfChoice)
        .forEach(axioms::add);
    axioms.add(
        new Axiom(failed.name(), failed.role(), !failed.negated(), failed.demand(), failed.term()));
    int start = found.size();
    search(
        axioms,
        execution -> found.add(describe(execution, failed)) && found.size() < MAX_CANDIDATES);
    found
        .subList(start, found.size())
        .sort(Comparator.comparingInt(one -> Objects.requireNonNull(one.breach()).path().size()));
  }

  private static boolean isOfChoice(Axiom axiom) {
    return axiom.name().startsWith("with ");
  }

  private void search(List<Axiom> axioms, Predicate<CompleteExecution> goOn) {
    CatModel model = problem.model();
    AxiomaticEngine.forEachAllowed(
        new RelationalProblem(
            problem.name(),
            problem.architecture(),
            problem.conditions(),
            new CatModel(
                model.name(),
                model.files(),
                model.conditions(),
                model.terms(),
                model.names(),
                axioms),
            filtered,
            problem.locations(),
            problem.observed(),
            problem.quantifier(),
            problem.proposition()),
        budget,
        goOn);
  }

  private ExplainedExecution describe(CompleteExecution execution, @Nullable Axiom failed) {
    List<NamedEdge> path =
        failed == null
            ? List.of()
            : joined(new BreachFinder(problem, names, execution).breach(failed));
    List<Integer> shown =
        IntStream.range(0, events.size())
            .filter(
                e ->
                    (execution.happens(e) && events.get(e).thread() >= 0 && isAccess(e))
                        || path.stream().anyMatch(edge -> edge.from() == e || edge.to() == e))
            .boxed()
            .toList();
    List<Happening> happenings = shown.stream().map(e -> happening(execution, e, shown)).toList();
    long[] state = problem.observed().stream().mapToLong(o -> execution.value(o.value())).toArray();
    if (failed == null) {
      List<Integer> run =
          coherence < 0 ? null : RunFinder.run(problem, execution, shown, coherence);
      return new ExplainedExecution(
          happenings, state, run == null ? null : run.stream().map(shown::indexOf).toList(), null);
    }
    List<NamedEdge> edges =
        path.stream()
            .map(e -> new NamedEdge(shown.indexOf(e.from()), e.relation(), shown.indexOf(e.to())))
            .toList();
    return new ExplainedExecution(
        happenings, state, null, new Breach(failed, names.text(failed.term(), ""), edges));
  }

  /** Whether the event is at a location of memory, as a read, a write and a lock's events are. */
  private boolean isAccess(int event) {
    List<String> tags = events.get(event).tags();
    return events.get(event).address() != null && !tags.contains("Rreg") && !tags.contains("Wreg");
  }

  /** Joins the edges that meet at a register or a branch, which tell a reader nothing. */
  private List<NamedEdge> joined(List<NamedEdge> path) {
    List<NamedEdge> joined = new ArrayList<>();
    for (NamedEdge edge : path) {
      List<String> tags = events.get(edge.from()).tags();
      if (!joined.isEmpty() && tags.stream().anyMatch(List.of("Rreg", "Wreg", "B")::contains)) {
        NamedEdge last = joined.remove(joined.size() - 1);
        joined.add(new NamedEdge(last.from(), last.relation() + ";" + edge.relation(), edge.to()));
      } else {
        joined.add(edge);
      }
    }
    return joined;
  }

  private Happening happening(CompleteExecution execution, int index, List<Integer> shown) {
    Event event = events.get(index);
    int overwritten = -1;
    for (int write : shown) {
      if (coherence >= 0
          && execution.has(coherence, write, index)
          && (overwritten < 0 || execution.has(coherence, overwritten, write))) {
        overwritten = write;
      }
    }
    return new Happening(
        event.thread(),
        event.tags(),
        value(execution, event.address()),
        value(execution, event.loaded()),
        value(execution, event.stored()),
        event.loaded() == null ? -1 : shown.indexOf(execution.source(index)),
        shown.indexOf(overwritten));
  }

  private static @Nullable Long value(CompleteExecution execution, @Nullable Integer term) {
    return term == null ? null : execution.value(term);
  }
}
