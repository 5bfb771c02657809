package org.tracecert.formats.programs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.programs.InstructionPair;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.WhileStatement;
import org.tracecert.formats.Input;
import org.tracecert.formats.relations.RelationReader;

/** Turns a {@code .rel} file into the pairs of a program's instructions that it lets overtake. */
final class ProgramRelation {

  private static final int MAX_INSTRUCTIONS = 1000;
  private static final Pattern KIND =
      Pattern.compile("load|store|update|assign|test|assert|atomic|fence");

  private final Input file;
  private final ProgramProblem problem;
  private final InstructionLetters letters;

  /** For each instruction, those that can come after it in program order. */
  private final List<BitSet> followers = new ArrayList<>();

  private final List<BitSet> overtakers = new ArrayList<>();

  ProgramRelation(Input file, ProgramProblem problem, InstructionLetters letters) {
    this.file = file;
    this.problem = problem;
    this.letters = letters;
  }

  List<InstructionPair> pairs() {
    int count = problem.instructions().size();
    if (count > MAX_INSTRUCTIONS) {
      throw file.error(
          1,
          1,
          "with a relation, the program is past the limit of "
              + MAX_INSTRUCTIONS
              + " instructions");
    }
    Relation relation = RelationReader.readOfKinds(file).relation();
    if (relation.contexts().size() > 1) {
      throw file.errorAt(offsetOf("contexts"), "run needs a fixed relation, without contexts");
    }
    for (int i = 0; i < count; i++) {
      followers.add(new BitSet());
      overtakers.add(new BitSet());
    }
    order(problem.program());
    List<Letter> named = relation.letters().stream().map(this::letter).toList();
    for (int a = 0; a < named.size(); a++) {
      for (int b : relation.swaps()[0][a]) {
        commute(named.get(a), named.get(b));
      }
    }
    if (overtakers.stream().allMatch(BitSet::isEmpty)) {
      file.warn("the relation lets no instruction of the program overtake another, so this is sc");
    } else {
      ignoreAssertions();
    }
    return IntStream.range(0, count)
        .boxed()
        .flatMap(a -> overtakers.get(a).stream().mapToObj(b -> new InstructionPair(a, b)))
        .toList();
  }

  private record Letter(String name, boolean isLabel, int[] instructions) {}

  /** A label hides a kind of the same name. */
  private Letter letter(String name) {
    int[] labelled = instructions(i -> name.equals(letters.label(i)));
    if (labelled.length > 0) {
      return new Letter(name, true, labelled);
    }
    int[] ofKind = instructions(i -> letters.kinds(i).contains(name));
    if (ofKind.length == 0 && !KIND.matcher(name).matches()) {
      file.warnAt(
          offsetOf(name),
          "no instruction has the letter '"
              + Printable.line(StringUtils.abbreviate(name, 60))
              + "'; a letter is a label, a kind such as store, or a kind and a variable such as store_x");
    }
    return new Letter(name, false, ofKind);
  }

  private int[] instructions(IntPredicate test) {
    return IntStream.range(0, followers.size()).filter(test).toArray();
  }

  /** Instructions that conflict are reordered only if both are named by their labels. */
  private void commute(Letter earlier, Letter later) {
    for (int a : earlier.instructions()) {
      for (int b : later.instructions()) {
        boolean conflict = letters.conflict(a, b);
        if (a == b
            || !followers.get(a).get(b)
            || (conflict && !(earlier.isLabel() && later.isLabel()))) {
          continue;
        }
        if (letters.canBlock(a) && problem.lines() != null) {
          throw file.errorAt(
              offsetOf(earlier.name(), later.name()),
              "this lets an instruction overtake the test or atomic operation on line "
                  + letters.line(a)
                  + ", and an assertion could then fail on a branch that is never taken;"
                  + " that is refused in a program with assertions, locks or computed indices");
        } else if (conflict) {
          file.warnAt(
              offsetOf(earlier.name(), later.name()),
              "%s and %s conflict, so reordering them changes what their thread computes; the search is not reduced"
                  .formatted(earlier.name(), later.name()));
        }
        overtakers.get(a).set(b);
      }
    }
  }

  /** An assertion about registers must not keep the instructions around it in order. */
  private void ignoreAssertions() {
    for (int a = 0; a < followers.size(); a++) {
      for (int b : followers.get(a).stream().toArray()) {
        if ((letters.isPrivateAssertion(a) || letters.isPrivateAssertion(b))
            && a != b
            && !letters.canBlock(a)
            && !letters.conflict(a, b)) {
          overtakers.get(a).set(b);
        }
      }
    }
  }

  /** Notes the program order within a statement, and gives its instructions. */
  private BitSet order(WhileStatement statement) {
    BitSet all = new BitSet();
    if (statement instanceof WhileStatement.Do one) {
      all.set(one.instruction());
    }
    for (WhileStatement part : statement.parts()) {
      BitSet next = order(part);
      if (statement instanceof WhileStatement.Sequence) {
        all.stream().forEach(earlier -> followers.get(earlier).or(next));
      }
      all.or(next);
    }
    if (statement instanceof WhileStatement.Repeat) {
      all.stream().forEach(earlier -> followers.get(earlier).or(all));
    }
    return all;
  }

  /** The line that pairs two names, or else where the first of them stands outside a comment. */
  private int offsetOf(String... names) {
    String row = Arrays.stream(names).map(Pattern::quote).collect(Collectors.joining("\\h+"));
    String before = names.length > 1 ? "\\h*(?:commute|independent)\\h+" : "[^#\\n]*?(?<!\\S)";
    Matcher found =
        Pattern.compile("(?m)^" + before + "(" + row + ")(?![^\\s#])").matcher(file.text());
    return found.find() ? found.start(1) : names.length > 1 ? offsetOf(names[0]) : 0;
  }
}
