package org.tracecert.certificates.reach.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Consumer;
import org.tracecert.tests.support.Certificates;

/** A forged certificate with the one rule that it breaks. JSON values here have single quotes. */
public record ReachForgery(String rule, String json) {
  @Override
  public String toString() {
    return rule;
  }

  static ReachForgery edit(String rule, ObjectNode original, String path, String value) {
    return forge(rule, original, tree -> put(tree, path, value));
  }

  static ReachForgery forge(String rule, ObjectNode original, Consumer<ObjectNode> edit) {
    ObjectNode tree = original.deepCopy();
    edit.accept(tree);
    return new ReachForgery(rule, tree.toString());
  }

  static void put(JsonNode tree, String path, String value) {
    int slash = path.lastIndexOf('/');
    String key = path.substring(slash + 1);
    JsonNode parent = tree.at(path.substring(0, slash));
    if (parent instanceof ArrayNode array) {
      array.set(Integer.parseInt(key), value(value));
    } else {
      ((ObjectNode) parent).set(key, value(value));
    }
  }

  static void remove(ObjectNode tree, String path, int index) {
    ((ArrayNode) tree.at(path)).remove(index);
  }

  static void repeat(ObjectNode tree, String path) {
    ((ArrayNode) tree.at(path)).add(tree.at(path).get(0));
  }

  static JsonNode value(String singleQuoted) {
    return Certificates.parse("{\"value\":" + singleQuoted.replace('\'', '"') + "}").get("value");
  }
}
