package org.tracecert.tests.expressions;

import static org.tracecert.tests.support.Certificates.assertRejected;
import static org.tracecert.tests.support.Certificates.assertValid;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.tracecert.certificates.Certificate;
import org.tracecert.tests.support.Certificates;

/** Edits to a certificate, by JSON pointer. */
final class Forgery {
  private final ObjectNode tree;

  private Forgery(Certificate valid) {
    assertValid(valid);
    this.tree = Certificates.tree(valid);
  }

  static Forgery of(Certificate valid) {
    return new Forgery(valid);
  }

  /** Sets a value, given as JSON with single quotes. An index past the end of a list appends. */
  Forgery set(String pointer, String json) {
    return set(pointer, Certificates.parse("{\"it\":" + json.replace('\'', '"') + "}").get("it"));
  }

  /** Takes a part from another certificate. */
  Forgery from(String pointer, Certificate other) {
    return set(pointer, Certificates.tree(other).at(pointer));
  }

  Forgery remove(String pointer) {
    JsonPointer path = JsonPointer.compile(pointer);
    if (tree.at(path.head()) instanceof ArrayNode list) {
      list.remove(path.last().getMatchingIndex());
    } else {
      ((ObjectNode) tree.at(path.head())).remove(path.last().getMatchingProperty());
    }
    return this;
  }

  Certificate certificate() {
    return Certificates.read(tree.toString());
  }

  void breaks(String rule) {
    assertRejected(rule, tree.toString());
  }

  private Forgery set(String pointer, JsonNode value) {
    JsonPointer path = JsonPointer.compile(pointer);
    if (tree.at(path.head()) instanceof ArrayNode list) {
      int index = Math.min(list.size(), path.last().getMatchingIndex());
      list.remove(index);
      list.insert(index, value);
    } else {
      ((ObjectNode) tree.at(path.head())).set(path.last().getMatchingProperty(), value);
    }
    return this;
  }
}
