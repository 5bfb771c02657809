package org.tracecert.certificates.reach.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.certificates.reach.check.ReachForgery.edit;
import static org.tracecert.certificates.reach.check.ReachForgery.forge;
import static org.tracecert.certificates.reach.check.ReachForgery.put;
import static org.tracecert.certificates.reach.check.ReachForgery.remove;
import static org.tracecert.certificates.reach.check.ReachForgery.repeat;
import static org.tracecert.certificates.reach.check.ReachForgery.value;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.LockText;
import org.tracecert.certificates.locks.StoredAnswers;
import org.tracecert.certificates.reach.AllPairsCertificate;
import org.tracecert.certificates.reach.ClosedSet;
import org.tracecert.certificates.reach.Location;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.certificates.reach.ReachProblem;
import org.tracecert.certificates.reach.ReachVerdict;
import org.tracecert.certificates.reach.Run;
import org.tracecert.tests.support.Certificates;

/** Forged certificates, each with the one rule that it breaks. */
public final class ReachForgeries {
  /** T0 and T1 are never at x and y together, though they hold different locks there. */
  public static final String CROSSED =
      """
      lock a, b
      proc use(l) { acq l; rel l }
      thread T0 { acq a; call use(b); x: rel a }
      thread T1 { acq b; call use(a); y: rel b }
      """;

  /** Each state where T1 may hand over comes after one that may not, with the same locks. */
  private static final String HESITANT =
      """
      lock a, b, c
      proc pass { acq b; rel b; acq a; rel a }
      thread T0 { acq c; call pass; x: rel c }
      thread T1 { acq a; skip; acq c; rel c; skip; acq b; rel a; y: rel b }
      """;

  /** A call returns only because T1 hands over from a to b in the middle of it. */
  static final String HAND_OVER =
      """
      lock a, b, c
      proc pass { acq b; rel b; acq a; rel a }
      thread T0 { acq c; call pass; x: rel c }
      thread T1 { acq a; acq c; rel c; acq b; rel a; y: rel b }
      """;

  private static final String WORK =
      """
      lock a, b
      proc work { acq a; acq b; rel a; inside: skip; rel b }
      thread T0 { loop { call work } }
      thread T1 { either { acq a; free: rel a } or { acq b; here: skip; rel b } }
      """;

  static final String RUN = "/witness/run";
  static final String SET = "/witness/closed-set";

  private ReachForgeries() {}

  /** Runs that claim what is false. */
  public static List<ReachForgery> falseRuns() {
    String useB = "{'thread':0,'callee':{'proc':'use','arguments':['b'],'point':0},'held':['a'],";
    String whole = useB + "'otherHeld':[],'steps':[[0,0],[0,0]]}";
    String useA = "{'thread':1,'callee':{'proc':'use','arguments':['a'],'point':0},'held':['b'],";
    String skipped = useA + "'otherHeld':['a'],'steps':[]}";
    String ignoring = useA + "'otherHeld':[],'steps':[[1,0],[1,0]]}";
    String waiting = useA + "'otherHeld':['a'],'steps':[[1,0],[1,0]]}";
    String steps = "[[0,0],[0,0,0],[1,0],[1,0,1]]";
    String stuck = "lock a\nthread T0 { rel a; x: skip }\nthread T1 { y: skip }";
    String endless =
        "proc p { call q; forever { skip } }\nproc q { skip }\nthread T0 { call p; x: skip }\nthread T1 { y: skip }";
    String p =
        "{'thread':0,'callee':{'proc':'p','arguments':[],'point':0},'held':[],'otherHeld':[],";
    return List.of(
        run("run-acq", CROSSED, whole + "," + waiting, steps),
        run("run-return", CROSSED, whole + "," + skipped, steps),
        run("run-call", CROSSED, whole + "," + ignoring, steps),
        run("run-order", CROSSED, whole, steps),
        run("run-end", CROSSED, whole, "[[0,0],[0,0,0],[1,0]]"),
        run("run-rel", stuck, "", "[[0,0]]"),
        run("run-move", stuck, "", "[[0,1]]"),
        run("run-bracketed", endless, p + "'steps':[[0,0],[0,0]]}", "[[0,0,0]]"));
  }

  /** Closed sets that claim what is false. */
  public static List<ReachForgery> falseClosedSets() {
    String returns = "proc p { skip }\nthread T0 { call p; x: skip }\nthread T1 { y: skip }";
    ObjectNode handOver = withoutLabels("hand-over", HAND_OVER);
    return List.of(
        forge(
            "closed-start",
            withoutLabels("at-start", "thread T0 { x: skip }\nthread T1 { y: skip }"),
            t -> {}),
        forge(
            "closed-move",
            withoutLabels("skips", "thread T0 { x: skip }\nthread T1 { skip; y: skip }"),
            t -> {}),
        forge(
            "closed-move",
            withoutLabels("takes", "lock a\nthread T0 { acq a; x: skip }\nthread T1 { y: skip }"),
            t -> {}),
        forge(
            "closed-enter",
            withoutLabels(
                "enters", "proc p { x: skip }\nthread T0 { call p }\nthread T1 { y: skip }"),
            t -> {}),
        forge("closed-call", withoutLabels("returns", returns), t -> {}),
        forge("closed-labels", withoutLabels("returns", returns), t -> fill(t, '1')),
        forge(
            "passes-entry",
            withoutLabels("returns", returns),
            t -> put(t, SET + "/first/passes/0", "[]")),
        forge(
            "passes-closed", withoutLabels("returns", returns), ReachForgeries::stopAllButEntries),
        forge(
            "states-closed",
            withoutLabels("returns", returns),
            t -> remove(t, SET + "/first/states", 2)),
        forge("summary-return", handOver, t -> {}),
        forge("summary-missing", handOver, t -> put(t, SET + "/summaries", "[]")),
        forge("closed-move", handOver, ReachForgeries::cutSummariesToTheirEntries),
        forge(
            "summary-return",
            withoutLabels("hesitant", HESITANT),
            ReachForgeries::groupEqualColumns),
        forge(
            "closed-start",
            withoutLabels("at-start", "thread T0 { x: skip }\nthread T1 { y: skip }"),
            ReachForgeries::listTheStartLast));
  }

  /** Closed sets for programs outside the discipline, where the reduction proves nothing. */
  public static List<ReachForgery> undisciplined() {
    String threads =
        "\nthread T0 { acq a; call p; forever { skip }; x: skip }\nthread T1 { y: skip }";
    String body = "/problem/program/procs/0/body/0";
    ObjectNode valid = unreachable("idle-call", "lock a, b\nproc p { skip }" + threads);
    return List.of(
        forge("reentrant", valid, t -> put(t, body, "{'acq':{'lock':'a'}}")),
        forge("contextual-release", valid, t -> put(t, body, "{'rel':{'lock':'a'}}")),
        forge("contextual-release", valid, t -> put(t, body, "{'rel':{'lock':'b'}}")),
        forge(
            "contextual-return",
            unreachable("locking-call", "lock a, b\nproc p { acq b; rel b }" + threads),
            ReachForgeries::keepTheLock));
  }

  /** Lists of all pairs that leave one out or add one. */
  public static List<ReachForgery> falseLists() {
    ObjectNode valid = allPairs();
    String added =
        "{'first':{'thread':'T0','label':'inside'},'second':{'thread':'T1','label':'here'}}";
    return List.of(
        forge("closed-labels", valid, t -> remove(t, "/verdict/pairs", 0)),
        forge("pairs-reached", valid, t -> ((ArrayNode) t.at("/verdict/pairs")).add(value(added))));
  }

  /** The claim that T0 gets to x by so many first moves, while T1 is at y. */
  public static ReachCertificate firstThreadRuns(LockProgram program, int steps) {
    return new ReachCertificate(
        problem(program), ReachVerdict.REACHABLE, new Run(List.of(), new int[steps][2]));
  }

  private static ReachForgery run(String rule, String program, String calls, String steps) {
    ObjectNode tree = Certificates.tree(firstThreadRuns(LockText.program(program), 0));
    return edit(rule, tree, RUN, "{'calls':[" + calls + "],'steps':" + steps + "}");
  }

  static ReachProblem problem(LockProgram program) {
    return new ReachProblem(program, new Location("T0", "x"), new Location("T1", "y"));
  }

  static ObjectNode unreachable(String name, String program) {
    ReachCertificate certificate = StoredAnswers.reach(name, program);
    assertThat(Certificates.assertValid(certificate)).contains("cannot");
    return Certificates.tree(certificate);
  }

  static ObjectNode allPairs() {
    return Certificates.tree(StoredAnswers.allPairs("work", WORK));
  }

  /** Claims that x and y are apart, with all reachable pairs but those at these labels. */
  static ObjectNode withoutLabels(String name, String text) {
    AllPairsCertificate all = StoredAnswers.allPairs(name, text);
    LockProgram program = all.problem().program();
    ClosedSet exact = all.witness().threadPairs().get(0).closed();
    List<LockThreadCode> code = LockThreadCode.all(program);
    List<String> together = new ArrayList<>();
    for (int[] a : exact.first().states()) {
      StringBuilder row = new StringBuilder();
      for (int[] b : exact.second().states()) {
        boolean goal =
            isAt(code.get(0), exact.first(), a, "x") && isAt(code.get(1), exact.second(), b, "y");
        row.append(goal ? '0' : exact.together().get(a[3]).charAt(b[3]));
      }
      together.add(row.toString());
    }
    for (int[][] states : List.of(exact.first().states(), exact.second().states())) {
      IntStream.range(0, states.length).forEach(state -> states[state][3] = state);
    }
    ClosedSet forged = new ClosedSet(exact.first(), exact.second(), together, exact.summaries());
    return Certificates.tree(
        new ReachCertificate(problem(program), ReachVerdict.UNREACHABLE, forged));
  }

  private static boolean isAt(
      LockThreadCode code, ClosedSet.ThreadStates listed, int[] state, String label) {
    return code.labels(listed.contexts().get(state[0]).entry().at(state[1])).contains(label);
  }

  /** Drops the release from the procedure, and lists its end with the lock still held. */
  private static void keepTheLock(ObjectNode tree) {
    put(tree, "/problem/program/procs/0/body/1", "{'skip':{}}");
    for (JsonNode state : tree.at(SET + "/first/states")) {
      if (state.get(0).intValue() == 1 && state.get(1).intValue() == 2) {
        put(state, "/2", "2");
      }
    }
  }

  private static void stopAllButEntries(ObjectNode tree) {
    ((ArrayNode) tree.at(SET + "/first/passes")).addArray();
    for (JsonNode state : tree.at(SET + "/first/states")) {
      ((ArrayNode) state).set(4, Math.min(1, state.get(1).intValue()));
    }
  }

  private static void cutSummariesToTheirEntries(ObjectNode tree) {
    for (JsonNode summary : tree.at(SET + "/summaries")) {
      put(summary, "/pairs", "[" + summary.at("/pairs/0") + "]");
    }
  }

  private static void groupEqualColumns(ObjectNode tree) {
    List<String> columns = new ArrayList<>();
    for (JsonNode state : tree.at(SET + "/second/states")) {
      StringBuilder column = new StringBuilder();
      tree.at(SET + "/together")
          .forEach(row -> column.append(row.textValue().charAt(columns.size())));
      columns.add(column.toString());
      ((ArrayNode) state).set(3, columns.indexOf(column.toString()));
    }
  }

  private static void listTheStartLast(ObjectNode tree) {
    for (String thread : List.of("/first", "/second")) {
      repeat(tree, SET + thread + "/states");
      remove(tree, SET + thread + "/states", 0);
    }
  }

  static void fill(ObjectNode tree, char digit) {
    ArrayNode rows = (ArrayNode) tree.at(SET + "/together");
    for (int row = 0; row < rows.size(); row++) {
      rows.set(row, String.valueOf(digit).repeat(rows.get(row).textValue().length()));
    }
  }
}
