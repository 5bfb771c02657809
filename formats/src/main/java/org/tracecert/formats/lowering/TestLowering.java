package org.tracecert.formats.lowering;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tracecert.certificates.litmus.LitmusProblem.Condition;
import org.tracecert.certificates.litmus.LitmusProblem.Quantifier;
import org.tracecert.certificates.litmus.Place;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.relational.EventProgram;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.certificates.relational.EventProgram.Event;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.certificates.relational.RelationalProblem.Observed;
import org.tracecert.certificates.relational.ValueTerm;
import org.tracecert.formats.lowering.SourceProgram.Processor;
import org.tracecert.formats.lowering.SourceProgram.Variable;

/** Puts a whole test together: its memory, its threads, its filter and its final condition. */
public final class TestLowering {
  /** The condition of a problem whose model knows nothing of the accesses that were split. */
  public static final String TORN =
      "the model does not name sm, so it takes each cell of an access for an access of its own";

  private final SourceProgram source;
  private final LoweringOptions options;
  private final ValueTable values = new ValueTable();
  private final EventTable table;
  private final CellLayout memory;
  private final List<PathState> ends = new ArrayList<>();
  private final Map<String, Word> finalValues = new HashMap<>();

  private TestLowering(SourceProgram source, LoweringOptions options, int cellBytes) {
    this.source = source;
    this.options = options;
    this.table = new EventTable(values, options.model());
    this.memory = new CellLayout(values, source.variables(), cellBytes);
    writeInitialValues();
    for (Processor processor : source.threads()) {
      PathState start = new PathState(values);
      new TreeMap<>(processor.registers())
          .forEach((register, value) -> start.set(register, Word.constant(values, value)));
      LoopUnroller unroller =
          new LoopUnroller(
              table, processor.code(), options.unroll(), source.followsConstantLoops());
      ends.add(unroller.run(new ThreadRun(table, memory, unroller, options, ends.size()), start));
    }
    if (!memory.isMixed()) {
      String reason = "a location is accessed at two sizes";
      table.exclude(Cause.FAULT, table.mixesSizes(), reason, EventTable.NOWHERE);
    }
  }

  /**
   * Runs the threads. Accesses are split into equal cells if the options ask for that, or if
   * constant addresses show the need. A need that only computed addresses show is a fault, so a
   * caller should try a test that faults once more, with mixed sizes.
   *
   * @throws TestTooLarge if the unrolled test passes a limit
   */
  public static TestLowering of(SourceProgram source, LoweringOptions options) {
    TestLowering lowering = new TestLowering(source, options, CellLayout.WHOLE);
    int cellBytes = CellLayout.WHOLE;
    boolean mixed = options.mixed() || lowering.memory.needsMixing();
    // A smaller access may lie past one that did not fit before.
    while (mixed && (cellBytes == CellLayout.WHOLE || lowering.memory.smallest() < cellBytes)) {
      cellBytes = lowering.memory.smallest();
      lowering = new TestLowering(source, options, cellBytes);
    }
    return lowering;
  }

  /** Runs the threads without splitting any access. */
  static TestLowering ofWholeCells(SourceProgram source, LoweringOptions options) {
    return new TestLowering(source, options, CellLayout.WHOLE);
  }

  /** Whether accesses are split into equal cells. */
  public boolean isMixed() {
    return memory.isMixed();
  }

  /** The cells of one variable are written by one access. */
  private void writeInitialValues() {
    int cell = 0;
    for (Variable variable : source.variables()) {
      int pieces = variable.elementBytes() / memory.pieceBytes(variable.elementBytes());
      for (int element = 0; element < variable.initial().size(); element++) {
        Origins access = Origins.NONE;
        for (int piece = 0; piece < pieces; piece++, cell++) {
          Integer address = values.constant(memory.cells().get(cell).address());
          Integer initial = values.constant(memory.initial(cell));
          List<String> tags = List.of("M", "sm", "W", "IW");
          Event write =
              new Event(EventProgram.INITIAL, 0, ValueTable.TRUE, tags, address, null, initial);
          Origins event = Origins.of(table.add(write, piece));
          table.relate("sm", access, event);
          table.relate("sm", event, access);
          access = access.union(event, values);
        }
      }
    }
  }

  /**
   * The problem. A place in memory is named as a scalar or as an element, such as {@code t[1]}.
   *
   * @param conditions what the reader has assumed, in words
   */
  public RelationalProblem problem(
      String name,
      String architecture,
      List<String> conditions,
      Condition filter,
      Quantifier quantifier,
      Condition condition) {
    int rejected = values.not(holds(filter.proposition(), finalValues(filter.places())));
    // A thread that stops early has no final registers, so the filter must not hide it.
    int filtered = values.both(rejected, values.not(table.stopsEarly()));
    table.exclude(Cause.REJECTED, filtered, "the filter fails", EventTable.NOWHERE);
    IntList terms = finalValues(condition.places());
    LiveValues live = new LiveValues(table.program(), terms);
    List<Observed> observed = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      observed.add(new Observed(condition.places().get(i), live.renumbered(terms.getInt(i))));
    }
    List<String> assumed = new ArrayList<>(conditions);
    if (isMixed()) {
      assumed.add(
          "accesses are split into cells of " + memory.pieceBytes(Long.BYTES) * 8 + " bits");
    }
    if (table.splitsAnAccess() && !options.modelNames().contains("sm")) {
      assumed.add(TORN);
    }
    return new RelationalProblem(
        name,
        architecture,
        assumed,
        options.model(),
        live.program(),
        memory.cells(),
        observed,
        quantifier,
        condition.proposition());
  }

  /** For each exclusion of the problem, where its instruction stands in the file, or -1. */
  public List<Integer> exclusionOffsets() {
    return table.exclusionOffsets();
  }

  private IntList finalValues(List<Place> places) {
    IntList terms = new IntArrayList();
    for (Place place : places) {
      Word value =
          place.thread() == Place.MEMORY
              ? finalValues.computeIfAbsent(place.name(), this::readAtEnd)
              : ends.get(place.thread()).get(place.name());
      int bits = place.type().bits();
      Word typed = place.type().isSigned() ? value.signed(bits) : value.low(bits);
      terms.add(typed.term);
    }
    return terms;
  }

  private Word readAtEnd(String name) {
    for (Variable variable : source.variables()) {
      for (int element = 0; element < variable.initial().size(); element++) {
        if (CellLayout.elementName(variable, element).equals(name)) {
          int bytes = variable.elementBytes();
          return readAtEnd(variable.address() + (long) element * bytes, bytes);
        }
      }
    }
    throw new IllegalArgumentException("there is no location " + name);
  }

  private Word readAtEnd(long address, int bytes) {
    Word value = Word.constant(values, 0);
    for (int offset = 0; offset < bytes; offset += memory.pieceBytes(bytes)) {
      int loaded = table.loadedBy(table.size());
      Integer cell = values.constant(address + offset);
      table.add(
          new Event(EventProgram.FINAL, 0, ValueTable.TRUE, List.of(), cell, loaded, null), 0);
      value = value.or(new Word(values, loaded, Provenance.OPAQUE).shiftedLeft(8 * offset));
    }
    return value;
  }

  private int holds(Proposition proposition, IntList places) {
    if (proposition instanceof Proposition.Is is) {
      return equal(places.getInt(is.place()), values.constant(is.value()));
    } else if (proposition instanceof Proposition.Same same) {
      return equal(places.getInt(same.left()), places.getInt(same.right()));
    } else if (proposition instanceof Proposition.Not not) {
      return values.not(holds(not.operand(), places));
    } else if (proposition instanceof Proposition.And and) {
      return and.operands().stream()
          .mapToInt(operand -> holds(operand, places))
          .reduce(ValueTable.TRUE, values::both);
    } else if (proposition instanceof Proposition.Or or) {
      return or.operands().stream()
          .mapToInt(operand -> holds(operand, places))
          .reduce(ValueTable.FALSE, values::either);
    }
    Proposition.Implies implies = (Proposition.Implies) proposition;
    return values.either(
        values.not(holds(implies.premise(), places)), holds(implies.conclusion(), places));
  }

  private int equal(int left, int right) {
    return values.apply(ValueTerm.Operator.EQUAL, left, right);
  }
}
