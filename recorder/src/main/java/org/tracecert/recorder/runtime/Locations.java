package org.tracecert.recorder.runtime;

import java.lang.StackWalker.StackFrame;
import java.util.Iterator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tracecert.recorder.log.LogText;

/** Finds the program's line from the stack, for the calls that did not announce their site. */
public final class Locations {
  /** The location of an event that no line of the program caused. */
  public static final String NOWHERE = "java.lang.Thread.run:0";

  private static final StackWalker WALKER =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  private Locations() {}

  /**
   * The innermost recorded line of the running strand, or else its origin. The frames below the
   * place where the carrier took up the strand belong to another, and differ from run to run.
   */
  static String search(Carrier carrier) {
    JdkCall entry = carrier.call;
    while (entry != null && entry.outerStrand == carrier.strand) {
      entry = entry.outer;
    }
    String boundary = entry == null ? "" : entry.method();
    int namesakes = 0;
    for (JdkCall call = carrier.call; call != null && call != entry; call = call.outer) {
      if (call.method().equals(boundary)) {
        namesakes++;
      }
    }
    return WALKER.walk(new LineSearch(boundary, namesakes, carrier.strand.origin));
  }

  private record LineSearch(String boundary, int namesakes, String fallback)
      implements Function<Stream<StackFrame>, String> {
    @Override
    public String apply(Stream<StackFrame> stack) {
      int toSkip = namesakes;
      for (Iterator<StackFrame> frames = stack.iterator(); frames.hasNext(); ) {
        StackFrame frame = frames.next();
        if (Session.selection().includes(frame.getDeclaringClass())) {
          return LogText.location(
              frame.getClassName(), frame.getMethodName(), frame.getLineNumber());
        }
        boolean concurrent = frame.getClassName().startsWith("java.util.");
        if (concurrent && frame.getMethodName().equals(boundary) && toSkip-- == 0) {
          break;
        }
      }
      return fallback;
    }
  }

  /** Whether the JVM's own machinery, such as that of virtual threads, is making an executor. */
  public static boolean calledByJvmService() {
    return WALKER.walk(new ServiceSearch());
  }

  private static final class ServiceSearch implements Function<Stream<StackFrame>, Boolean> {
    @Override
    public Boolean apply(Stream<StackFrame> stack) {
      for (Iterator<StackFrame> frames = stack.iterator(); frames.hasNext(); ) {
        StackFrame frame = frames.next();
        String name = frame.getClassName();
        if (name.startsWith("java.util.concurrent.")) {
          if (frame.getMethodName().equals("<clinit>")) {
            return false; // The common pool is the program's, whoever needed it first.
          }
        } else if (frame.getDeclaringClass().getModule() != Locations.class.getModule()) {
          return name.startsWith("java.lang.VirtualThread")
              || name.startsWith("java.lang.Process")
              || name.startsWith("sun.nio.ch.Poller");
        }
      }
      return false;
    }
  }

  /** Loads and links what a search needs, so that this does not happen under the lock. */
  static void prepare() {
    WALKER.forEach(
        frame ->
            LogText.location(frame.getClassName(), frame.getMethodName(), frame.getLineNumber()));
    search(Carrier.current());
    calledByJvmService();
  }
}
