package org.tracecert.certificates.schedules.check;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.tests.support.Certificates;

/** Valid certificates, and edits to them written as {@code path=json}, separated by spaces. */
public final class SchedulesForger {
  public static final Map<String, String> PROGRAMS =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("flag", "P(a).P(b).V(b).V(a) | P(b).P(a).V(a).V(b)"),
              Map.entry("choice", "P(a).V(a) + P(b).V(b) | P(a).V(a)"),
              Map.entry("stages", "P(a).V(a).P(b).V(b) | P(a).V(a).P(b).V(b)"),
              Map.entry("semaphore", "capacity a 2 P(a).P(a).V(a).V(a) | P(a).P(a).V(a).V(a)"),
              Map.entry("nested", "P(a).P(b).V(b).V(a) | P(a).P(b).V(b).V(a)"),
              Map.entry("fork", "P_m.(P_a.V_a | P_a.V_a).V_m"),
              Map.entry("crossed", "P_a.V_a.P_b.V_b | P_b.V_b.P_a.V_a"),
              Map.entry(
                  "pool", "capacity s 2 P_s.P_a.V_a.P_a.V_a.V_s | P_s.V_s | P_s.V_s | P_a.V_a"),
              Map.entry("optional", "P_a.V_a + 1 | P_b.V_b"),
              Map.entry("posted", "capacity s 0 P_s.P_a.V_a | V_s | P_a.V_a"),
              Map.entry("starved", "capacity s 0 P_s.P_s | V_s"),
              Map.entry(
                  "buffer", "capacity f 0 capacity e 1 (P_m.P_e.V_m.V_f)* | (P_f.P_m.V_m.V_e)*"),
              Map.entry("graph", "P_a.(V_a.P_a)* | P_a.V_a"),
              Map.entry(
                  "shadow", "initial x 0 1 (P_m.(x := x - 1).V_m)* | (P_m.(x := x / 2).V_m)*")));

  private static final Map<String, String> SHORTHAND =
      Map.ofEntries(
          Map.entry("problem", "/problem"),
          Map.entry("verdict", "/verdict"),
          Map.entry("witness", "/witness"),
          Map.entry("branches", "/witness/runs/classes/branches"),
          Map.entry("stage", "/witness/runs/classes/branches/0/stages/0"),
          Map.entry("forms", "/witness/runs/normal-forms"),
          Map.entry("explored", "/witness/deadlocks/explored"),
          Map.entry("graph", "/witness/runs/positions"),
          Map.entry("forks", "/witness/runs/forks/representatives"),
          Map.entry("shadow", "/witness/runs/shadows"));

  /** Certificates by the text of their programs. */
  private static final ObjectNode STORED = load();

  private SchedulesForger() {}

  private static ObjectNode load() {
    try (InputStream in = SchedulesForger.class.getResourceAsStream("/schedules/valid.json")) {
      byte[] bytes = Objects.requireNonNull(in).readAllBytes();
      return Certificates.parse(new String(bytes, StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Set<String> storedPrograms() {
    Set<String> texts = new TreeSet<>();
    STORED.fieldNames().forEachRemaining(texts::add);
    return texts;
  }

  public static SchedulesCertificate stored(String text) {
    return (SchedulesCertificate) Certificates.read(STORED.required(text).toString());
  }

  public static SchedulesCertificate valid(String name) {
    return stored(Objects.requireNonNull(PROGRAMS.get(name)));
  }

  /** A path alone removes its value. The index one past a list's end appends. */
  public static void edit(ObjectNode tree, String edits) {
    for (String edit : edits.split(" ", -1)) {
      String[] sides = edit.split("=", 2);
      String head = sides[0].split("/", 2)[0];
      JsonPointer path =
          JsonPointer.compile(SHORTHAND.get(head) + sides[0].substring(head.length()));
      JsonNode value =
          sides.length == 1
              ? null
              : Certificates.parse("{\"v\":" + sides[1].replaceAll("([a-z]+):", "\"$1\":") + "}")
                  .get("v");
      if (tree.at(path.head()) instanceof ArrayNode array) {
        array.remove(path.last().getMatchingIndex());
        if (value != null) {
          array.insert(path.last().getMatchingIndex(), value);
        }
      } else if (value == null) {
        ((ObjectNode) tree.at(path.head())).remove(path.last().getMatchingProperty());
      } else {
        ((ObjectNode) tree.at(path.head())).set(path.last().getMatchingProperty(), value);
      }
    }
  }

  public static SchedulesCertificate forged(String name, String edits) {
    ObjectNode tree = Certificates.tree(valid(name));
    edit(tree, edits);
    return (SchedulesCertificate) Certificates.read(tree.toString());
  }
}
