package org.tracecert.formats.litmus;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.formats.InputException;
import org.tracecert.formats.lowering.ThreadRun;
import org.tracecert.formats.lowering.Word;
import org.tracecert.formats.text.TextScanner;

/**
 * Reads the operands of one instruction from left to right. Each architecture adds its own kinds.
 *
 * <p>Whatever is read is also spelled as herd7 prints it, since a test's hash is taken of that
 * text. An instruction is spelled as its mnemonic and its operands, unless {@link #spellAs} says
 * otherwise.
 */
abstract class Operands {

  final TextScanner in;
  final ThreadScope scope;

  /** Where the instruction stands in the file. */
  final int start;

  private final List<String> spelled = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();
  private final List<MachineRegister> written = new ArrayList<>();
  private String mnemonic = "";
  private @Nullable String pattern;
  private @Nullable String half;
  private boolean begun;
  private boolean fallsThrough = true;

  Operands(TextScanner in, ThreadScope scope) {
    this.in = in;
    this.scope = scope;
    this.start = in.offset();
  }

  /** Reads the mnemonic, in the case in which herd7 prints this architecture's. */
  final String mnemonic() {
    String word = LitmusSyntax.name(in, "an instruction");
    boolean capitals = scope.dialect == Dialect.AARCH64 || scope.dialect == Dialect.X86;
    mnemonic = capitals ? word.toUpperCase(Locale.ROOT) : word.toLowerCase(Locale.ROOT);
    return mnemonic;
  }

  /** Whether another operand comes next. */
  final boolean hasNext() {
    return begun
        ? in.peek() == ','
        : !in.atEnd() && in.peek() != '|' && in.peek() != ';' && !FinalPart.comesNext(in);
  }

  /** Moves to the next operand, and gives its offset. */
  final int next() {
    if (begun) {
      in.expect(',');
    }
    begun = true;
    return in.offset();
  }

  /** Where the next operand starts. */
  final int offsetOfNext() {
    int before = in.offset();
    in.accept(',');
    int at = in.offset();
    in.moveTo(before);
    return at;
  }

  /** Adds an operand to the spelling. */
  final void spell(String operand) {
    spelled.add(operand);
  }

  /** Gives the instruction another spelling: a format, whose arguments are the operands. */
  final void spellAs(String format) {
    pattern = format;
  }

  /** Spells the instruction with another mnemonic and these operands. */
  final void respell(String other, String... operands) {
    mnemonic = other;
    spelled.clear();
    spelled.addAll(List.of(operands));
  }

  final String lastSpelled() {
    return spelled.get(spelled.size() - 1);
  }

  /** Spells the instruction with another mnemonic. */
  final void spellMnemonic(String other) {
    mnemonic = other;
  }

  /** Reads a register where the scanner stands, without spelling it. */
  MachineRegister scanRegister() {
    return in.accept('%')
        ? MachineRegister.symbolic("", LitmusSyntax.name(in, "a name"), 64)
        : scope.dialect.register(in);
  }

  /** A register that the instruction reads. */
  final MachineRegister source() {
    int at = next();
    MachineRegister register = scanRegister();
    spell(register.spelling());
    scope.noteRead(at, register);
    return register;
  }

  /** A register that the instruction sets. */
  final MachineRegister target() {
    next();
    MachineRegister register = scanRegister();
    spell(register.spelling());
    return sets(register);
  }

  /** Notes that what the instruction sets is computed from these registers and numbers alone. */
  final void derivesFrom(List<MachineRegister> sources) {
    half = scope.half(sources);
  }

  /** Notes that the instruction sets this register, which need not be an operand. */
  final MachineRegister sets(MachineRegister register) {
    written.add(register);
    return register;
  }

  /** A plain number. As in herd7, it need not fit into the instruction's encoding. */
  final long immediate() {
    return immediate(Long.MIN_VALUE, Long.MAX_VALUE);
  }

  /** A plain number within bounds. */
  final long immediate(long least, long greatest) {
    int at = next();
    long number = LitmusSyntax.literal(in);
    if (number < least || number > greatest) {
      throw in.error(at, "this number must be from " + least + " to " + greatest);
    }
    spell(String.valueOf(number));
    return number;
  }

  /** Refuses an address whose registers have all been cut to 32 bits. */
  final void requirePointer(int offset, List<MachineRegister> registers) {
    scope.noteAddress(offset, registers);
    String cut = scope.half(registers);
    if (cut != null) {
      throw in.error(
          offset, "half a pointer is no address: this one comes from " + cut + ", of 32 bits");
    }
  }

  /** The label of a jump. */
  final String label() {
    next();
    if (in.sees(".+") || in.sees(".-")) {
      throw error("a branch by an offset is not supported: use a label");
    }
    String label = scope.numberedLabels.resolve(in.word("a label"));
    spell(SourceInstruction.LABEL);
    labels.add(label);
    return label;
  }

  /** The meaning of a jump to the label that comes next. */
  final Meaning jump() {
    label();
    fallsThrough = false;
    return run -> run.jump(0);
  }

  /**
   * The meaning of a jump to a computed address. That must be the address of one of the thread's
   * labels, which only the initial state can give. All later events depend on it by control.
   */
  final Meaning jumpTo(Function<ThreadRun, Word> address) {
    return jumpTo(address, scope.memory.codeLabels(scope.thread));
  }

  private Meaning jumpTo(Function<ThreadRun, Word> address, Map<String, Long> known) {
    labels.addAll(known.keySet());
    List<Long> addresses = List.copyOf(known.values());
    fallsThrough = false;
    return run -> {
      Word target = address.apply(run);
      run.branch(run.constant(0).alsoFrom(target));
      for (int i = 0; i < addresses.size(); i++) {
        int jump = i;
        run.when(target.equalTo(run.constant(addresses.get(i))), () -> run.jump(jump), () -> {});
      }
      run.stop(Cause.FAULT, "a thread jumps to an address that is no label of its own");
    };
  }

  /** The meaning of a return. The address 0, with which a register starts, ends the thread. */
  final Meaning returnTo(Function<ThreadRun, Word> address) {
    Map<String, Long> known = new LinkedHashMap<>(scope.memory.codeLabels(scope.thread));
    known.put(SourceInstruction.END, 0L);
    return jumpTo(address, known);
  }

  /** An error at the start of the instruction. */
  final InputException error(String cause) {
    return in.error(start, cause);
  }

  /** Refuses the instruction, and names what it is for if its words show that. */
  final InputException unsupported(String instruction) {
    String what = "the instruction " + StringUtils.abbreviate(instruction, 30);
    StringBuilder rest = new StringBuilder();
    for (int at = in.previousEnd(); "|;\n\0".indexOf(in.charAt(at)) < 0; at++) {
      rest.append(Character.toUpperCase(in.charAt(at)));
    }
    List<String> words = List.of(StringUtils.split(rest.toString(), " \t,%[]{}()"));
    return error(
        ExcludedFeature.ofInstruction(instruction, words)
            .map(feature -> feature.refusal(what))
            .orElse(what + " is not supported"));
  }

  /** The instruction, once all of its operands are read. */
  final SourceInstruction finish(Meaning meaning) {
    written.forEach(register -> scope.noteWrite(register, half));
    String spelling;
    if (pattern != null) {
      spelling = pattern.formatted(spelled.toArray());
    } else {
      spelling = spelled.isEmpty() ? mnemonic : mnemonic + " " + String.join(",", spelled);
    }
    return new SourceInstruction(start, labels, fallsThrough, meaning, spelling);
  }
}
