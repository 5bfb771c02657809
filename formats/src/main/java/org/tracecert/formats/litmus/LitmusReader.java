package org.tracecert.formats.litmus;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusProblem.Condition;
import org.tracecert.certificates.litmus.LitmusProblem.Processor;
import org.tracecert.certificates.litmus.LitmusProblem.Quantifier;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.formats.Input;
import org.tracecert.formats.text.TextScanner;

/** Reads herd's litmus format, for AArch64, X86 and X86_64. */
public final class LitmusReader {

  /** herd7's bound on loops. */
  public static final int DEFAULT_UNROLL = 2;

  private static final int MAX_CHARACTERS = 1_000_000;
  private static final int MAX_THREADS = 64;
  private static final List<String> AFTER_CODE =
      List.of("exists", "forall", "locations", "filter", "final");

  private final Input input;
  private final TextScanner in;
  private final Header header;
  private final Dialect dialect;
  private final Memory memory;
  private final InitialState initial;
  private final List<ThreadCode> threads = new ArrayList<>();
  private boolean namesDomain;

  private LitmusReader(Input input) {
    if (input.text().length() > MAX_CHARACTERS) {
      throw input.errorAt(
          MAX_CHARACTERS, "the test passes the limit of " + MAX_CHARACTERS + " characters");
    }
    this.input = input;
    this.in = new TextScanner(input, LitmusSyntax.LEXICON);
    this.header = Header.read(input);
    this.dialect = header.supportedDialect(in);
    this.memory = new Memory(in);
    this.initial = new InitialState(in, dialect, memory);
  }

  /** Reads a test under its architecture's own model. */
  public static LitmusFile read(Input input) {
    return read(input, null, DEFAULT_UNROLL);
  }

  /**
   * Reads a test under a model, or with null under its architecture's own. Its {@code Unroll} line,
   * if any, overrides {@code unroll}.
   */
  public static LitmusFile read(Input input, @Nullable Model model, int unroll) {
    return new LitmusReader(input).read(model, unroll);
  }

  private LitmusFile read(@Nullable Model chosen, int unroll) {
    Model model = suitable(chosen == null ? dialect.defaultModel : chosen);
    int bound = header.readRest(in, input.text(), unroll);
    initial.read();
    readCode();
    initial.requireThreads(threads.size());
    List<Processor> processors = new ArrayList<>();
    List<IntList> offsets = new ArrayList<>();
    for (int t = 0; t < threads.size(); t++) {
      offsets.add(new IntArrayList());
      processors.add(new Processor(initial.registers(t), threads.get(t).finish(offsets.get(t))));
    }
    ConditionReader conditions = conditionReader();
    if (in.acceptWord("locations")) {
      conditions.readLocations();
    }
    Condition filter = in.acceptWord("filter") ? conditionReader().read() : ConditionReader.TRUE;
    boolean absent = atEnd();
    Quantifier quantifier = absent ? Quantifier.FORALL : readQuantifier();
    Condition condition =
        absent ? conditions.finish(ConditionReader.TRUE.proposition()) : conditions.read();
    readEnd();
    LitmusProblem problem =
        new LitmusProblem(
            header.name(),
            dialect.architecture,
            model,
            bound,
            memory.locations(),
            processors,
            filter,
            quantifier,
            condition);
    return new LitmusFile(problem, input, offsets, namesDomain);
  }

  /** The test's name alone, which even a test for another architecture has. */
  public static String name(Input input) {
    return Header.read(input).name();
  }

  private Model suitable(Model model) {
    boolean arm = dialect == Dialect.AARCH64;
    if (model != Model.SC && arm != (model == Model.ARMV8)) {
      throw in.error(
          header.start(),
          "%s is no model of %s; use %s"
              .formatted(
                  model.name().toLowerCase(Locale.ROOT),
                  header.dialect(),
                  arm ? "armv8 or sc" : "tso, pso or sc"));
    }
    return model;
  }

  private ConditionReader conditionReader() {
    return new ConditionReader(in, dialect, memory, initial, threads.size());
  }

  private void readCode() {
    List<Runnable> readers = new ArrayList<>();
    do {
      if (threads.size() == MAX_THREADS) {
        throw in.error(in.offset(), "the test passes the limit of " + MAX_THREADS + " threads");
      } else if (!in.acceptWord("P" + threads.size())) {
        throw in.expected("P" + threads.size());
      }
      ThreadCode code = new ThreadCode(in);
      threads.add(code);
      readers.add(
          dialect == Dialect.AARCH64
              ? new ArmReader(in, code, () -> namesDomain = true)::instruction
              : new X86Reader(in, dialect, memory, code)::instruction);
    } while (in.accept('|'));
    in.expect(';');
    while (!isPastCode()) {
      for (int t = 0; t < threads.size(); t++) {
        readCell(threads.get(t), readers.get(t));
        in.expect(t + 1 < threads.size() ? '|' : ';');
      }
    }
  }

  private void readCell(ThreadCode code, Runnable reader) {
    code.begin();
    while (LitmusSyntax.seesPrefix(in)) {
      code.label(in.word("a label"));
      in.expect(':');
      code.begin();
    }
    if (in.peek() != '|' && in.peek() != ';') {
      code.mark();
      reader.run();
    }
  }

  private boolean isPastCode() {
    for (String keyword : AFTER_CODE) {
      if (in.seesWord(keyword) && !LitmusSyntax.seesPrefix(in)) {
        return true;
      }
    }
    return atEnd() || in.peek() == '~' || in.peek() == '(';
  }

  private Quantifier readQuantifier() {
    if (in.acceptWord("forall")) {
      return Quantifier.FORALL;
    }
    boolean negated = in.accept('~') || in.acceptWord("not");
    if (in.acceptWord("exists") || (!negated && (in.acceptWord("final") || in.peek() == '('))) {
      return negated ? Quantifier.NOT_EXISTS : Quantifier.EXISTS;
    }
    throw in.expected("exists, ~exists or forall");
  }

  /** Old tests end with what other models should answer, and with directions for pictures. */
  private void readEnd() {
    in.accept(';');
    if (in.acceptWord("with")) {
      while (LitmusSyntax.seesPrefix(in)) {
        in.word("a model");
        in.expect(':');
        readQuantifier();
        in.accept(';');
      }
    }
    while (in.sees("<<")) {
      int close = input.text().indexOf(">>", in.offset());
      if (close < 0) {
        throw in.error(in.offset(), "this << has no >>");
      }
      in.moveTo(close + 2);
    }
    if (!in.atEnd()) {
      throw in.expected("the end of the test");
    }
  }

  private boolean atEnd() {
    return in.atEnd() || in.sees("<<");
  }
}
