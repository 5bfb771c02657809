package org.tracecert.formats.litmus;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.formats.Input;
import org.tracecert.formats.lowering.CodeStep;
import org.tracecert.formats.text.TextScanner;

/** The code of an assembly test: a table with one column of instructions per thread. */
final class CodeColumns implements TestCode {

  private static final int MAX_THREADS = 64;

  /** What a compiler writes among a function's instructions, and changes nothing that they do. */
  private static final Pattern IDLE_DIRECTIVE =
      Pattern.compile("\\.(p2|b)?align|\\.cfi_\\w+|#(NO_)?APP");

  /** A label, or else an instruction. */
  record Entry(@Nullable String label, @Nullable SourceInstruction instruction) {}

  /** One thread. Each label maps to the number of the instructions before it. */
  private static final class Column {
    final ThreadScope scope;
    final List<Entry> entries = new ArrayList<>();
    final List<SourceInstruction> instructions = new ArrayList<>();
    final Map<String, Integer> labels = new HashMap<>();

    Column(ThreadScope scope) {
      this.scope = scope;
    }
  }

  private final Input input;
  private final TextScanner in;
  private final Dialect dialect;
  private final List<Column> columns = new ArrayList<>();

  /** Reads the table. */
  CodeColumns(Input input, TextScanner in, Dialect dialect, Memory memory, InitialState initial) {
    this.input = input;
    this.in = in;
    this.dialect = dialect;
    do {
      if (columns.size() == MAX_THREADS) {
        throw in.error(in.offset(), "the test passes the limit of " + MAX_THREADS + " threads");
      } else if (!in.acceptWord("P" + columns.size())) {
        throw in.expected("P" + columns.size());
      }
      int thread = columns.size();
      columns.add(
          new Column(new ThreadScope(input, dialect, memory, thread, initial.registers(thread))));
    } while (in.accept('|'));
    in.expect(';');
    while (!FinalPart.comesNext(in) && !FinalPart.startsWithSymbol(in)) {
      readRow();
    }
    columns.forEach(this::requireLabels);
    memory.requireCodeLabels(
        (thread, label) -> thread < threads() && columns.get(thread).labels.containsKey(label));
  }

  private void readRow() {
    for (int t = 0; t < columns.size(); t++) {
      readCell(columns.get(t));
      boolean last = t + 1 == columns.size();
      if (FinalPart.comesNext(in)) {
        throw in.error(in.previousEnd(), "this row lacks its ';'");
      } else if (in.peek() == (last ? '|' : ';')) {
        String size = last ? "more cells than" : (t + 1) + " of the cells for";
        throw in.error(in.offset(), "this row has " + size + " the " + threads() + " threads");
      }
      in.expect(last ? ';' : '|');
    }
  }

  private void readCell(Column column) {
    while (LitmusSyntax.seesPrefix(in)) {
      int start = in.offset();
      String label = column.scope.numberedLabels.define(in.word("a label"));
      if (column.labels.put(label, column.instructions.size()) != null) {
        throw in.error(start, "the label " + label + " is defined twice in this thread");
      }
      in.expect(':');
      column.entries.add(new Entry(label, null));
      column.scope.noteLabel();
    }
    if (in.peek() == '.' || in.sees("#APP") || in.sees("#NO_APP")) {
      skipDirective();
    } else if (in.peek() != '|' && in.peek() != ';' && !FinalPart.comesNext(in)) {
      SourceInstruction instruction = dialect.instruction(in, column.scope);
      column.entries.add(new Entry(null, instruction));
      column.instructions.add(instruction);
    }
  }

  private void skipDirective() {
    int start = in.offset();
    String name = (in.accept('#') ? "#" : "") + in.word("a directive");
    if (!IDLE_DIRECTIVE.matcher(name).matches()) {
      throw in.error(
          start, "the directive " + StringUtils.abbreviate(name, 30) + " is not supported");
    }
    while (LitmusSyntax.seesNumber(in) || in.peek() == ',') {
      if (!in.accept(',')) {
        LitmusSyntax.number(in);
      }
    }
  }

  /**
   * RISC-V's public suite has a conditional branch to a label that is missing. There, that is a
   * warning, and the verdict says if executions were left out for it.
   */
  private void requireLabels(Column column) {
    for (SourceInstruction instruction : column.instructions) {
      for (String label : instruction.labels()) {
        if (column.scope.numberedLabels.isAmbiguous(label)) {
          throw in.error(
              instruction.offset(),
              "several labels are %1$s: write %1$sb or %1$sf".formatted(label));
        } else if (!column.labels.containsKey(label) && !label.equals(SourceInstruction.END)) {
          String cause = "this thread has no label " + label;
          if (dialect != Dialect.RISCV || !instruction.fallsThrough()) {
            throw in.error(instruction.offset(), cause);
          }
          input.warnAt(instruction.offset(), cause + ", so executions that go there are left out");
        }
      }
    }
  }

  @Override
  public int threads() {
    return columns.size();
  }

  boolean callsHelpers() {
    return columns.stream().anyMatch(column -> column.scope.callsHelpers());
  }

  List<Entry> entries(int thread) {
    return columns.get(thread).entries;
  }

  List<SourceInstruction> instructions(int thread) {
    return columns.get(thread).instructions;
  }

  @Override
  public boolean sets(int thread, String register) {
    return columns.get(thread).scope.writes(register);
  }

  /** A jump to a missing label goes to an extra step, which the other paths jump over. */
  @Override
  public List<CodeStep> steps(int thread) {
    Column column = columns.get(thread);
    int missing = column.instructions.size() + 1;
    List<CodeStep> steps = new ArrayList<>();
    for (SourceInstruction instruction : column.instructions) {
      List<Integer> targets = new ArrayList<>();
      for (String label : instruction.labels()) {
        boolean ends = label.equals(SourceInstruction.END);
        targets.add(ends ? column.instructions.size() : column.labels.getOrDefault(label, missing));
      }
      steps.add(
          new CodeStep(
              instruction.offset(), targets, instruction.fallsThrough(), instruction.meaning()));
    }
    if (steps.stream().anyMatch(step -> step.targets().contains(missing))) {
      String reason = "a thread jumps to a label that it lacks";
      steps.add(new CodeStep(0, List.of(missing + 1), false, run -> run.jump(0)));
      steps.add(CodeStep.plain(0, run -> run.stop(Cause.OPEN, reason)));
    }
    return steps;
  }

  /** Labels are numbered in alphabetical order, and cells are padded to their column's width. */
  @Override
  public String listing() {
    Map<String, String> renamed = new TreeMap<>();
    columns.forEach(column -> column.labels.keySet().forEach(label -> renamed.put(label, "")));
    int number = 0;
    for (Map.Entry<String, String> label : renamed.entrySet()) {
      label.setValue((number < 10 ? "L0" : "L") + number++);
    }
    int rows = 0;
    for (Column column : columns) {
      rows = Math.max(rows, column.entries.size());
    }
    List<List<String>> cells = new ArrayList<>();
    for (Column column : columns) {
      cells.add(paddedCells(column, renamed, rows));
    }
    StringBuilder listing = new StringBuilder();
    for (int row = 0; row < rows; row++) {
      for (int t = 0; t < threads(); t++) {
        listing.append(' ').append(cells.get(t).get(row)).append(t + 1 < threads() ? " |" : " ;\n");
      }
    }
    return listing.toString();
  }

  private static List<String> paddedCells(Column column, Map<String, String> renamed, int rows) {
    List<String> cells = new ArrayList<>(Collections.nCopies(rows, ""));
    int width = 0;
    for (int row = 0; row < column.entries.size(); row++) {
      Entry entry = column.entries.get(row);
      SourceInstruction instruction = entry.instruction();
      String cell = instruction == null ? renamed.get(entry.label()) + ":" : instruction.spelling();
      if (instruction != null && !instruction.labels().isEmpty()) {
        String label = instruction.labels().get(0);
        cell = cell.replace(SourceInstruction.LABEL, renamed.getOrDefault(label, label));
      }
      cells.set(row, cell);
      width = Math.max(width, cell.length());
    }
    for (int row = 0; row < rows; row++) {
      cells.set(row, StringUtils.rightPad(cells.get(row), width));
    }
    return cells;
  }
}
