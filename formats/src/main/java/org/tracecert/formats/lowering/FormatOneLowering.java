package org.tracecert.formats.lowering;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.tracecert.certificates.litmus.Architecture;
import org.tracecert.certificates.litmus.Expression;
import org.tracecert.certificates.litmus.Instruction;
import org.tracecert.certificates.litmus.Instruction.Assign;
import org.tracecert.certificates.litmus.Instruction.Branch;
import org.tracecert.certificates.litmus.Instruction.Fence;
import org.tracecert.certificates.litmus.Instruction.Jump;
import org.tracecert.certificates.litmus.Instruction.Load;
import org.tracecert.certificates.litmus.Instruction.Ordering;
import org.tracecert.certificates.litmus.Instruction.Select;
import org.tracecert.certificates.litmus.Instruction.Store;
import org.tracecert.certificates.litmus.Instruction.StoreExclusive;
import org.tracecert.certificates.litmus.Instruction.Update;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusProblem.Location;
import org.tracecert.certificates.relational.CatModel;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.certificates.relational.ValueTerm.Operator;
import org.tracecert.formats.cat.CatReader;
import org.tracecert.formats.cat.ModelRequest;
import org.tracecert.formats.lowering.LoweringOptions.Detail;
import org.tracecert.formats.lowering.SourceProgram.Processor;
import org.tracecert.formats.lowering.SourceProgram.Variable;

/**
 * Restates a problem of format 1 as events under a built-in model. In that format each location is
 * one cell of 64 bits, which an access of either size reads or replaces.
 */
public final class FormatOneLowering {
  // No reader has given a register a name with a space.
  private static final String RESERVING_LOAD = "reserving load";
  private static final String RESERVED_ADDRESS = "reserved address";
  private static final String RESERVED_BITS = "reserved bits";

  private static final Map<String, CatModel> MODELS = new ConcurrentHashMap<>();

  private final ThreadRun run;

  private FormatOneLowering(ThreadRun run) {
    this.run = run;
  }

  /**
   * The same question about a well-formed problem.
   *
   * @throws TestTooLarge if the unrolled test passes a limit
   */
  public static RelationalProblem of(LitmusProblem problem) {
    boolean arm = problem.architecture() == Architecture.AARCH64;
    String architecture = arm ? "AArch64" : "X86";
    String name = problem.model().name().toLowerCase(Locale.ROOT);
    ModelRequest builtIn = new ModelRequest(name, null, List.of(), List.of(), List.of());
    CatModel model =
        MODELS.computeIfAbsent(
            name + architecture, unread -> CatReader.read(builtIn, architecture).model());
    // Elements of 32 bits lie closer than a cell is long, so the higher one must be found first.
    List<Variable> variables =
        problem.locations().stream()
            .sorted(Comparator.comparingLong(Location::address).reversed())
            .map(
                cell ->
                    new Variable(
                        cell.name(), cell.address(), false, Long.BYTES, List.of(cell.initial())))
            .toList();
    List<Processor> threads = problem.threads().stream().map(FormatOneLowering::thread).toList();
    LoweringOptions options = new LoweringOptions(model, Detail.ACCESSES, problem.unroll(), false);
    return TestLowering.ofWholeCells(new SourceProgram(variables, threads, arm), options)
        .problem(
            problem.name(),
            architecture,
            List.of(),
            problem.filter(),
            problem.quantifier(),
            problem.condition());
  }

  private static Processor thread(LitmusProblem.Processor thread) {
    List<CodeStep> code = new ArrayList<>();
    for (Instruction instruction : thread.code()) {
      List<Integer> targets = List.of();
      if (instruction instanceof Branch branch) {
        targets = List.of(branch.target());
      } else if (instruction instanceof Jump jump) {
        targets = List.of(jump.target());
      }
      code.add(
          new CodeStep(
              0,
              targets,
              !(instruction instanceof Jump),
              run -> new FormatOneLowering(run).perform(instruction)));
    }
    return new Processor(thread.registers(), code);
  }

  private void perform(Instruction instruction) {
    if (instruction instanceof Assign assign) {
      run.set(assign.register(), value(assign.value()));
    } else if (instruction instanceof Select select) {
      Word condition = value(select.condition());
      Word chosen =
          run.either(condition, () -> value(select.ifTrue()), () -> value(select.ifFalse()));
      run.set(select.register(), chosen.pickedBy(condition));
    } else if (instruction instanceof Branch branch) {
      run.branch(value(branch.condition()));
    } else if (instruction instanceof Jump) {
      run.jump(0);
    } else if (instruction instanceof Load load) {
      load(load);
    } else if (instruction instanceof Store store) {
      Word value = value(store.value()).low(store.bits());
      run.store(value(store.address()), Long.BYTES, value, tags(store.ordering(), false));
    } else if (instruction instanceof StoreExclusive store) {
      storeExclusive(store);
    } else if (instruction instanceof Update update) {
      Word address = value(update.address());
      Word read = run.load(address, Long.BYTES, "X");
      run.set(update.register(), read.low(update.bits()));
      run.pair(read, run.store(address, Long.BYTES, value(update.value()).low(update.bits()), "X"));
    } else {
      run.fence(((Fence) instruction).barrier().name().replace('_', '.'));
    }
  }

  private void load(Load load) {
    Word address = value(load.address());
    Word read = run.load(address, Long.BYTES, tags(load.ordering(), load.exclusive()));
    run.set(load.register(), read.low(load.bits()));
    if (load.exclusive()) {
      run.keep(RESERVING_LOAD, read);
      run.keep(RESERVED_ADDRESS, address.independent());
      run.keep(RESERVED_BITS, run.constant(load.bits()).independent());
    }
  }

  private void storeExclusive(StoreExclusive store) {
    Word reserved = run.recall(RESERVED_BITS).equalTo(run.constant(store.bits()));
    Word succeeds = run.either(reserved, run::choose, () -> run.constant(0));
    run.when(
        succeeds,
        () -> {
          Word address = value(store.address());
          Word target = run.recall(RESERVED_ADDRESS).alsoFrom(address);
          run.require(address.equalTo(target));
          Word value = value(store.value()).low(store.bits());
          run.pair(
              run.recall(RESERVING_LOAD),
              run.store(target, Long.BYTES, value, tags(store.ordering(), true)));
        },
        () -> {});
    run.keep(RESERVED_BITS, run.constant(0).independent());
    run.set(store.status(), succeeds.isZero().independent());
  }

  private static String[] tags(Ordering ordering, boolean exclusive) {
    List<String> tags = new ArrayList<>(exclusive ? List.of("X", "EX") : List.of());
    switch (ordering) {
      case ACQUIRE -> tags.add("A");
      case ACQUIRE_PC -> tags.add("Q");
      case RELEASE -> tags.add("L");
      case PLAIN -> {}
    }
    return tags.toArray(new String[0]);
  }

  private Word value(Expression expression) {
    if (expression instanceof Expression.Constant constant) {
      return run.constant(constant.value());
    } else if (expression instanceof Expression.Register register) {
      return run.get(register.name());
    }
    Expression.Binary binary = (Expression.Binary) expression;
    return value(binary.left())
        .apply(Operator.valueOf(binary.operator().name()), value(binary.right()));
  }
}
