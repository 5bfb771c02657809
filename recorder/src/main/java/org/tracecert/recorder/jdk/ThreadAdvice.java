package org.tracecert.recorder.jdk;

import static org.tracecert.recorder.jdk.JdkRule.Point.ENTRY;
import static org.tracecert.recorder.jdk.JdkRule.Point.RETURN;
import static org.tracecert.recorder.jdk.JdkRule.around;
import static org.tracecert.recorder.jdk.JdkRule.method;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.runtime.Advice;
import org.tracecert.recorder.runtime.Carrier;
import org.tracecert.recorder.runtime.ClassSelection;
import org.tracecert.recorder.runtime.Identity;
import org.tracecert.recorder.runtime.JdkCall;
import org.tracecert.recorder.runtime.OrderToken;
import org.tracecert.recorder.runtime.Session;
import org.tracecert.recorder.runtime.Strand;
import org.tracecert.recorder.runtime.WeakTable;

/** The start and end of threads and of the JVM, and state that belongs to a thread. */
enum ThreadAdvice implements Advice {
  START {
    @Override
    public void before(JdkCall call) {
      Thread thread = (Thread) call.receiver();
      Carrier known = Carrier.of(thread);
      if (known != null) {
        startHook(call, known);
      } else if (call.isDirectlyIn(ADD_WORKER) || isService(thread)) {
        Carrier.register(thread, forkWorker(call)).worker = true;
      } else if (!thread.isAlive()) {
        Carrier.register(thread, call.strand().fork(call.location()));
      }
    }
  },

  /** A method that starts a thread for the JDK's own purposes. */
  ADD_WORKER {
    @Override
    public void before(JdkCall call) {
      call.state = call.strand().events();
    }
  },

  /** {@code join}, and the other ways to see that a thread has ended. */
  JOIN {
    @Override
    public boolean concerns(@Nullable Object self, @Nullable Object first) {
      return Carrier.of(self) != null;
    }

    @Override
    public void after(JdkCall call) {
      Thread thread = (Thread) call.receiver();
      boolean sawEnd =
          switch (call.method()) {
            case "isAlive" -> !call.succeeded();
            case "getState" -> call.result == Thread.State.TERMINATED;
            default -> call.succeeded();
          };
      Carrier ended = Carrier.of(thread);
      // Only a thread that has ended has no group. Both methods are final.
      if (sawEnd
          && ended != null
          && !call.isDirectlyIn(JOIN)
          && !call.isDirectlyIn(RUN_HOOKS)
          && !thread.isAlive()
          && thread.getThreadGroup() == null) {
        call.strand().join(ended.own, call.location());
        UNJOINED.remove(ended.own.name);
      }
    }
  },

  EXIT {
    @Override
    public void before(JdkCall call) {
      Strand strand = call.carrier.own;
      if (!Thread.currentThread().isDaemon()
          && strand.events() > 0
          && UNJOINED.size() < MOST_UNJOINED) {
        UNJOINED.put(strand.name, strand);
      }
    }
  },

  /** A shutdown hook is forked where it is added, since the JVM starts them in no fixed order. */
  ADD_HOOK {
    @Override
    public void before(JdkCall call) {
      if (call.first instanceof Thread hook
          && Carrier.of(hook) == null
          && !isService(hook)
          && !hook.isAlive()) {
        HOOKS.put(Carrier.register(hook, call.strand().fork(call.location())), true);
      }
    }
  },

  /** Hooks run after the thread that called {@code exit}, or else after all threads but daemons. */
  RUN_HOOKS {
    @Override
    public void before(JdkCall call) {
      Strand strand = call.strand();
      if (strand.events() == 0) {
        call.state = new Exit(null, new ArrayList<>(UNJOINED.values()));
      } else if (!HOOKS.values().isEmpty()) {
        call.state = new Exit(strand.release("", "exit", call.location()), List.of());
      }
    }
  },

  HALT {
    @Override
    public void before(JdkCall call) {
      Session.finish();
    }
  },

  THREAD_LOCAL {
    @Override
    public boolean concerns(@Nullable Object self, @Nullable Object first) {
      return Identity.find(self) != null;
    }

    @Override
    public void before(JdkCall call) {
      if (call.method().equals("remove")) {
        call.carrier.dropConfined(call.receiver());
      } else {
        call.carrier.useConfined(
            call.receiver(), leadsToRecordedState(call.first), call.location());
      }
    }
  };

  private static final int MOST_UNJOINED = 1 << 16;
  private static final WeakTable<Boolean> HOOKS = new WeakTable<>();
  private static final Map<String, Strand> UNJOINED = new TreeMap<>();

  private record Exit(@Nullable OrderToken call, List<Strand> ended) {}

  static void addRules(JdkRules rules) {
    rules.add(
        "java/lang/Thread",
        method(ENTRY, "start", START),
        around("join isAlive getState", JOIN),
        method(ENTRY, "exit", EXIT));
    rules.add("java/lang/VirtualThread", method(ENTRY, "start", START).ending(";)V"));
    rules.add(JdkRules.CONCURRENT + "ThreadPoolExecutor", around("addWorker", ADD_WORKER));
    rules.add(JdkRules.CONCURRENT + "ForkJoinPool", around("createWorker", ADD_WORKER));
    rules.add("jdk/internal/misc/Signal", around("dispatch", ADD_WORKER));
    rules.add("sun/nio/ch/Poller$Pollers", around("start", ADD_WORKER));
    rules.add(
        "java/lang/ApplicationShutdownHooks",
        method(ENTRY, "add", ADD_HOOK),
        around("runHooks", RUN_HOOKS));
    rules.add("java/lang/Shutdown", method(ENTRY, "halt", HALT), method(RETURN, "shutdown", HALT));
    rules.add("java/lang/ThreadLocal", method(RETURN, "get set remove", THREAD_LOCAL).onlyPublic());
  }

  @Override
  public boolean concerns(@Nullable Object self, @Nullable Object first) {
    return self == null || !Carrier.isScheduler(self);
  }

  /** Whether the thread is of one of the JDK's own kinds, such as a timer's. */
  private static boolean isService(Thread thread) {
    return thread.getClass() != Thread.class
        && ClassSelection.isJdk(thread.getClass())
        && !Carrier.isVirtual(thread);
  }

  private static Strand forkWorker(JdkCall call) {
    Strand starter = call.strand();
    if (call.outer != null
        && call.outer.state instanceof Long before
        && before != starter.events()) {
      // A thread factory of the program has run, and the worker may read what it wrote.
      return starter.forkWorker(call.location(), null);
    }
    JdkCall submission = call.within(TaskAdvice.SUBMIT);
    Strand sponsor =
        submission != null && submission.state instanceof PoolTask task ? task.strand() : starter;
    return starter.forkWorker(sponsor.origin, sponsor);
  }

  private static void startHook(JdkCall call, Carrier hook) {
    if (HOOKS.get(hook) == null) {
      return; // The thread was started before, and this call will throw.
    }
    HOOKS.put(hook, null);
    if (call.outer != null && call.outer.state instanceof Exit exit) {
      hook.own.acquire(exit.call(), hook.own.origin);
      for (Strand ended : exit.ended()) {
        hook.own.join(ended, hook.own.origin);
      }
    } else {
      hook.own.follow(call.strand(), hook.own.origin);
    }
  }

  private static boolean leadsToRecordedState(@Nullable Object value) {
    return value != null
        && (value.getClass().isArray()
            || !ClassSelection.isJdk(value.getClass())
            || value instanceof Collection
            || value instanceof Map
            || value instanceof Optional
            || value instanceof java.lang.ref.Reference);
  }
}
