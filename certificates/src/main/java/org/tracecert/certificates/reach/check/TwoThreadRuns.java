package org.tracecert.certificates.reach.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayList;
import java.util.List;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.certificates.locks.check.DefinitionFlow;
import org.tracecert.certificates.reach.Frame;
import org.tracecert.certificates.reach.WholeCall;
import org.tracecert.certificates.reach.check.ReachDefinition.Pair;
import org.tracecert.certificates.reach.check.ReachDefinition.Place;

/**
 * The rules for a well-bracketed run. No step looks below the top of a stack, so a call that was
 * replayed once can be used under any callers.
 */
public final class TwoThreadRuns {
  /** Stands for any frame of a thread that must not move. */
  private static final Frame STILL = new Frame(null, List.of(), -1);

  /** The pairs just after a call and just before its return. */
  private record Effect(int thread, Pair entry, Pair exit) {}

  private final List<LockThreadCode> threads;
  private final List<Effect> effects = new ArrayList<>();

  /** Replays the calls that steps may then use. */
  public TwoThreadRuns(LockThreadCode first, LockThreadCode second, List<WholeCall> calls) {
    threads = List.of(first, second);
    calls.forEach(call -> effects.add(replay(call)));
  }

  private Effect replay(WholeCall call) {
    int thread = call.thread();
    require(thread == 0 || thread == 1, "run-thread", "there is no thread %s", thread);
    threads.get(thread).check(call.callee());
    if (call.other() != null) {
      threads.get(1 - thread).check(call.other());
    }
    Pair entry =
        Pair.seenBy(
            thread,
            Place.of(call.callee(), call.held()),
            Place.of(call.other() == null ? STILL : call.other(), call.otherHeld()));
    Pair now = entry;
    for (int[] step : call.steps()) {
      require(
          step.length == 3 || !(move(now, step).action() instanceof LockStatement.Call),
          "run-bracketed",
          "a call inside call %s does not return",
          effects.size());
      now = step(now, step);
    }
    Frame last = now.of(thread).frame();
    require(
        last.point() == threads.get(thread).end(last),
        "run-return",
        "call %s stops before the end of its procedure",
        effects.size());
    return new Effect(thread, entry, now);
  }

  /** The move that a step names. */
  public DefinitionFlow.Move move(Pair now, int[] step) {
    require(step.length == 2 || step.length == 3, "run-step", "a step has 2 or 3 numbers");
    require(step[0] == 0 || step[0] == 1, "run-thread", "there is no thread %s", step[0]);
    Frame frame = now.of(step[0]).frame();
    require(!frame.equals(STILL), "run-still", "a thread moves whose frame is not given");
    List<DefinitionFlow.Move> moves = threads.get(step[0]).moves(frame);
    require(
        step[1] >= 0 && step[1] < moves.size(), "run-move", "%s has no move %s", frame, step[1]);
    return moves.get(step[1]);
  }

  /** The pair after a step. */
  public Pair step(Pair now, int[] step) {
    DefinitionFlow.Move move = move(now, step);
    int thread = step[0];
    Place own = now.of(thread);
    Place other = now.of(1 - thread);
    boolean calls = move.action() instanceof LockStatement.Call;
    require(calls || step.length == 2, "run-step", "a step that is no call names a call");
    Place after = ReachDefinition.step(threads.get(thread), own, move, other.held());
    return step.length == 2
        ? Pair.seenBy(thread, after, other)
        : wholeCall(step[2], thread, after, other, own.frame().at(move.target()));
  }

  private Pair wholeCall(int number, int thread, Place callee, Place other, Frame next) {
    require(number >= 0 && number < effects.size(), "run-order", "%s is no earlier call", number);
    Effect effect = effects.get(number);
    boolean still = effect.entry().of(1 - thread).frame().equals(STILL);
    Place seen = still ? new Place(STILL, other.held()) : other;
    require(
        effect.thread() == thread && effect.entry().equals(Pair.seenBy(thread, callee, seen)),
        "run-call",
        "call %s starts in another situation",
        number);
    Place own = new Place(next, effect.exit().of(thread).held());
    return Pair.seenBy(thread, own, still ? other : effect.exit().of(1 - thread));
  }
}
