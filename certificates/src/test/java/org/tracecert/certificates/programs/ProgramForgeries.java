package org.tracecert.certificates.programs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.CertificateCatalog;
import org.tracecert.tests.support.Certificates;

/** False certificates for the checker and the judges. */
public final class ProgramForgeries {

  private static final CertificateCatalog CATALOG = new CertificateCatalog("programs");

  private ProgramForgeries() {}

  /** The stored answer for a program, from a search with or without reduction. */
  public static ProgramCertificate stored(String text, ReorderingModel model, boolean reduced) {
    return (ProgramCertificate) CATALOG.get(model + (reduced ? "" : ", unreduced") + ": " + text);
  }

  /** Leaves out a state with its run. */
  public static ProgramCertificate withoutState(ProgramCertificate honest, int index) {
    List<Map<String, BigInteger>> states = new ArrayList<>(honest.verdict().states());
    states.remove(index);
    ProgramWitness witness = honest.witness();
    return new ProgramCertificate(
        honest.problem(),
        new ProgramVerdict(honest.verdict().outcome(), states),
        new ProgramWitness(
            witness.steps(), ArrayUtils.remove(witness.runs(), index), witness.closed()));
  }

  /** The stored answer for one program and model, passed off as the answer for another. */
  public static ProgramCertificate swapped(
      String solved, ReorderingModel solvedUnder, String claimed, ReorderingModel claimedUnder) {
    ProgramCertificate honest = stored(solved, solvedUnder, true);
    return new ProgramCertificate(
        stored(claimed, claimedUnder, true).problem(), honest.verdict(), honest.witness());
  }

  /** A reduction for independent threads, which hides y = 0 once the second one reads x. */
  public static ProgramCertificate falseIndependence() {
    return swapped("x := 1 || y := 1", ReorderingModel.SC, "x := 1 || y := x", ReorderingModel.SC);
  }

  public static ProgramCertificate edited(ProgramCertificate honest, Consumer<ObjectNode> edit) {
    ObjectNode tree = Certificates.tree(honest);
    edit.accept(tree);
    return (ProgramCertificate) Certificates.read(tree.toString());
  }

  /** Sets what a JSON pointer names to a piece of JSON, or removes it if that is empty. */
  public static Consumer<ObjectNode> set(String pointer, String json) {
    return tree -> {
      JsonNode parent = tree.at(StringUtils.substringBeforeLast(pointer, "/"));
      String last = StringUtils.substringAfterLast(pointer, "/");
      JsonNode value =
          json.isEmpty()
              ? null
              : Certificates.parse("{\"v\":" + json.replace('\'', '"') + "}").get("v");
      if (parent instanceof ObjectNode object) {
        object.remove(last);
        Optional.ofNullable(value).ifPresent(node -> object.set(last, node));
      } else if (last.equals("-")) {
        ((ArrayNode) parent).add(value);
      } else {
        ((ArrayNode) parent).remove(Integer.parseInt(last));
        Optional.ofNullable(value)
            .ifPresent(node -> ((ArrayNode) parent).insert(Integer.parseInt(last), node));
      }
    };
  }
}
