package org.tracecert.formats.litmus;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.Architecture;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusProblem.Condition;
import org.tracecert.certificates.litmus.LitmusProblem.Location;
import org.tracecert.certificates.litmus.LitmusProblem.Processor;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.certificates.litmus.Place;
import org.tracecert.formats.InputException;
import org.tracecert.formats.lowering.SourceProgram.Variable;

/**
 * Puts a test into the small instruction set that certificates of format 1, the operational engine
 * and the question of robustness work on. Certificates are compared with what this gives, so it
 * must never change for a test that it takes. What it does not take, it refuses by name.
 */
final class BasicForm {

  private final LitmusTest test;
  private boolean namesDomain;

  private BasicForm(LitmusTest test) {
    this.test = test;
  }

  static LitmusFile of(LitmusTest test, @Nullable Model model, int unroll) {
    return new BasicForm(test).file(model, unroll);
  }

  /** Refuses an instruction that {@code litmus} reads, and that has no basic form. */
  static InputException outside(Operands instruction, String mnemonic) {
    return instruction.error(
        "the instruction " + mnemonic + " is not supported here, although litmus takes it");
  }

  private LitmusFile file(@Nullable Model chosen, int unroll) {
    boolean arm = test.dialect == Dialect.AARCH64;
    if ((!arm && !test.dialect.isX86()) || !(test.code instanceof CodeColumns columns)) {
      throw test.error(
          "the architecture %s is not supported here; AArch64, X86 and X86_64 are"
              .formatted(test.architecture()));
    }
    Model model = chosen != null ? chosen : arm ? Model.ARMV8 : Model.TSO;
    if (model != Model.SC && arm != (model == Model.ARMV8)) {
      throw test.error(
          "%s is no model of %s; use %s"
              .formatted(
                  model.name().toLowerCase(Locale.ROOT),
                  test.architecture(),
                  arm ? "armv8 or sc" : "tso, pso or sc"));
    }
    test.keys.requireNoVariant();
    test.memory.requireNoCodeLabel();
    requireWideTypes(test.end.filter());
    requireWideTypes(test.end.condition());
    List<Processor> processors = new ArrayList<>();
    List<IntList> offsets = new ArrayList<>();
    for (int t = 0; t < columns.threads(); t++) {
      offsets.add(new IntArrayList());
      BasicCode code = code(t, columns.entries(t));
      processors.add(new Processor(test.initial.registers(t), code.finish(offsets.get(t))));
    }
    LitmusProblem problem =
        new LitmusProblem(
            test.name(),
            arm ? Architecture.AARCH64 : Architecture.X86,
            model,
            test.unroll(unroll),
            locations(),
            processors,
            test.end.filter(),
            test.end.quantifier(),
            test.end.condition());
    return new LitmusFile(problem, test.input, offsets, namesDomain);
  }

  /** Goes over each instruction's operands again, with the reader that has accepted them. */
  private BasicCode code(int thread, List<CodeColumns.Entry> entries) {
    BasicCode code = new BasicCode();
    ThreadScope scope = new ThreadScope(test.input, test.dialect, test.memory, thread, Map.of());
    for (CodeColumns.Entry entry : entries) {
      SourceInstruction instruction = entry.instruction();
      if (instruction == null) {
        code.label(Objects.requireNonNull(entry.label()));
        continue;
      }
      code.begin(instruction.offset());
      test.in.moveTo(instruction.offset());
      if (test.dialect == Dialect.AARCH64) {
        new BasicArm(new ArmOperands(test.in, scope), code, () -> namesDomain = true).instruction();
      } else {
        new BasicX86(new X86Operands(test.in, scope), code).instruction();
      }
      if (test.in.peek() != '|' && test.in.peek() != ';') {
        throw test.in.error(test.in.offset(), "these operands are not supported here");
      }
    }
    return code;
  }

  private void requireWideTypes(Condition condition) {
    for (Place place : condition.places()) {
      if (place.type().bits() < Integer.SIZE) {
        throw test.error("the type of " + place.name() + " must have 32 or 64 bits here");
      }
    }
  }

  private List<Location> locations() {
    List<Location> locations = new ArrayList<>();
    for (Variable variable : test.memory.variables()) {
      if (variable.elementBytes() < Integer.BYTES) {
        throw test.error("the type of " + variable.name() + " must have 32 or 64 bits here");
      }
      for (int i = 0; i < variable.initial().size(); i++) {
        String name = variable.array() ? variable.name() + "[" + i + "]" : variable.name();
        long address = variable.address() + (long) i * variable.elementBytes();
        locations.add(new Location(name, address, variable.initial().get(i)));
      }
    }
    return locations;
  }
}
