package org.tracecert.certificates.robustness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Consumer;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.CertificateCatalog;
import org.tracecert.tests.support.Certificates;

/** Valid certificates under TSO, and edits for forging them. */
public final class RobustnessSamples {
  public static final String SET = "/witness/closed-set";
  public static final String THREADS = "/problem/program/threads";

  private static final CertificateCatalog CATALOG = new CertificateCatalog("robustness");

  private RobustnessSamples() {}

  public static RobustnessCertificate tso(String text) {
    return (RobustnessCertificate) sample("robust", text);
  }

  /** The same verdict, by a search of the plain machine. */
  public static RobustnessCertificate explored(String text) {
    return (RobustnessCertificate) sample("machine states", text);
  }

  public static FencesCertificate repaired(String text) {
    return (FencesCertificate) sample("fences", text);
  }

  private static Certificate sample(String search, String text) {
    return CATALOG.get(search + ": " + text.replace('\n', ' ').strip());
  }

  public static ClosedSet.NormalForm form(RobustnessCertificate certificate) {
    return ((ClosedSet) certificate.witness()).form();
  }

  public static ObjectNode object(JsonNode tree, String pointer) {
    return (ObjectNode) tree.at(pointer);
  }

  public static ArrayNode array(JsonNode tree, String pointer) {
    return (ArrayNode) tree.at(pointer);
  }

  /** Puts another program with the same control graphs into a certificate. */
  public static void swapProgram(ObjectNode tree, String text) {
    object(tree, "/problem").set("program", Certificates.tree(tso(text)).at("/problem/program"));
  }

  public static Certificate forged(Certificate valid, Consumer<ObjectNode> edit) {
    ObjectNode tree = Certificates.tree(valid);
    edit.accept(tree);
    return Certificates.read(tree.toString());
  }
}
