package org.tracecert.formats.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tracecert.certificates.relational.RelationalProblem.Cell;
import org.tracecert.certificates.relational.ValueTerm.Operator;
import org.tracecert.formats.lowering.SourceProgram.Variable;

/**
 * Memory as cells, each of which is one location to the model. Without mixed sizes a cell is a
 * scalar or an element, and a store of any size replaces all of it. With them, all cells have the
 * size of the smallest access, the lowest byte comes first, and an access has an event per cell.
 */
final class CellLayout {
  /** In place of a cell size: sizes are not mixed. */
  static final int WHOLE = 0;

  static final String NO_LOCATION = "an access is unaligned, or its address is that of no location";

  private final ValueTable values;
  private final List<Variable> variables;
  private final int cellBytes;
  private final List<Cell> cells = new ArrayList<>();
  private final List<Long> initial = new ArrayList<>();

  /** The size at which each address is accessed, where the address is a constant. */
  private final Map<Long, Integer> sizes = new HashMap<>();

  private int smallest = Long.BYTES;
  private boolean needsMixing;

  CellLayout(ValueTable values, List<Variable> variables, int cellBytes) {
    this.values = values;
    this.variables = variables;
    this.cellBytes = cellBytes;
    for (Variable variable : variables) {
      smallest = Math.min(smallest, variable.elementBytes());
      int size = cellBytes == WHOLE ? variable.elementBytes() : cellBytes;
      for (int offset = 0; offset < length(variable); offset += size) {
        int within = offset % variable.elementBytes();
        int element = offset / variable.elementBytes();
        String name = elementName(variable, element) + (within == 0 ? "" : "+" + within);
        cells.add(new Cell(name, variable.address() + offset));
        initial.add((variable.initial().get(element) >>> (8 * within)) & (-1L >>> (64 - 8 * size)));
      }
    }
  }

  static String elementName(Variable variable, int element) {
    return variable.array() ? variable.name() + "[" + element + "]" : variable.name();
  }

  private static int length(Variable variable) {
    return variable.elementBytes() * variable.initial().size();
  }

  List<Cell> cells() {
    return cells;
  }

  long initial(int cell) {
    return initial.get(cell);
  }

  boolean isMixed() {
    return cellBytes != WHOLE;
  }

  /** How many bytes each event of an access of this size moves. */
  int pieceBytes(int bytes) {
    return isMixed() ? Math.min(bytes, cellBytes) : bytes;
  }

  /** Whether the accesses so far show that whole cells will not do. */
  boolean needsMixing() {
    return needsMixing;
  }

  /** The size of the smallest element or access so far. */
  int smallest() {
    return smallest;
  }

  /** Notes an access, and gives the condition under which it fits into memory. */
  int fits(int address, int bytes) {
    smallest = Math.min(smallest, bytes);
    if (values.isConstant(address)) {
      return fitsAt(values.valueOf(address), bytes) ? ValueTable.TRUE : ValueTable.FALSE;
    }
    int fits = ValueTable.FALSE;
    for (Variable variable : variables) {
      int step = isMixed() ? bytes : variable.elementBytes();
      for (int offset = 0; offset < length(variable); offset += step) {
        if (fits(variable, offset, bytes)) {
          int start = values.constant(variable.address() + offset);
          fits = values.apply(Operator.OR, fits, values.apply(Operator.EQUAL, address, start));
        }
      }
    }
    return fits;
  }

  /** The condition under which the address is that of a cell. */
  int fitsAnySize(int address) {
    int fits = ValueTable.FALSE;
    for (Cell cell : cells) {
      int here = values.apply(Operator.EQUAL, address, values.constant(cell.address()));
      fits = values.apply(Operator.OR, fits, here);
    }
    return fits;
  }

  /** Why an access may not fit. */
  String misfit(int address, int bytes) {
    for (Variable variable : values.isConstant(address) ? variables : List.<Variable>of()) {
      long offset = values.valueOf(address) - variable.address();
      if (0 <= offset && offset < length(variable) && offset + bytes > length(variable)) {
        return "an access of %d bytes passes the end of %s, which needs a wider type"
            .formatted(bytes, variable.name());
      }
    }
    return NO_LOCATION;
  }

  private boolean fitsAt(long address, int bytes) {
    for (Variable variable : variables) {
      long offset = address - variable.address();
      if (0 <= offset && offset < length(variable)) {
        boolean fits = fits(variable, (int) offset, bytes);
        needsMixing |= !fits || sizes.computeIfAbsent(address, first -> bytes) != bytes;
        return fits;
      }
    }
    return false;
  }

  private boolean fits(Variable variable, int offset, int bytes) {
    if (isMixed()) {
      return offset % bytes == 0 && offset + bytes <= length(variable);
    }
    long content = variable.initial().get(offset / variable.elementBytes());
    boolean losesBytes = bytes < variable.elementBytes() && content >>> (8 * bytes) != 0;
    boolean overlaps = variable.initial().size() > 1 && bytes > variable.elementBytes();
    // A wider access to x=-1 could mean to read -1, or the variable's own bits and then zeros.
    boolean needsSign =
        bytes > variable.elementBytes() && content >>> (8 * variable.elementBytes() - 1) != 0;
    return offset % variable.elementBytes() == 0 && !overlaps && !losesBytes && !needsSign;
  }
}
