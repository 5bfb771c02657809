package org.tracecert.certificates.expressions;

import static org.tracecert.tests.support.Certificates.assertRejected;
import static org.tracecert.tests.support.Certificates.assertValid;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.tracecert.certificates.Certificate;
import org.tracecert.tests.support.Certificates;

/** Edits to a certificate, by JSON pointer. */
public final class ExpressionForgery {
  private final ObjectNode tree;

  private ExpressionForgery(Certificate valid) {
    assertValid(valid);
    this.tree = Certificates.tree(valid);
  }

  public static ExpressionForgery of(Certificate valid) {
    return new ExpressionForgery(valid);
  }

  /** Sets a value, given as JSON with single quotes. An index past the end of a list appends. */
  public ExpressionForgery set(String pointer, String json) {
    return set(pointer, Certificates.parse("{\"it\":" + json.replace('\'', '"') + "}").get("it"));
  }

  /** Takes a part from another certificate. */
  public ExpressionForgery from(String pointer, Certificate other) {
    return set(pointer, Certificates.tree(other).at(pointer));
  }

  public ExpressionForgery remove(String pointer) {
    JsonPointer path = JsonPointer.compile(pointer);
    if (tree.at(path.head()) instanceof ArrayNode list) {
      list.remove(path.last().getMatchingIndex());
    } else {
      ((ObjectNode) tree.at(path.head())).remove(path.last().getMatchingProperty());
    }
    return this;
  }

  public Certificate certificate() {
    return Certificates.read(tree.toString());
  }

  public void breaks(String rule) {
    assertRejected(rule, tree.toString());
  }

  private ExpressionForgery set(String pointer, JsonNode value) {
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
