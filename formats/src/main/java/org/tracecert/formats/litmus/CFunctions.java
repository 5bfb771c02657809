package org.tracecert.formats.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.tracecert.formats.Input;
import org.tracecert.formats.c.CFunction;
import org.tracecert.formats.c.CMacros;
import org.tracecert.formats.c.CSetting;
import org.tracecert.formats.lowering.CodeStep;
import org.tracecert.formats.text.TextScanner;
import org.tracecert.formats.text.Token;

/** The code of a C test: one function per thread. */
record CFunctions(List<CFunction> functions, InitialState initial, CSetting setting)
    implements TestCode {
  /** What a verdict on a C test assumes. */
  static final String CONDITION = "every value of C has 32 bits, whatever its type";

  private static final int MAX_THREADS = 64;

  /** Reads the functions, and gives each parameter its first value. */
  static CFunctions read(Input input, TextScanner in, Memory memory, InitialState initial) {
    List<CFunction> functions = new ArrayList<>();
    do {
      if (functions.size() == MAX_THREADS) {
        throw in.error(in.offset(), "the test passes the limit of " + MAX_THREADS + " threads");
      }
      CFunction function = new CFunction(input, in.offset(), functions.size());
      for (Token parameter : function.parameters()) {
        in.moveTo(parameter.offset());
        initial.pass(functions.size(), parameter, memory.pointer());
      }
      functions.add(function);
      in.moveTo(function.end());
    } while (!FinalPart.comesNext(in));
    memory.requireNoCodeLabel();
    return new CFunctions(functions, initial, setting(CMacros.NONE, false, Set.of()));
  }

  private static CSetting setting(CMacros macros, boolean tagsAtomics, Set<String> modelNames) {
    return new CSetting(macros, tagsAtomics, modelNames, Memory::isAddress);
  }

  CFunctions with(CMacros macros, boolean tagsAtomics, Set<String> modelNames) {
    return new CFunctions(functions, initial, setting(macros, tagsAtomics, modelNames));
  }

  @Override
  public int threads() {
    return functions.size();
  }

  @Override
  public List<CodeStep> steps(int thread) {
    return List.of(functions.get(thread).step(setting, initial.registers(thread).keySet()));
  }

  @Override
  public boolean sets(int thread, String register) {
    return functions.get(thread).sets(register);
  }

  @Override
  public String listing() {
    return functions.stream()
        .map(CFunction::listing)
        .collect(Collectors.joining(" | ", " ", " ;\n"));
  }
}
