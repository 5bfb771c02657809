package org.tracecert.formats.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tracecert.formats.Input;
import org.tracecert.formats.lowering.ThreadRun;
import org.tracecert.formats.lowering.Word;
import org.tracecert.formats.text.TextScanner;

/**
 * The functions, such as {@code __aarch64_cas4_acq}, that compilers call for an atomic operation on
 * ARMv8.0. Each runs one atomic instruction if the processor has those, and otherwise a loop of
 * exclusives. Both kinds of processor make executions. Only the loop's last round is run, since a
 * round whose store fails changes nothing.
 */
final class OutlineAtomics {
  static final String CONDITION =
      "the __aarch64_ helpers all use atomic instructions, or all use exclusives that succeed";

  private static final Pattern NAME =
      Pattern.compile(
          "__aarch64_(?<stem>cas|swp|ldadd|ldclr|ldeor|ldset)(?<bytes>[1248]|(?<=cas)16)"
              + "_(?<order>relax|acq|rel|acq_rel|sync)");

  private static final Map<String, String> OPERATIONS =
      Map.of("LDADD", "ADD", "LDCLR", "BIC", "LDEOR", "EOR", "LDSET", "ORR");

  private final ArmOperands call;
  private final String stem;
  private final int bytes;
  private final String order;

  private OutlineAtomics(ArmOperands call, Matcher name) {
    this.call = call;
    this.stem = name.group("stem").toUpperCase(Locale.ROOT);
    this.bytes = Integer.parseInt(name.group("bytes"));
    this.order = name.group("order");
  }

  /** Reads the target of a {@code BL}, and refuses any other function. */
  static Meaning read(ArmOperands call) {
    String function = LitmusSyntax.seesName(call.in) ? call.in.word("a function") : "";
    Matcher name = NAME.matcher(function);
    if (!name.matches()) {
      throw call.error(ArmInstructions.NO_CALLS);
    }
    call.spell(function);
    call.scope.noteHelperCall();
    return new OutlineAtomics(call, name).meaning();
  }

  private Meaning meaning() {
    String pointer = !stem.equals("CAS") ? "X1" : bytes == 16 ? "X4" : "X2";
    call.requirePointer(call.start, List.of(register(pointer)));
    call.sets(register(bytes < 8 ? "W0" : "X0"));
    if (bytes == 16) {
      call.sets(register("X1"));
    }
    Meaning atomic = code(atomicInstruction());
    Meaning exclusives = stem.equals("CAS") ? compareAndSwap() : update();
    Meaning barrier = order.equals("sync") ? code("DMB ISH") : Meaning.NOTHING;
    // No label has this address, so a return that does not restore the link register is refused.
    Meaning link = code("MOV X30,#-4");
    return run -> {
      run.when(
          run.choiceOfProcessor(),
          () -> atomic.accept(run),
          () -> exclusives.andThen(barrier).accept(run));
      link.accept(run);
    };
  }

  private String atomicInstruction() {
    boolean sync = order.equals("sync");
    String suffix = (sync ? "A" : acquire()) + release() + size();
    if (bytes == 16) {
      return "CASP" + suffix + " X0,X1,X2,X3,[X4]";
    }
    return stem + suffix + (stem.equals("CAS") ? " ?0,?1,[X2]" : " ?0,?0,[X1]");
  }

  private Meaning update() {
    String operation = OPERATIONS.get(stem);
    Meaning start =
        code(
            "MOV ?16,?0",
            "LD" + acquire() + "XR" + size() + " ?0,[X1]",
            operation == null ? "MOV ?17,?16" : operation + " ?17,?0,?16");
    return start.andThen(store("XR" + size() + " W15,?17,[X1]"))::accept;
  }

  private Meaning compareAndSwap() {
    String load = "LD" + acquire();
    Meaning compare =
        bytes == 16
            ? code(
                "MOV X16,X0",
                "MOV X17,X1",
                load + "XP X0,X1,[X4]",
                "CMP X0,X16",
                "CCMP X1,X17,#0,EQ")
            : code(
                bytes < 4 ? "UXT" + size() + " W16,W0" : "MOV ?16,?0",
                load + "XR" + size() + " ?0,[X2]",
                "CMP ?0,?16");
    Meaning store = store(bytes == 16 ? "XP W15,X2,X3,[X4]" : "XR" + size() + " W15,?1,[X2]");
    Function<ThreadRun, Word> isEqual = ArmFlags.condition("EQ", call);
    return run -> {
      compare.accept(run);
      run.nextInstruction(call.start);
      Word equal = isEqual.apply(run);
      run.branch(run.constant(0).alsoFrom(equal));
      run.when(equal, () -> store.accept(run), () -> {});
    };
  }

  private Meaning store(String rest) {
    Meaning attempt = code("ST" + release() + rest);
    return run -> {
      attempt.accept(run);
      run.nextInstruction(call.start);
      run.require(run.get("X15").isZero());
    };
  }

  private String acquire() {
    return order.startsWith("acq") ? "A" : "";
  }

  /** A swap for the {@code __sync} built-ins only takes a lock, and so is no release. */
  private String release() {
    return order.endsWith("rel") || (order.equals("sync") && !stem.equals("SWP")) ? "L" : "";
  }

  private String size() {
    return bytes == 1 ? "B" : bytes == 2 ? "H" : "";
  }

  /** The meaning of instructions in a row. A question mark stands for W or X, by the size. */
  private Meaning code(String... lines) {
    List<Meaning> meanings = new ArrayList<>();
    for (String line : lines) {
      Input text = Input.ofText("helper", line.replace('?', bytes < 8 ? 'W' : 'X'));
      ThreadScope scope =
          new ThreadScope(text, Dialect.AARCH64, call.scope.memory, call.scope.thread, Map.of());
      meanings.add(
          Dialect.AARCH64
              .instruction(new TextScanner(text, LitmusSyntax.LEXICON), scope)
              .meaning());
    }
    return run -> {
      for (Meaning meaning : meanings) {
        run.nextInstruction(call.start);
        meaning.accept(run);
      }
    };
  }

  private static MachineRegister register(String spelling) {
    return Objects.requireNonNull(Dialect.AARCH64.register(spelling));
  }
}
