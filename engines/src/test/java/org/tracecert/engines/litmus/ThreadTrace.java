package org.tracecert.engines.litmus;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.Architecture;
import org.tracecert.certificates.litmus.Expression;
import org.tracecert.certificates.litmus.Expression.Binary;
import org.tracecert.certificates.litmus.Expression.Constant;
import org.tracecert.certificates.litmus.Expression.Operator;
import org.tracecert.certificates.litmus.Expression.Register;
import org.tracecert.certificates.litmus.Instruction;
import org.tracecert.certificates.litmus.Instruction.Assign;
import org.tracecert.certificates.litmus.Instruction.Branch;
import org.tracecert.certificates.litmus.Instruction.Fence;
import org.tracecert.certificates.litmus.Instruction.Jump;
import org.tracecert.certificates.litmus.Instruction.Load;
import org.tracecert.certificates.litmus.Instruction.Select;
import org.tracecert.certificates.litmus.Instruction.Store;
import org.tracecert.certificates.litmus.Instruction.StoreExclusive;
import org.tracecert.certificates.litmus.Instruction.Update;
import org.tracecert.certificates.litmus.LitmusProblem;

/**
 * A concrete run of one thread with guessed reads, with herd's events for registers and branches.
 */
final class ThreadTrace {

  enum Sort {
    READ,
    WRITE,
    READ_ADDRESS,
    READ_DATA,
    WRITE_REGISTER,
    BRANCH,
    PREDICATE,
    FENCE
  }

  /** The lists give the sources of iico_data or rf-reg, and of iico_ctrl. */
  record Effect(
      Sort sort,
      int instance,
      List<Integer> data,
      List<Integer> control,
      long address,
      long value,
      Instruction instruction,
      int pair) {

    boolean isAccess() {
      return sort == Sort.READ || sort == Sort.WRITE;
    }
  }

  private static final int MAX_TRACES = 300;

  final List<Effect> effects = new ArrayList<>();
  final Map<String, Long> registers;

  /** Whether it stopped at an address of no location. */
  boolean strays;

  private final Map<String, Integer> writers = new HashMap<>();
  private final Set<String> fixed;
  private final Map<Integer, Integer> rounds = new HashMap<>();
  private final LitmusProblem problem;
  private final Map<Long, Set<Long>> domain;
  private final Iterator<Long> guesses;
  private Instruction instruction = new Jump(0);
  private @Nullable Collection<Long> wanted;
  private boolean cut;
  private int reservation = -1;
  private int instance;
  private int next;

  private ThreadTrace(
      LitmusProblem problem, int t, Map<Long, Set<Long>> domain, List<Long> guesses) {
    this.problem = problem;
    this.domain = domain;
    this.guesses = guesses.iterator();
    this.registers = new HashMap<>(problem.threads().get(t).registers());
    this.fixed = new HashSet<>(registers.keySet());
  }

  /**
   * All traces whose reads take values from the domain of their address, less the cut ones. A
   * property discards a test with too many.
   */
  static List<ThreadTrace> all(LitmusProblem problem, int t, Map<Long, Set<Long>> domain) {
    List<ThreadTrace> traces = new ArrayList<>();
    Deque<List<Long>> todo = new ArrayDeque<>(List.of(List.of()));
    List<Instruction> code = problem.threads().get(t).code();
    while (!todo.isEmpty()) {
      assumeTrue(traces.size() <= MAX_TRACES, "too large for brute force");
      List<Long> guesses = todo.pop();
      ThreadTrace trace = new ThreadTrace(problem, t, domain, guesses);
      while (trace.next < code.size() && trace.wanted == null && !trace.cut && !trace.strays) {
        trace.execute(code.get(trace.next++));
      }
      if (trace.wanted != null) {
        trace.wanted.forEach(
            v -> todo.push(Stream.concat(guesses.stream(), Stream.of(v)).toList()));
      } else if (!trace.cut) {
        traces.add(trace);
      }
    }
    return traces;
  }

  private long guess(Collection<Long> options) {
    wanted = guesses.hasNext() ? null : options;
    return guesses.hasNext() ? guesses.next() : 0;
  }

  private void execute(Instruction current) {
    instruction = current;
    instance++;
    if (current instanceof Assign i) {
      boolean constant = fixed.containsAll(names(i.value()));
      set(i.register(), value(i.value()), uses(i.value(), Sort.READ_ADDRESS));
      fixed.addAll(constant ? Set.of(i.register()) : Set.of());
    } else if (current instanceof Select i) {
      int predicate = add(Sort.PREDICATE, uses(i.condition(), Sort.READ_ADDRESS), List.of());
      Expression chosen = value(i.condition()) != 0 ? i.ifTrue() : i.ifFalse();
      int result = add(Sort.WRITE_REGISTER, uses(chosen, Sort.READ_DATA), List.of(predicate));
      bind(i.register(), value(chosen), result);
    } else if (current instanceof Branch i) {
      add(Sort.BRANCH, uses(i.condition(), Sort.READ_ADDRESS), List.of());
      boolean arm = problem.architecture() == Architecture.AARCH64;
      if (value(i.condition()) != 0) {
        jump(i.target(), !(arm && fixed.containsAll(names(i.condition()))));
      }
    } else if (current instanceof Jump i) {
      jump(i.target(), true);
    } else if (current instanceof Fence) {
      add(Sort.FENCE, List.of(), List.of());
    } else {
      access(current);
    }
  }

  private void access(Instruction current) {
    if (current instanceof Load i) {
      int read = read(i.register(), i.address(), i.bits());
      reservation = i.exclusive() ? read : reservation;
    } else if (current instanceof Store i) {
      write(i.address(), value(i.address()), i.value(), i.bits(), -1);
    } else if (current instanceof Update i) {
      long address = value(i.address());
      write(i.address(), address, i.value(), i.bits(), read(i.register(), i.address(), i.bits()));
    } else if (current instanceof StoreExclusive i) {
      boolean may =
          reservation >= 0
              && effects.get(reservation).address() == value(i.address())
              && ((Load) effects.get(reservation).instruction()).bits() == i.bits();
      long status = may ? guess(List.of(0L, 1L)) : 1;
      if (status == 0) {
        write(i.address(), value(i.address()), i.value(), i.bits(), reservation);
      }
      reservation = -1;
      set(i.status(), status, List.of());
    }
  }

  private void jump(int target, boolean counts) {
    cut = counts && target < next && rounds.merge(target, 1, Integer::sum) > problem.unroll();
    next = target;
  }

  private int read(String register, Expression pointer, int bits) {
    long address = value(pointer);
    if (!domain.containsKey(address)) {
      strays = true;
      return -1;
    }
    long value = guess(domain.get(address).stream().map(v -> fit(v, bits)).distinct().toList());
    List<Integer> from = uses(pointer, Sort.READ_ADDRESS);
    effects.add(new Effect(Sort.READ, instance, from, List.of(), address, value, instruction, -1));
    int read = effects.size() - 1;
    set(register, value, List.of(read));
    return read;
  }

  private void write(Expression pointer, long address, Expression data, int bits, int pair) {
    strays |= !domain.containsKey(address);
    if (!strays) {
      List<Integer> from = uses(pointer, Sort.READ_ADDRESS);
      from.addAll(uses(data, Sort.READ_DATA));
      long value = fit(value(data), bits);
      effects.add(
          new Effect(Sort.WRITE, instance, from, List.of(), address, value, instruction, pair));
    }
  }

  static long fit(long value, int bits) {
    return bits == 32 ? value & 0xFFFF_FFFFL : value;
  }

  private void set(String register, long value, List<Integer> from) {
    bind(register, value, add(Sort.WRITE_REGISTER, from, List.of()));
  }

  private void bind(String register, long value, int writer) {
    registers.put(register, value);
    writers.put(register, writer);
    fixed.remove(register);
  }

  private int add(Sort sort, List<Integer> data, List<Integer> control) {
    effects.add(new Effect(sort, instance, data, control, 0, 0, instruction, -1));
    return effects.size() - 1;
  }

  private List<Integer> uses(Expression expression, Sort sort) {
    List<Integer> reads = new ArrayList<>();
    for (String name : names(expression)) {
      reads.add(add(sort, Stream.ofNullable(writers.get(name)).toList(), List.of()));
    }
    return reads;
  }

  private static Set<String> names(Expression expression) {
    Set<String> names = new TreeSet<>();
    if (expression instanceof Register register) {
      names.add(register.name());
    } else if (expression instanceof Binary binary) {
      names.addAll(names(binary.left()));
      names.addAll(names(binary.right()));
    }
    return names;
  }

  private long value(Expression expression) {
    if (!(expression instanceof Binary binary)) {
      return expression instanceof Constant constant
          ? constant.value()
          : registers.getOrDefault(((Register) expression).name(), 0L);
    }
    long x = value(binary.left());
    long y = value(binary.right());
    long[] byOperator = {x + y, x - y, x * y, x & y, x | y, x ^ y, x == y ? 1 : 0, x < y ? 1 : 0};
    return byOperator[List.of(Operator.values()).indexOf(binary.operator())];
  }
}
