package org.tracecert.formats.programs;

import java.math.BigInteger;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.formats.Input;

/** Reads a While program, as it is written or as the problem of {@code run}. */
public final class WhileReader {

  /** The most statements in a program. */
  public static final int MAX_STATEMENTS = 10_000;

  /** A certificate keeps a set of threads in one value. */
  private static final int MAX_ARM_THREADS = 1000;

  private WhileReader() {}

  /**
   * Reads a program of loads and stores: a thread computes in its own registers, and shared memory
   * occurs only as the value of a load, the target of a store and the location of an atomic
   * operation. Errors name the model.
   */
  public static WhileSource loadsAndStores(Input input, String model) {
    return new WhileParser(input, model).parse(Map.of(), name -> {});
  }

  /** Reads a program whose variables start as it declares, or else at 0. */
  public static ProgramProblem read(Input input, ReorderingModel model) {
    return read(input, model, Map.of(), name -> {});
  }

  /**
   * Reads a program with initial values. A name that the program does not use becomes a variable
   * too, and is passed to {@code unusedName}.
   */
  public static ProgramProblem read(
      Input input,
      ReorderingModel model,
      Map<String, BigInteger> initial,
      Consumer<String> unusedName) {
    String strictModel = model.hasLoadsAndStores() ? model.name().toLowerCase(Locale.ROOT) : null;
    WhileSource source = new WhileParser(input, strictModel).parse(initial, unusedName);
    if (model == ReorderingModel.ARMV8 && source.threads().size() > MAX_ARM_THREADS) {
      throw input.errorAt(
          source.threads().get(MAX_ARM_THREADS).span().start(),
          "under armv8 the limit is " + MAX_ARM_THREADS + " threads");
    }
    return new WhileLowering(source, model).problem();
  }

  /**
   * Reads a program that runs under the user's relation in a {@code .rel} file. As under the model
   * {@code while}, a weak fence is a full one.
   */
  public static ProgramProblem read(
      Input input, Input relation, Map<String, BigInteger> initial, Consumer<String> unusedName) {
    WhileParser parser = new WhileParser(input, null);
    WhileSource source = parser.parse(initial, unusedName);
    WhileLowering lowering = new WhileLowering(source, ReorderingModel.WHILE);
    ProgramProblem plain = lowering.problem();
    InstructionLetters letters =
        new InstructionLetters(source, parser.hasRegisters(), plain, lowering.origins());
    return plain.under(new ProgramRelation(relation, plain, letters).pairs());
  }
}
