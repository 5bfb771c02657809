package org.tracecert.formats.litmus;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.Place;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.litmus.Proposition.And;
import org.tracecert.certificates.litmus.Proposition.Implies;
import org.tracecert.certificates.litmus.Proposition.Is;
import org.tracecert.certificates.litmus.Proposition.Not;
import org.tracecert.certificates.litmus.Proposition.Or;
import org.tracecert.certificates.litmus.Proposition.Same;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.certificates.relational.RelationalProblem.Cell;

/** States and conditions in the spelling of herd7's log, such as {@code 0:X1=0; [x]=2;}. */
public final class StateText {

  private static final int BRIEF_NAME = 100;

  private final StateSpace space;
  private final List<Place> places;
  private final int longestName;
  private final boolean hexadecimal;

  public StateText(LitmusProblem problem) {
    this(StateSpace.of(problem), Integer.MAX_VALUE, false);
  }

  public StateText(RelationalProblem problem) {
    this(problem, false);
  }

  /** With {@code hexadecimal}, numbers are spelled as by herd7's {@code -hexa true}. */
  public StateText(RelationalProblem problem, boolean hexadecimal) {
    this(StateSpace.of(problem), Integer.MAX_VALUE, hexadecimal);
  }

  private StateText(StateSpace space, int longestName, boolean hexadecimal) {
    this.space = space;
    this.places = space.places();
    this.longestName = longestName;
    this.hexadecimal = hexadecimal;
  }

  /** For explanations, which repeat each name many times: a very long one is cut short. */
  public static StateText brief(LitmusProblem problem) {
    return new StateText(StateSpace.of(problem), BRIEF_NAME, false);
  }

  /** For explanations, which repeat each name many times: a very long one is cut short. */
  public static StateText brief(RelationalProblem problem) {
    return new StateText(StateSpace.of(problem), BRIEF_NAME, false);
  }

  /** A register's or a location's name, as this spelling shows it. */
  public String name(String name) {
    return StringUtils.abbreviate(name, longestName);
  }

  static long cast(long value, Place.Type type) {
    int above = Long.SIZE - type.bits();
    return type.isSigned() ? value << above >> above : value << above >>> above;
  }

  public String state(long[] state) {
    StringBuilder text = new StringBuilder();
    append(text, state);
    return text.toString();
  }

  void append(StringBuilder text, long[] state) {
    for (int i = 0; i < state.length; i++) {
      appendPlace(text.append(i == 0 ? "" : " "), i);
      text.append('=').append(value(i, state[i])).append(';');
    }
  }

  /** For JSON: from each place to its number, or to the name that a pointer points to. */
  public Map<String, Object> fields(long[] state) {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < state.length; i++) {
      String pointer = pointer(state[i]);
      fields.put(place(i), pointer == null ? new BigInteger(decimal(i, state[i])) : pointer);
    }
    return fields;
  }

  private String place(int i) {
    StringBuilder text = new StringBuilder();
    appendPlace(text, i);
    return text.toString();
  }

  private void appendPlace(StringBuilder text, int i) {
    Place place = places.get(i);
    String name = name(place.name());
    if (place.thread() != Place.MEMORY) {
      text.append(place.thread()).append(':').append(name);
    } else if (name.endsWith("]")) {
      text.append(name);
    } else {
      text.append('[').append(name).append(']');
    }
  }

  private String value(int i, long value) {
    String pointer = pointer(value);
    if (pointer != null) {
      return pointer;
    }
    long bits = value & (-1L >>> (64 - places.get(i).type().bits()));
    return hexadecimal ? "0x" + Long.toHexString(bits) : decimal(i, value);
  }

  private String decimal(int i, long value) {
    boolean unsigned = places.get(i).type() == Place.Type.UINT64;
    return unsigned ? Long.toUnsignedString(value) : Long.toString(value);
  }

  /** A value as {@code x} or {@code x+4}, or null if it points to no variable. */
  public @Nullable String pointer(long value) {
    if (!Memory.isAddress(value)) {
      return null;
    }
    for (Cell location : space.cells()) {
      long offset = value - location.address();
      if (offset >= 0 && offset < Memory.EXTENT) {
        String variable = StringUtils.substringBefore(name(location.name()), '[');
        return offset == 0 ? variable : variable + "+" + offset;
      }
    }
    return null;
  }

  /** herd7's order: numbers, unsigned except in C, and then pointers by name. */
  public int compare(long[] a, long[] b) {
    int i = Arrays.mismatch(a, b);
    if (i < 0) {
      return 0;
    }
    String left = pointer(a[i]);
    String right = pointer(b[i]);
    if (left == null && right == null) {
      return space.signedOrder() ? Long.compare(a[i], b[i]) : Long.compareUnsigned(a[i], b[i]);
    } else if (left == null || right == null) {
      return left != null ? 1 : -1;
    }
    return left.compareTo(right);
  }

  /** The quantified condition. */
  public String condition() {
    StringBuilder text =
        new StringBuilder(
            switch (space.quantifier()) {
              case EXISTS -> "exists (";
              case NOT_EXISTS -> "~exists (";
              case FORALL -> "forall (";
            });
    append(text, space.proposition(), null);
    return text.append(')').toString();
  }

  public String proposition(Proposition proposition) {
    StringBuilder text = new StringBuilder();
    append(text, proposition, null);
    return text.toString();
  }

  private void append(StringBuilder text, Proposition proposition, @Nullable String above) {
    if (proposition instanceof Is is) {
      appendPlace(text, is.place());
      text.append('=').append(value(is.place(), is.value()));
    } else if (proposition instanceof Same same) {
      text.append(place(same.left())).append('=').append(place(same.right()));
    } else if (proposition instanceof Not not) {
      append(text.append("not ("), not.operand(), null);
      text.append(')');
    } else if (proposition instanceof And and) {
      join(text, and.operands(), " /\\ ", above, "true");
    } else if (proposition instanceof Or or) {
      join(text, or.operands(), " \\/ ", above, "false");
    } else if (proposition instanceof Implies implies) {
      join(text, List.of(implies.premise(), implies.conclusion()), " => ", above, "");
    }
  }

  private void join(
      StringBuilder text,
      List<Proposition> operands,
      String connective,
      @Nullable String above,
      String empty) {
    if (operands.isEmpty()) {
      text.append(empty);
      return;
    }
    boolean bare =
        above == null
            || above.equals(connective)
            || (above.equals(" \\/ ") && connective.equals(" /\\ "));
    text.append(bare ? "" : "(");
    for (int i = 0; i < operands.size(); i++) {
      append(text.append(i == 0 ? "" : connective), operands.get(i), connective);
    }
    text.append(bare ? "" : ")");
  }
}
