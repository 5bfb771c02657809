package org.tracecert.smt.relational;

import static org.tracecert.smt.Terms.FALSE;
import static org.tracecert.smt.Terms.TRUE;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.EventProgram;
import org.tracecert.certificates.relational.EventProgram.Event;
import org.tracecert.certificates.relational.ValueTerm;
import org.tracecert.certificates.relational.ValueTerm.Apply;
import org.tracecert.certificates.relational.ValueTerm.Choice;
import org.tracecert.certificates.relational.ValueTerm.Constant;
import org.tracecert.certificates.relational.ValueTerm.Loaded;
import org.tracecert.certificates.relational.ValueTerm.Select;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** Any candidate execution of a program: a word for each value, and a source for each read. */
final class SymbolicCandidate {
  private static final int BITS = 64;
  private static final String ZERO = word(0);

  private final EventProgram program;
  private final Script script;
  private final Gates gates;
  private final List<String> words = new ArrayList<>();
  private final SymbolicRelation readsFrom;

  SymbolicCandidate(EventProgram program, Script script, Gates gates) {
    this.program = program;
    this.script = script;
    this.gates = gates;
    program.values().forEach(term -> words.add(define("v" + words.size(), term)));
    this.readsFrom = new SymbolicRelation(gates, program.events().size(), this::source);
    for (int read = 0; read < program.events().size(); read++) {
      requireOneSource(read);
    }
  }

  static String word(long value) {
    return Terms.bits(value, BITS);
  }

  String value(int term) {
    return words.get(term);
  }

  String holds(int term) {
    return program.values().get(term) instanceof Constant constant
        ? Terms.bool(constant.value() != 0)
        : gates.named(Terms.not(Terms.equal(value(term), ZERO)));
  }

  /** False if one of the two is absent. */
  String same(@Nullable Integer one, @Nullable Integer other) {
    if (one == null || other == null) {
      return FALSE;
    }
    if (one.equals(other) || (isConstant(one) && isConstant(other))) {
      return Terms.bool(value(one).equals(value(other)));
    }
    return gates.named(Terms.equal(value(Math.min(one, other)), value(Math.max(one, other))));
  }

  String happens(int event) {
    return holds(program.events().get(event).guard());
  }

  /** From each write to the reads that read it, those of memory's final values included. */
  SymbolicRelation readsFrom() {
    return readsFrom;
  }

  private boolean isConstant(int term) {
    return program.values().get(term) instanceof Constant;
  }

  private String define(String name, ValueTerm term) {
    String sort = Script.bitVector(BITS);
    if (term instanceof Constant constant) {
      return word(constant.value());
    } else if (term instanceof Loaded) {
      return script.declare(name, sort);
    } else if (term instanceof Choice choice) {
      return script.define(name, sort, bit(gates.and(holds(choice.reached()), gates.unknown())));
    } else if (term instanceof Select select) {
      String chosen =
          Terms.ite(holds(select.condition()), value(select.ifTrue()), value(select.ifFalse()));
      return script.define(name, sort, chosen);
    }
    Apply apply = (Apply) term;
    return script.define(
        name, sort, apply(apply.operator(), value(apply.left()), value(apply.right())));
  }

  private static String apply(ValueTerm.Operator operator, String left, String right) {
    String distance = Terms.apply("bvand", right, word(BITS - 1));
    String byZero = Terms.equal(right, ZERO);
    return switch (operator) {
      case ADD -> Terms.apply("bvadd", left, right);
      case SUB -> Terms.apply("bvsub", left, right);
      case MUL -> Terms.apply("bvmul", left, right);
      case DIVIDE -> Terms.ite(byZero, ZERO, Terms.apply("bvsdiv", left, right));
      case DIVIDE_UNSIGNED -> Terms.ite(byZero, ZERO, Terms.apply("bvudiv", left, right));
      case AND -> Terms.apply("bvand", left, right);
      case OR -> Terms.apply("bvor", left, right);
      case XOR -> Terms.apply("bvxor", left, right);
      case SHIFT_LEFT -> Terms.apply("bvshl", left, distance);
      case SHIFT_RIGHT -> Terms.apply("bvashr", left, distance);
      case SHIFT_RIGHT_UNSIGNED -> Terms.apply("bvlshr", left, distance);
      case EQUAL -> bit(Terms.equal(left, right));
      case LESS -> bit(Terms.apply("bvslt", left, right));
      case LESS_UNSIGNED -> bit(Terms.apply("bvult", left, right));
    };
  }

  private static String bit(String condition) {
    return Terms.ite(condition, word(1), ZERO);
  }

  private String source(int write, int read) {
    Event writer = program.events().get(write);
    Event reader = program.events().get(read);
    if (write == read || writer.stored() == null || reader.loaded() == null) {
      return FALSE;
    }
    String possible =
        gates.and(List.of(same(writer.address(), reader.address()), happens(write), happens(read)));
    if (possible.equals(FALSE)) {
      return FALSE;
    }
    String reads = gates.unknown();
    script.require(
        gates.implies(reads, gates.and(possible, same(writer.stored(), reader.loaded()))));
    return reads;
  }

  /** A read that happens has one source. One that does not has none, and the value 0. */
  private void requireOneSource(int read) {
    Integer loaded = program.events().get(read).loaded();
    if (loaded == null) {
      return;
    }
    String earlier = FALSE;
    for (int write = 0; write < program.events().size(); write++) {
      String twice = gates.and(readsFrom.at(write, read), earlier);
      if (!twice.equals(FALSE)) {
        script.require(gates.not(twice));
      }
      earlier = gates.or(earlier, readsFrom.at(write, read));
    }
    script.require(Terms.ite(happens(read), earlier, Terms.equal(value(loaded), ZERO)));
  }

  /**
   * Leaves out the candidates in which a value is computed from itself: each outranks its operands.
   */
  void requireGrounded() {
    Ranks ranks = new Ranks(script, "depth", words.size());
    for (int term = 0; term < words.size(); term++) {
      ValueTerm value = program.values().get(term);
      if (value instanceof Apply apply) {
        script.require(ranks.ascendIf(TRUE, apply.left(), term));
        script.require(ranks.ascendIf(TRUE, apply.right(), term));
      } else if (value instanceof Select select) {
        String condition = holds(select.condition());
        script.require(ranks.ascendIf(condition, select.ifTrue(), term));
        script.require(ranks.ascendIf(gates.not(condition), select.ifFalse(), term));
      } else if (value instanceof Loaded loaded) {
        for (int write = 0; write < program.events().size(); write++) {
          String reads = readsFrom.at(write, loaded.event());
          if (!reads.equals(FALSE)) {
            int stored = Objects.requireNonNull(program.events().get(write).stored());
            script.require(ranks.ascendIf(reads, stored, term));
          }
        }
      }
    }
  }
}
