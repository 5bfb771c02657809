package org.tracecert.formats.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.c.CMacros;
import org.tracecert.formats.lowering.LoweringOptions;
import org.tracecert.formats.lowering.SourceProgram;
import org.tracecert.formats.lowering.SourceProgram.Processor;
import org.tracecert.formats.lowering.TestLowering;
import org.tracecert.formats.text.TextScanner;

/** A litmus test as its file has it, before a model is chosen. One thread may use it at a time. */
public final class LitmusTest {

  private static final int MAX_CHARACTERS = 1_000_000;

  final Input input;
  final TextScanner in;
  final Header header;
  final Dialect dialect;
  final HeaderKeys keys;
  final Memory memory;
  final InitialState initial;
  final TestCode code;
  final FinalPart end;

  private final TestHash hash = new TestHash();

  /** Reads the test. */
  LitmusTest(Input input) {
    if (input.text().length() > MAX_CHARACTERS) {
      throw input.errorAt(
          MAX_CHARACTERS, "the test passes the limit of " + MAX_CHARACTERS + " characters");
    }
    this.input = input;
    this.in = new TextScanner(input, LitmusSyntax.LEXICON);
    this.header = Header.read(input);
    this.dialect = header.supportedDialect(in);
    this.keys = HeaderKeys.read(input, in, header.end());
    this.memory = new Memory(in);
    this.initial = new InitialState(input, in, dialect, memory, hash);
    this.code =
        dialect == Dialect.C
            ? CFunctions.read(input, in, memory, initial)
            : new CodeColumns(input, in, dialect, memory, initial);
    initial.requireThreads(code.threads());
    ConditionPlaces places = new ConditionPlaces(input, in, dialect, memory, initial, code);
    this.end =
        FinalPart.read(
            in,
            new ConditionReader(in, places, hash::show),
            new ConditionReader(in, places, name -> {}));
    initial.warnOfUnreachableValues();
  }

  public String name() {
    return header.name();
  }

  /** The first word of the test, such as {@code AArch64}. */
  public String architecture() {
    return dialect.word;
  }

  /** The name of the architecture's own built-in model. */
  public String defaultModel() {
    return dialect.defaultModel;
  }

  /** The variants that its {@code Variant} line asks for. */
  public List<String> variants() {
    return keys.variants();
  }

  /** The bound on loops: that of the test's {@code Unroll} line, or else the given one. */
  public int unroll(int otherwise) {
    return keys.unroll(otherwise);
  }

  /** What herd7 prints after {@code Hash=}. */
  public String hash() {
    return keys.hash(hash, code);
  }

  /** An error at the test's first line. */
  public InputException error(String cause) {
    return input.errorAt(header.start(), cause);
  }

  /** Warns of each {@code NSH} barrier, for a model under which it orders nothing. */
  public void warnOfNonShareableBarriers() {
    for (int t = 0; t < code.threads() && code instanceof CodeColumns columns; t++) {
      for (SourceInstruction instruction : columns.instructions(t)) {
        if (ArmInstructions.isNonShareableBarrier(instruction)) {
          input.warnAt(
              instruction.offset(),
              "an NSH barrier orders nothing in Arm's model of herdtools7 7.58;"
                  + " Arm has since made it order like SY");
        }
      }
    }
  }

  /** The test as events, without macros. */
  public LoweredTest lower(LoweringOptions options) {
    return lower(options, CMacros.NONE, false);
  }

  /**
   * The test as events. Its own {@code Unroll} and {@code Variant} lines override the options.
   *
   * @param macros what the calls of a C test stand for
   * @param lkmmv2 whether that variant is set, which changes the events of Linux's atomics
   * @throws TestTooLarge if the unrolled test passes a limit
   */
  public LoweredTest lower(LoweringOptions options, CMacros macros, boolean lkmmv2) {
    List<String> conditions = new ArrayList<>();
    TestCode expanded = code;
    if (code instanceof CFunctions functions) {
      boolean tagsAtomics = lkmmv2 || variants().contains("lkmmv2");
      expanded = functions.with(macros, tagsAtomics, options.modelNames());
      conditions.add(CFunctions.CONDITION);
    } else if (code instanceof CodeColumns columns && columns.callsHelpers()) {
      conditions.add(OutlineAtomics.CONDITION);
    }
    List<Processor> threads = new ArrayList<>();
    for (int t = 0; t < code.threads(); t++) {
      Map<String, Long> registers = initial.registers(t);
      registers.putAll(memory.stackPointer(t));
      threads.add(new Processor(registers, expanded.steps(t)));
    }
    boolean mixed = options.mixed() || variants().contains("mixed");
    TestLowering lowering =
        TestLowering.of(
            new SourceProgram(memory.variables(), threads, dialect == Dialect.AARCH64),
            new LoweringOptions(
                options.model(), options.detail(), unroll(options.unroll()), mixed));
    if (lowering.isMixed() && dialect == Dialect.PPC) {
      conditions.add("memory is little-endian");
    }
    RelationalProblem problem =
        lowering.problem(
            name(), architecture(), conditions, end.filter(), end.quantifier(), end.condition());
    return new LoweredTest(problem, input, lowering.exclusionOffsets(), lowering.isMixed());
  }

  /**
   * The test in the small instruction set of the operational engine, under a model or with null
   * under its architecture's own. It is empty if either lies outside what that engine takes.
   */
  public Optional<LitmusFile> basicForm(@Nullable Model model, int unroll) {
    try {
      return Optional.of(BasicForm.of(this, model, unroll));
    } catch (InputException outside) {
      return Optional.empty();
    }
  }
}
