package org.tracecert.smt.equivalence;

import java.util.List;
import org.tracecert.certificates.equivalence.NameSort;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.smt.Terms;

/** An event of a {@link LogAlphabet}, whose terms are all numbers. */
record EventFields(List<String> terms) {
  int thread() {
    return Integer.parseInt(terms.get(0));
  }

  Op op() {
    return Op.values()[Integer.parseInt(terms.get(1))];
  }

  int operand() {
    return Integer.parseInt(terms.get(2));
  }

  /** What no renaming changes: the op, a label, the location and the value. */
  List<String> fixed() {
    String label = op().operandSort() == NameSort.LABEL ? terms.get(2) : Terms.number(0);
    return List.of(terms.get(1), label, terms.get(3), terms.get(4));
  }

  /** Events that agree in this are in one lane, and earlier ones depend on no more than later. */
  List<String> role() {
    return List.of(
        terms.get(0),
        terms.get(1),
        terms.size() > LogAlphabet.REACH ? terms.get(LogAlphabet.REACH) : "");
  }
}
