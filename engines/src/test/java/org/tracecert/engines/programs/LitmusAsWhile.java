package org.tracecert.engines.programs;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * An AArch64 litmus test as a While program, if it has only the instructions of chapter 6. Each
 * location is an array of one cell, so that an offset is an index and keeps its dependency.
 */
final class LitmusAsWhile {

  /** The test uses something that chapter 6 lacks. */
  static final class Inexpressible extends Exception {
    private static final long serialVersionUID = 1;
  }

  private static final Pattern INITIAL = Pattern.compile("(?:(\\d+):[XW](\\d+)|(\\w+))=(-?\\w+)");
  private static final Map<String, String> BARRIERS =
      Map.of("SY", "fence", "LD", "fence loads", "ST", "fence stores");

  final String name;
  final Map<String, BigInteger> initial = new HashMap<>();

  private final boolean renames;
  private final Set<String> locations = new TreeSet<>();
  private final List<String> threads = new ArrayList<>();

  /**
   * For a register such as {@code 1:X0}: its variable, and for a pointer its location and index.
   */
  private final Map<String, String> variables = new HashMap<>();

  private final Map<String, String> pointers = new HashMap<>();
  private final Deque<String> openBranches = new ArrayDeque<>();
  private int thread;
  private int fresh;
  private String compared = "";

  /** With {@code renames}, each write of a register outside a branch goes to a new variable. */
  LitmusAsWhile(String test, boolean renames) throws Inexpressible {
    this.renames = renames;
    String text = test.replaceAll("(?s)\\(\\*.*?\\*\\)", "");
    this.name = words(text, "\\s+").get(1);
    require(!text.contains("filter"));
    int open = text.indexOf("\n{") + 1;
    int close = text.indexOf('}', open);
    for (String value : words(text.substring(open + 1, close).replaceAll("\\s", ""), ";")) {
      initialise(value);
    }
    List<String> rows =
        text.substring(close + 1)
            .lines()
            .map(String::strip)
            .filter(row -> !row.isEmpty())
            .takeWhile(row -> row.endsWith(";") && !row.startsWith("locations"))
            .toList();
    for (; thread < words(rows.get(0), "\\|").size(); thread++) {
      StringBuilder code = new StringBuilder();
      for (String row : rows.subList(1, rows.size())) {
        code.append(statement(words(row.split("\\|", -1)[thread], "[\\s,;#\\[\\]]+")));
      }
      require(openBranches.isEmpty());
      threads.add(code + "skip");
    }
  }

  String program() {
    String arrays = locations.stream().map(x -> x + "[1]").collect(Collectors.joining(", "));
    return "array " + arrays + ";\n" + String.join("\n||\n", threads);
  }

  /** The variable for a place of a logged state, such as {@code 1:X0} or {@code [x]}. */
  String variable(String place) {
    return place.startsWith("[")
        ? place.substring(1, place.length() - 1) + "[0]"
        : variables.getOrDefault(place, place);
  }

  private void initialise(String assignment) throws Inexpressible {
    Matcher found = INITIAL.matcher(assignment);
    require(found.matches());
    String register = found.group(1) + ":X" + found.group(2);
    if (found.group(4).matches("-?\\d+")) {
      String own = found.group(3) == null ? newVariable(register) : found.group(3) + "[0]";
      initial.put(own, new BigInteger(found.group(4)));
    } else {
      require(found.group(3) == null);
      locations.add(found.group(4));
      pointers.put(register, found.group(4) + "[0");
    }
  }

  private String statement(List<String> words) throws Inexpressible {
    if (words.isEmpty()) {
      return "";
    } else if (words.get(0).endsWith(":")) {
      StringBuilder ends = new StringBuilder();
      while (words.get(0).equals(openBranches.peek())) {
        openBranches.pop();
        ends.append("skip}; ");
      }
      return ends + statement(words.subList(1, words.size()));
    }
    return switch (words.get(0)) {
      case "MOV" -> assign(words.get(1), read(words.get(2)));
      case "EOR" -> {
        require(words.get(2).equals(words.get(3)));
        yield assign(words.get(1), read(words.get(2)) + " - " + read(words.get(2)));
      }
      case "ADD" -> add(words);
      case "LDR" -> assign(words.get(1), address(words));
      case "LDAR" -> assign(words.get(1), "acquire " + address(words));
      case "STR" -> address(words) + " := " + read(words.get(1)) + "; ";
      case "STLR" -> "release " + address(words) + " := " + read(words.get(1)) + "; ";
      case "DMB" -> {
        require(BARRIERS.containsKey(words.get(1)));
        yield BARRIERS.get(words.get(1)) + "; ";
      }
      case "ISB" -> "isb; ";
      case "CMP" -> {
        compared = "flags" + fresh++;
        yield compared + " := " + read(words.get(1)) + " - " + read(words.get(2)) + "; ";
      }
      case "CBNZ" -> unlessJump(read(words.get(1)) + " = 0", words.get(2));
      case "CBZ" -> unlessJump(read(words.get(1)) + " != 0", words.get(2));
      case "B.NE" -> unlessJump(compared + " = 0", words.get(1));
      default -> throw new Inexpressible();
    };
  }

  private String unlessJump(String condition, String label) {
    openBranches.push(label + ":");
    return "if " + condition + " {";
  }

  private String add(List<String> words) throws Inexpressible {
    String pointer = pointers.get(register(words.get(2)));
    if (pointer == null) {
      return assign(words.get(1), read(words.get(2)) + " + " + read(words.get(3)));
    }
    String offset = "offset" + fresh++;
    String statement = offset + " := " + read(words.get(3)) + "; ";
    pointers.put(register(words.get(1)), pointer + " + " + offset);
    return statement;
  }

  private String address(List<String> words) throws Inexpressible {
    String pointer = pointers.get(register(words.get(2)));
    require(pointer != null);
    return "[" + pointer + (words.size() > 3 ? " + " + read(words.get(3)) : "") + "]]";
  }

  private String assign(String target, String value) {
    String register = register(target);
    pointers.remove(register);
    boolean keeps = variables.containsKey(register) && !(renames && openBranches.isEmpty());
    return (keeps ? variables.get(register) : newVariable(register)) + " := " + value + "; ";
  }

  private String read(String operand) throws Inexpressible {
    if (operand.matches("-?\\d+")) {
      return operand;
    }
    String register = register(operand);
    require(!pointers.containsKey(register));
    return variables.containsKey(register) ? variables.get(register) : newVariable(register);
  }

  private String newVariable(String register) {
    variables.put(register, "reg" + fresh);
    return "reg" + fresh++;
  }

  private String register(String operand) {
    return thread + ":X" + operand.substring(1);
  }

  private static List<String> words(String text, String separator) {
    return Pattern.compile(separator).splitAsStream(text).filter(word -> !word.isEmpty()).toList();
  }

  private static void require(boolean expressible) throws Inexpressible {
    if (!expressible) {
      throw new Inexpressible();
    }
  }
}
