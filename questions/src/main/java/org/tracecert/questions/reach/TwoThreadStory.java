package org.tracecert.questions.reach;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.certificates.locks.check.DefinitionFlow;
import org.tracecert.certificates.reach.Frame;
import org.tracecert.certificates.reach.ReachProblem;
import org.tracecert.certificates.reach.Run;
import org.tracecert.certificates.reach.WholeCall;
import org.tracecert.certificates.reach.check.LockThreadCode;
import org.tracecert.certificates.reach.check.ReachDefinition;
import org.tracecert.certificates.reach.check.ReachDefinition.Pair;
import org.tracecert.certificates.reach.check.TwoThreadRuns;
import org.tracecert.questions.locks.NameLists;

/** A run written out for people, with call stacks and held locks. */
public final class TwoThreadStory {
  /** The most steps that calls are unfolded to by default, and under {@code show --all}. */
  public static final int SHORT = 200;

  public static final int LONG = 1_000_000;

  /** A deeper stack shows only this many of its innermost calls. */
  private static final int STACK_SHOWN = 12;

  /** One action, and the thread's stack and locks after it. */
  public record Event(
      String thread, String action, int depth, List<String> stack, List<String> held) {}

  private final ReachProblem problem;
  private final Run run;
  private final List<LockThreadCode> threads;
  private final TwoThreadRuns replay;
  private final int width;
  private final List<List<String>> stacks = List.of(new ArrayList<>(), new ArrayList<>());
  private final List<Event> events = new ArrayList<>();
  private final List<@Nullable LockStatement> statements = new ArrayList<>();
  private Pair end = ReachDefinition.START;

  private TwoThreadStory(ReachProblem problem, Run run, int width) {
    this.width = width;
    this.problem = problem;
    this.run = run;
    this.threads = LockThreadCode.askedAbout(problem);
    this.replay = new TwoThreadRuns(threads.get(0), threads.get(1), run.calls());
  }

  /**
   * Writes out a run that the checker accepts.
   *
   * @param limit calls that return are unfolded if the run then has at most this many steps
   * @param width the characters after which a list of locks or calls is cut
   */
  public static TwoThreadStory of(ReachProblem problem, Run run, int limit, int width) {
    TwoThreadStory interleaving = new TwoThreadStory(problem, run, width);
    interleaving.end = interleaving.play(ReachDefinition.START, run.steps(), length(run) <= limit);
    return interleaving;
  }

  public List<Event> events() {
    return events;
  }

  /** The statement of the event with this number, unless it is a return or stands for several. */
  public Optional<LockStatement> statement(int event) {
    return Optional.ofNullable(statements.get(event));
  }

  /** Gives {@code out} a table of the events line by line, and then where each thread ends. */
  public void tell(Function<LockStatement, String> position, Consumer<String> out) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("thread", "action", "holds", "stack"));
    for (int i = 0; i < events.size(); i++) {
      Event event = events.get(i);
      String action = event.action() + statement(i).map(position).orElse("");
      rows.add(List.of(event.thread(), action, locks(event), cutStack(event)));
    }
    if (!events.isEmpty()) {
      printColumns(rows, out);
    }
    for (int thread = 0; thread < 2; thread++) {
      Event last = arrival(thread);
      out.accept(
          Printable.line(
              "%s is %s, in %s, holding %s"
                  .formatted(last.thread(), last.action(), cutStack(last), locks(last))));
    }
  }

  /** Where a thread is at the end. */
  public Event arrival(int thread) {
    return event(thread, "at " + (thread == 0 ? problem.first() : problem.second()).label(), end);
  }

  public static String locks(Event event) {
    return "{" + String.join(", ", event.held()) + "}";
  }

  private String cutStack(Event event) {
    return StringUtils.abbreviateMiddle(stack(event), "…", width);
  }

  public static String stack(Event event) {
    int hidden = event.depth() - event.stack().size();
    List<String> frames = new ArrayList<>(List.of(event.thread()));
    if (hidden > 0) {
      frames.add("(" + hidden + " more)");
    }
    frames.addAll(event.stack());
    return String.join(" > ", frames);
  }

  private static void printColumns(List<List<String>> rows, Consumer<String> out) {
    int[] widths = new int[rows.get(0).size()];
    Arrays.setAll(widths, c -> rows.stream().mapToInt(row -> row.get(c).length()).max().orElse(0));
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        line.append("  ").append(StringUtils.rightPad(row.get(column), widths[column]));
      }
      out.accept(Printable.line(line.toString().stripTrailing()));
    }
  }

  /** The number of steps with all calls unfolded, roughly where it is huge. */
  private static double length(Run run) {
    double[] calls = new double[run.calls().size()];
    Arrays.setAll(calls, call -> length(run.calls().get(call).steps(), calls));
    return length(run.steps(), calls);
  }

  private static double length(int[][] steps, double[] calls) {
    return Arrays.stream(steps).mapToDouble(s -> s.length == 2 ? 1 : 2 + calls[s[2]]).sum();
  }

  private Pair play(Pair start, int[][] steps, boolean unfold) {
    Pair now = start;
    for (int[] step : steps) {
      DefinitionFlow.Move move = replay.move(now, step);
      Pair next = replay.step(now, step);
      if (!(move.action() instanceof LockStatement.Call)) {
        record(
            step[0], words(step[0], now.of(step[0]).frame(), move, step[1]), move.action(), next);
      } else if (step.length == 2) {
        enter(step[0], move, next);
      } else if (unfold) {
        unfold(now, step, move, next);
      } else {
        summarise(run.calls().get(step[2]), move, next);
      }
      now = next;
    }
    return now;
  }

  private void enter(int thread, DefinitionFlow.Move call, Pair inside) {
    String callee = signature(inside.of(thread).frame());
    stacks.get(thread).add(callee);
    record(thread, "call " + callee, call.action(), inside);
  }

  private void unfold(Pair before, int[] step, DefinitionFlow.Move call, Pair after) {
    int thread = step[0];
    Pair inside = replay.step(before, new int[] {thread, step[1]});
    enter(thread, call, inside);
    play(inside, run.calls().get(step[2]).steps(), true);
    stacks.get(thread).remove(stacks.get(thread).size() - 1);
    record(thread, "return", null, after);
  }

  private void summarise(WholeCall whole, DefinitionFlow.Move call, Pair after) {
    record(
        whole.thread(), "call " + signature(whole.callee()) + " and return", call.action(), after);
    if (whole.other() != null) {
      record(1 - whole.thread(), "move during that call", null, after);
    }
  }

  /** An action that is no call. */
  private String words(int thread, Frame frame, DefinitionFlow.Move move, int index) {
    LockThreadCode code = threads.get(thread);
    if (move.action() instanceof LockStatement.Acq acq) {
      return "acq " + code.lock(frame, acq.lock());
    } else if (move.action() instanceof LockStatement.Rel rel) {
      return "rel " + code.lock(frame, rel.lock());
    } else if (move.action() instanceof LockStatement.Spawn spawn) {
      return "spawn " + spawn.process();
    } else if (move.action() instanceof LockStatement.Loop) {
      // Each loop gives two moves in a row: the first enters it, the second leaves it.
      long before = code.moves(frame).stream().limit(index).filter(TwoThreadStory::isLoop).count();
      return before % 2 == 0 ? "enter loop" : "leave loop";
    }
    return "skip";
  }

  private String signature(Frame frame) {
    List<String> locks = NameLists.of(frame.arguments(), width);
    return frame.proc() + (locks.isEmpty() ? "" : "(" + String.join(", ", locks) + ")");
  }

  private static boolean isLoop(DefinitionFlow.Move move) {
    return move.action() instanceof LockStatement.Loop;
  }

  private void record(int thread, String action, @Nullable LockStatement statement, Pair after) {
    events.add(event(thread, action, after));
    statements.add(statement);
  }

  private Event event(int thread, String action, Pair after) {
    List<String> stack = stacks.get(thread);
    return new Event(
        threads.get(thread).name(),
        action,
        stack.size(),
        List.copyOf(stack.subList(Math.max(0, stack.size() - STACK_SHOWN), stack.size())),
        NameLists.of(after.of(thread).held().stream().sorted().toList(), width));
  }
}
