package org.tracecert.tests.support;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.check.Rejection;

/** Random small changes to certificates and to input files. */
public final class Mutants {
  private static final String NOISE = "()[]{}|;:,.#*+-=<>\"'\\ \t\n09az\u0000é";

  private Mutants() {}

  /** The number of rounds for a fuzz test: times {@code -Dtracecert.rounds=N} in a long run. */
  public static int rounds(int quick) {
    return quick * Integer.getInteger("tracecert.rounds", 1);
  }

  /**
   * Mutates the certificate {@code rounds(quick)} times, and hands each changed one that the
   * checker accepts to {@code confirm}, which asserts its claim by brute force. Returns how many it
   * rejected.
   */
  public static <C extends Certificate> int confirmAccepted(
      C valid, Class<C> type, Random random, int quick, Consumer<C> confirm) {
    ObjectNode original = Certificates.tree(valid);
    int rejected = 0;
    for (int round = 0; round < rounds(quick); round++) {
      ObjectNode mutant = original.deepCopy();
      for (int edits = 1 + random.nextInt(3) / 2; edits > 0 || mutant.equals(original); edits--) {
        mutate(mutant, random);
      }
      Certificate read;
      try {
        read = Certificates.read(mutant.toString());
        Checker.check(read);
      } catch (Rejection e) {
        rejected++;
        continue;
      }
      try {
        confirm.accept(type.cast(read));
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("the checker accepts " + mutant, e);
      }
    }
    return rejected;
  }

  /** The JSON of the certificate with one random change, which may be none in effect. */
  public static String of(Certificate certificate, Random random) {
    ObjectNode mutant = Certificates.tree(certificate);
    mutate(mutant, random);
    return mutant.toString();
  }

  /** The text with a few characters or stretches dropped, repeated or replaced. */
  public static String text(String original, Random random) {
    StringBuilder text = new StringBuilder(original);
    for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
      int from = random.nextInt(text.length());
      int to = Math.min(text.length(), from + 1 + random.nextInt(random.nextBoolean() ? 2 : 12));
      switch (random.nextInt(6)) {
        case 0 -> text.delete(from, to);
        case 1 -> text.insert(random.nextInt(text.length()), text.substring(from, to));
        case 2 -> text.setLength(from);
        case 3 -> text.insert(from, "99999999999999999999".substring(random.nextInt(20)));
        default -> text.setCharAt(from, NOISE.charAt(random.nextInt(NOISE.length())));
      }
    }
    return text.toString();
  }

  /** A place in a tree: an index of an array or a key of an object. */
  private record Slot(JsonNode parent, String key, int index) {
    JsonNode get() {
      return parent.isArray() ? parent.get(index) : parent.get(key);
    }

    void set(JsonNode value) {
      if (parent instanceof ArrayNode array) {
        array.set(index, value);
      } else {
        ((ObjectNode) parent).set(key, value);
      }
    }
  }

  private static void mutate(ObjectNode certificate, Random random) {
    List<Slot> everywhere = new ArrayList<>();
    List<Slot> part = new ArrayList<>();
    String chosen = List.of("problem", "verdict", "witness").get(random.nextInt(3));
    for (String key : List.of("problem", "verdict", "witness")) {
      collect(new Slot(certificate, key, 0), everywhere);
    }
    collect(new Slot(certificate, chosen, 0), part);
    Slot slot = part.get(random.nextInt(part.size()));
    JsonNode value = slot.get();
    if (value instanceof ArrayNode array && !array.isEmpty()) {
      int at = random.nextInt(array.size());
      switch (random.nextInt(4)) {
        case 0 -> array.remove(at);
        case 1 -> array.insert(random.nextInt(array.size() + 1), array.get(at).deepCopy());
        case 2 -> array.insert(random.nextInt(array.size()), array.remove(at));
        default -> array.removeAll();
      }
    } else if (value.isIntegralNumber() && random.nextBoolean()) {
      long[] near = {
        value.longValue() + 1,
        value.longValue() - 1,
        0,
        -1,
        value.longValue() ^ 2,
        Integer.MAX_VALUE
      };
      slot.set(LongNode.valueOf(near[random.nextInt(near.length)]));
    } else if (value.isBoolean()) {
      slot.set(BooleanNode.valueOf(!value.booleanValue()));
    } else if (value.isTextual() && random.nextInt(4) == 0) {
      slot.set(TextNode.valueOf(text(value.textValue(), random)));
    } else {
      List<Slot> alike =
          everywhere.stream()
              .filter(other -> other.get().getNodeType() == value.getNodeType())
              .filter(other -> other.key().equals(slot.key()) || random.nextInt(8) == 0)
              .toList();
      slot.set(alike.get(random.nextInt(alike.size())).get().deepCopy());
    }
  }

  private static void collect(Slot slot, List<Slot> slots) {
    slots.add(slot);
    JsonNode node = slot.get();
    node.fieldNames().forEachRemaining(key -> collect(new Slot(node, key, 0), slots));
    for (int i = 0; node.isArray() && i < node.size(); i++) {
      collect(new Slot(node, slot.key(), i), slots);
    }
  }
}
