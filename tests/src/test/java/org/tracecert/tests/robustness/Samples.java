package org.tracecert.tests.robustness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Consumer;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.ClosedSet;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.tests.support.Certificates;

/** Valid certificates, and edits for forging them. */
final class Samples {
  static final String SET = "/witness/closed-set";
  static final String THREADS = "/problem/program/threads";

  /** Robust under TSO, with a delayed store, a locked section, and a register that stays live. */
  static final String GUARDED =
      Programs.straight(
          "write 1 0; read r 1; check ! r; write r 2",
          "lock; read r 1; write + r 1 1; unlock; write 2 3");

  /** Robust, with a section of two addresses. */
  static final String WIDE =
      Programs.straight("write 1 0; read r 1", "lock; write 1 1; write 1 2; unlock");

  /** Robust, though its section can look interrupted. */
  static final String INTERRUPTED =
      Programs.straight("write 1 0; read r 1", "lock; read r 0; write 1 1; unlock");

  /** Each of three stores waits at two of the states x, y and z, so it takes two fences there. */
  static final String TRIANGLE =
      """
      thread a
      initial start
      transition start x write 1 0
      transition start y write 1 0
      transition start z write 1 0
      transition x y local n ! n
      transition y z local n ! n
      transition z x local n ! n
      transition x done read r n
      transition y done read r n
      transition z done read r n
      end
      thread b
      initial q0
      transition q0 q1 write 1 1
      transition q1 q2 mfence
      transition q2 q3 read r 0
      end
      """;

  private Samples() {}

  static RobustnessCertificate tso(String text) {
    return Programs.decide(Buffering.TSO, text);
  }

  static ClosedSet.NormalForm form(RobustnessCertificate certificate) {
    return ((ClosedSet) certificate.witness()).form();
  }

  static ObjectNode object(JsonNode tree, String pointer) {
    return (ObjectNode) tree.at(pointer);
  }

  static ArrayNode array(JsonNode tree, String pointer) {
    return (ArrayNode) tree.at(pointer);
  }

  /** Puts another program with the same control graphs into a certificate. */
  static void swapProgram(ObjectNode tree, String text) {
    object(tree, "/problem").set("program", Certificates.tree(tso(text)).at("/problem/program"));
  }

  static Certificate forged(Certificate valid, Consumer<ObjectNode> edit) {
    ObjectNode tree = Certificates.tree(valid);
    edit.accept(tree);
    return Certificates.read(tree.toString());
  }
}
