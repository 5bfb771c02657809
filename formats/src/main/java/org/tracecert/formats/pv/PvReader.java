package org.tracecert.formats.pv;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.certificates.schedules.PvTerm;
import org.tracecert.certificates.schedules.Resource;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.certificates.schedules.Variable;
import org.tracecert.formats.Input;
import org.tracecert.formats.text.TextScanner;

/** Reads a PV program: declarations, and threads joined by {@code |}. */
public final class PvReader {
  /** A term, with its depth and its numbers of terms and actions after unrolling. */
  private record Sized(
      PvTerm term, int depth, long terms, long actions, boolean forks, boolean loops) {}

  private final Input input;
  private final TextScanner in;
  private final PvNames resources;
  private final PvNames variables;
  private final AssignmentReader assignments;
  private final @Nullable Integer unroll;
  private final Map<Integer, Integer> capacities = new HashMap<>();
  private final Map<Integer, Variable> initial = new HashMap<>();
  private final IdentityHashMap<PvTerm, Integer> offsets = new IdentityHashMap<>();

  private PvReader(Input input, @Nullable Integer unroll) {
    this.input = input;
    in = new TextScanner(input, PvSyntax.LEXICON);
    resources = new PvNames(in, "resource");
    variables = new PvNames(in, "variable");
    assignments = new AssignmentReader(in, variables);
    this.unroll = unroll;
  }

  /** The program as written, with its deadlocks asked for. */
  public static SchedulesProblem read(Input input) {
    return read(input, null, true);
  }

  /** The program with every loop run {@code unroll} times, unless that is null. */
  public static SchedulesProblem read(Input input, @Nullable Integer unroll, boolean deadlocks) {
    if (unroll != null && unroll < 0) {
      throw new IllegalArgumentException("a negative number of rounds");
    }
    return new PvReader(input, unroll).program(deadlocks);
  }

  private SchedulesProblem program(boolean deadlocks) {
    declarations();
    List<Sized> threads = parallel(0);
    declarations();
    if (!in.atEnd()) {
      throw in.expected("'.', '+', '|', '*' or the end of the file");
    }
    PvSignals signals =
        new PvSignals(threads.stream().map(Sized::term).toList(), resources.size(), capacities);
    PvSlips slips = new PvSlips(input, resources, variables, offsets, signals);
    long terms = 0;
    long actions = 0;
    for (Sized thread : threads) {
      terms += thread.terms();
      actions += thread.actions();
      requireSize(offset(thread), terms, actions);
      slips.addThread(
          thread.term(), new Holdings(in, resources, offsets, signals).check(thread.term()));
    }
    slips.warn(capacities.keySet(), initial.keySet());
    boolean anyRounds = deadlocks && unroll == null && threads.stream().anyMatch(Sized::loops);
    return new SchedulesProblem(
        IntStream.range(0, resources.size())
            .mapToObj(r -> resource(r, signals.isSignal(r)))
            .toList(),
        IntStream.range(0, variables.size())
            .mapToObj(v -> initial.getOrDefault(v, new Variable(variables.get(v), 0, 0)))
            .toList(),
        threads.stream().map(Sized::term).toList(),
        unroll,
        deadlocks,
        anyRounds ? true : null);
  }

  private Resource resource(int number, boolean signal) {
    int capacity = capacities.getOrDefault(number, 1);
    if (signal && capacity > Limits.UNITS) {
      throw in.error(
          resources.offset(number),
          "a signal starts with at most the limit of " + Limits.UNITS + " units");
    }
    return new Resource(resources.get(number), capacity, signal ? true : null);
  }

  private void declarations() {
    while (true) {
      int start = in.offset();
      switch (PvSyntax.word(in)) {
        case "capacity" -> capacity(start);
        case "initial" -> initial(start);
        default -> {
          in.moveTo(start);
          return;
        }
      }
    }
  }

  private void capacity(int start) {
    int resource = resources.read();
    int offset = in.offset();
    long capacity = PvSyntax.number(in);
    if (capacity < 0 || capacity > Integer.MAX_VALUE) {
      throw in.error(offset, "a capacity must be from 0 to " + Integer.MAX_VALUE);
    }
    if (capacities.put(resource, (int) capacity) != null) {
      throw in.error(start, "the capacity of " + resources.get(resource) + " is declared twice");
    }
  }

  private void initial(int start) {
    int variable = variables.read();
    Variable range =
        new Variable(variables.get(variable), PvSyntax.number(in), PvSyntax.number(in));
    if (range.low() > range.high()) {
      throw in.error(start, "the lower bound is above the upper bound");
    }
    if (initial.put(variable, range) != null) {
      throw in.error(start, "the initial value of " + range.name() + " is declared twice");
    }
  }

  /** Each level of the grammar returns threads: more than one only for a parallel composition. */
  private List<Sized> parallel(int depth) {
    List<Sized> threads = new ArrayList<>(choice(depth));
    while (in.sees("|")) {
      int offset = in.offset();
      in.expect("|");
      threads.addAll(choice(depth));
      if (threads.size() > Limits.THREADS) {
        throw in.error(offset, "more than the limit of " + Limits.THREADS + " threads");
      }
    }
    return threads;
  }

  private List<Sized> choice(int depth) {
    return joined(
        "+", () -> joined(".", () -> starred(depth), PvTerm.Sequence::new), PvTerm.Choice::new);
  }

  private List<Sized> joined(
      String operator, Supplier<List<Sized>> operand, Function<List<PvTerm>, PvTerm> join) {
    int start = in.offset();
    List<Sized> first = operand.get();
    if (!in.sees(operator)) {
      return first;
    }
    List<Sized> parts = new ArrayList<>(List.of(single(first)));
    while (in.accept(operator)) {
      parts.add(single(operand.get()));
    }
    return sized(start, join.apply(parts.stream().map(Sized::term).toList()), parts, 1);
  }

  private List<Sized> starred(int depth) {
    int start = in.offset();
    List<Sized> result = atom(depth);
    while (in.accept("*")) {
      Sized body = single(result);
      result =
          sized(start, new PvTerm.Loop(body.term()), List.of(body), unroll == null ? 1 : unroll);
    }
    return result;
  }

  private List<Sized> atom(int depth) {
    int start = in.offset();
    if (depth > Limits.DEPTH) {
      throw in.error(start, "nested deeper than the limit of " + Limits.DEPTH);
    }
    if (in.accept("(")) {
      List<Sized> inner =
          seesAssignment() ? sized(start, assignments.read(), List.of(), 1) : parallel(depth + 1);
      in.expect(")");
      return inner;
    }
    String word = PvSyntax.word(in);
    if (in.sees(":=")) {
      throw in.error(start, "an assignment needs parentheses of its own, as in (x := x + 1)");
    } else if (word.equals("1")) {
      return sized(start, new PvTerm.Sequence(List.of()), List.of(), 1);
    } else if (word.matches("[PV](_.+)?")) {
      int resource =
          word.length() > 1 ? resources.number(word.substring(2), start) : bracketedResource();
      return sized(
          start,
          word.startsWith("P") ? new PvTerm.Take(resource) : new PvTerm.Release(resource),
          List.of(),
          1);
    }
    if (word.isEmpty() && start > 0 && input.text().startsWith("||", start - 1)) {
      throw in.error(start, "threads are joined by one '|', not two");
    }
    String what = "P(name), V(name), 1 or '('";
    throw word.isEmpty()
        ? in.expected(what)
        : in.error(start, "expected " + what + ", but found '" + word + "'");
  }

  private boolean seesAssignment() {
    int start = in.offset();
    boolean found = !PvSyntax.word(in).isEmpty() && in.sees(":=");
    in.moveTo(start);
    return found;
  }

  private int bracketedResource() {
    in.expect("(");
    int resource = resources.read();
    in.expect(")");
    return resource;
  }

  /** An operand: threads there become a fork and a join. */
  private Sized single(List<Sized> threads) {
    if (threads.size() == 1) {
      return threads.get(0);
    }
    PvTerm fork = new PvTerm.Parallel(threads.stream().map(Sized::term).toList());
    return sized(offset(threads.get(0)), fork, threads, 1).get(0);
  }

  private List<Sized> sized(int start, PvTerm term, List<Sized> parts, int copies) {
    offsets.put(term, start);
    int depth = 1 + parts.stream().mapToInt(Sized::depth).max().orElse(0);
    if (depth > Limits.DEPTH) {
      throw in.error(start, "nested deeper than the limit of " + Limits.DEPTH);
    }
    long terms = 1 + copies * parts.stream().mapToLong(Sized::terms).sum();
    long actions =
        term instanceof PvTerm.Take || term instanceof PvTerm.Release
            ? 1
            : copies * parts.stream().mapToLong(Sized::actions).sum();
    requireSize(start, Math.max(terms, offsets.size()), actions);
    boolean forks = term instanceof PvTerm.Parallel || parts.stream().anyMatch(Sized::forks);
    boolean loops = term instanceof PvTerm.Loop || parts.stream().anyMatch(Sized::loops);
    if (forks && loops && unroll == null) {
      throw in.error(start, "a thread with both a loop and a '|' inside it needs --unroll");
    }
    return List.of(new Sized(term, depth, terms, actions, forks, loops));
  }

  private void requireSize(int offset, long terms, long actions) {
    if (terms > Limits.TERMS || actions > Limits.ACTIONS) {
      String limit =
          actions > Limits.ACTIONS ? Limits.ACTIONS + " actions" : Limits.TERMS + " terms";
      throw in.error(
          offset,
          (unroll == null ? "the" : "the unrolled")
              + " program has more than the limit of "
              + limit);
    }
  }

  private int offset(Sized sized) {
    return Objects.requireNonNull(offsets.get(sized.term()));
  }
}
