package org.tracecert.tests.reach;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.reach.ClosedSet;
import org.tracecert.certificates.reach.Location;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.certificates.reach.ReachProblem;
import org.tracecert.certificates.reach.ReachVerdict;
import org.tracecert.certificates.reach.Run;
import org.tracecert.certificates.reach.check.ThreadCode;
import org.tracecert.tests.support.Certificates;

/** Forged certificates, each with the one rule that it breaks. */
final class Forgeries {
  /** T0 and T1 are never at x and y together, though they hold different locks there. */
  static final String CROSSED =
      """
      lock a, b
      proc use(l) { acq l; rel l }
      thread T0 { acq a; call use(b); x: rel a }
      thread T1 { acq b; call use(a); y: rel b }
      """;

  private static final String RUN = "/witness/run";
  private static final String SET = "/witness/closed-set";

  record Forgery(String rule, String json) {
    @Override
    public String toString() {
      return rule;
    }
  }

  private Forgeries() {}

  /** Runs that claim what is false. */
  static List<Forgery> falseRuns() {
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
  static List<Forgery> falseClosedSets() {
    String returns = "proc p { skip }\nthread T0 { call p; x: skip }\nthread T1 { y: skip }";
    ObjectNode handOver = withoutLabels(Programs.readExample("hand-over"));
    return List.of(
        forge(
            "closed-start", withoutLabels("thread T0 { x: skip }\nthread T1 { y: skip }"), t -> {}),
        forge(
            "closed-move",
            withoutLabels("thread T0 { x: skip }\nthread T1 { skip; y: skip }"),
            t -> {}),
        forge(
            "closed-move",
            withoutLabels("lock a\nthread T0 { acq a; x: skip }\nthread T1 { y: skip }"),
            t -> {}),
        forge(
            "closed-enter",
            withoutLabels("proc p { x: skip }\nthread T0 { call p }\nthread T1 { y: skip }"),
            t -> {}),
        forge("closed-call", withoutLabels(returns), t -> {}),
        forge("closed-labels", withoutLabels(returns), t -> fill(t, '1')),
        forge("passes-entry", withoutLabels(returns), t -> put(t, SET + "/first/passes/0", "[]")),
        forge("passes-closed", withoutLabels(returns), Forgeries::stopAllButEntries),
        forge("states-closed", withoutLabels(returns), t -> remove(t, SET + "/first/states", 2)),
        forge("summary-return", handOver, t -> {}),
        forge("summary-missing", handOver, t -> put(t, SET + "/summaries", "[]")),
        forge("closed-move", handOver, Forgeries::cutSummariesToTheirEntries));
  }

  /** Closed sets for programs outside the discipline, where the reduction proves nothing. */
  static List<Forgery> undisciplined() {
    String threads =
        "\nthread T0 { acq a; call p; forever { skip }; x: skip }\nthread T1 { y: skip }";
    String body = "/problem/program/procs/0/body/0";
    ObjectNode valid = unreachable("lock a, b\nproc p { skip }" + threads);
    return List.of(
        forge("reentrant", valid, t -> put(t, body, "{'acq':{'lock':'a'}}")),
        forge("contextual-release", valid, t -> put(t, body, "{'rel':{'lock':'a'}}")),
        forge("contextual-release", valid, t -> put(t, body, "{'rel':{'lock':'b'}}")),
        forge(
            "contextual-return",
            unreachable("lock a, b\nproc p { acq b; rel b }" + threads),
            Forgeries::keepTheLock));
  }

  /** Lists of all pairs that leave one out or add one. */
  static List<Forgery> falseLists() {
    ObjectNode valid = allPairs();
    String added =
        "{'first':{'thread':'T0','label':'inside'},'second':{'thread':'T1','label':'here'}}";
    return List.of(
        forge("closed-labels", valid, t -> remove(t, "/verdict/pairs", 0)),
        forge("pairs-reached", valid, t -> ((ArrayNode) t.at("/verdict/pairs")).add(json(added))));
  }

  /** Certificates whose shape or problem is wrong. */
  static List<Forgery> malformed() {
    ObjectNode set = unreachable(CROSSED);
    ObjectNode run = Certificates.tree(Programs.solve(Programs.readExample("hand-over"), "x", "y"));
    ObjectNode summarised = withoutLabels(Programs.readExample("hand-over"));
    ObjectNode all = allPairs();
    String program = "/problem/program";
    String use = program + "/procs/0/body";
    String tree = "/witness/threadPairs/0";
    return List.of(
        edit("program-duplicate", set, program + "/locks", "['a','b','a']"),
        edit("program-duplicate", set, program + "/threads/1/name", "'T0'"),
        forge("program-duplicate", set, t -> repeat(t, program + "/procs")),
        edit(
            "program-duplicate",
            set,
            program + "/threads/0/body/0",
            "{'labelled':{'label':'x','statement':{'acq':{'lock':'a'}}}}"),
        edit("program-name", set, program + "/locks", "['a','b','" + "c".repeat(1_001) + "']"),
        edit("program-new", set, program + "/locks", "['a','b','new']"),
        edit("program-start", set, program + "/threads", "[]"),
        edit("program-thread", set, program + "/threads/0/parameters", "['c']"),
        edit("program-lock", set, use + "/0", "{'acq':{'lock':'c'}}"),
        edit("program-lock", set, use + "/1", "{'rel':{'lock':'c'}}"),
        edit("program-lock", set, use + "/0", "{'call':{'proc':'use','arguments':['new']}}"),
        edit("program-callee", set, use + "/0", "{'call':{'proc':'use','arguments':[]}}"),
        edit("program-callee", set, use + "/0", "{'spawn':{'process':'use','arguments':['a']}}"),
        edit("program-empty", set, use, "[]"),
        edit("program-empty", set, use + "/0", "{'either':{'branches':[]}}"),
        edit(
            "program-nesting",
            set,
            use + "/0",
            "{'loop':{'body':[".repeat(101) + "{'skip':{}}" + "]}}".repeat(101)),
        edit("problem-thread", set, "/problem/first/thread", "'T2'"),
        edit("problem-label", set, "/problem/first/label", "'y'"),
        edit("problem-distinct", set, "/problem/second", "{'thread':'T0','label':'x'}"),
        edit("verdict", set, "/verdict", "'reachable'"),
        edit("verdict", run, "/verdict", "'unreachable'"),
        edit("frame", set, SET + "/first/states/1/1", "99"),
        edit("frame", run, RUN + "/calls/0/callee/proc", "'other'"),
        edit("frame", run, RUN + "/calls/0/callee/arguments", "['a']"),
        edit("frame", run, RUN + "/calls/0/other/point", "-1"),
        edit("run-thread", run, RUN + "/calls/0/thread", "2"),
        edit("run-thread", run, RUN + "/steps/0/0", "-1"),
        edit("run-step", run, RUN + "/steps/0", "[1]"),
        edit("run-step", run, RUN + "/steps/0", "[1,0,0]"),
        forge("run-still", run, t -> ((ObjectNode) t.at(RUN + "/calls/0")).remove("other")),
        forge("states-duplicate", set, t -> repeat(t, SET + "/first/states")),
        forge("states-duplicate", set, t -> repeat(t, SET + "/first/lockSets")),
        forge("states-duplicate", set, t -> repeat(t, SET + "/second/contexts")),
        edit("table-row", set, SET + "/first/states/0", "[0,0,0,0,0,0]"),
        edit("table-range", set, SET + "/first/states/0/0", "9"),
        edit("table-range", set, SET + "/first/states/0/2", "-1"),
        edit("table-range", set, SET + "/second/states/0/3", "99"),
        edit("table-range", set, SET + "/second/states/0/4", "99"),
        edit("table-range", set, SET + "/first/passes/0/0", "2147483647"),
        edit("table-range", set, SET + "/first/contexts/0/lockSet", "9"),
        edit("table-range", summarised, SET + "/summaries/0/thread", "2"),
        edit("table-range", summarised, SET + "/summaries/0/pairs", "[]"),
        edit("table-range", summarised, SET + "/summaries/0/pairs/1/1", "99"),
        edit("table-row", summarised, SET + "/summaries/0/pairs/1", "[0,0,0]"),
        edit("together-row", set, SET + "/together/1", "'1'"),
        forge("together-row", set, t -> fill(t, '2')),
        forge("summary-duplicate", summarised, t -> repeat(t, SET + "/summaries")),
        forge("pairs-duplicate", all, t -> repeat(t, "/verdict/pairs")),
        edit("pairs-threads", all, "/witness/threadPairs", "[]"),
        edit("tree-size", all, tree + "/after", "[]"),
        edit("tree-order", all, tree + "/after/0", "0"));
  }

  private static Forgery run(String rule, String program, String calls, String steps) {
    ObjectNode tree =
        Certificates.tree(
            new ReachCertificate(
                problem(Programs.read(program)),
                ReachVerdict.REACHABLE,
                new Run(List.of(), new int[0][])));
    return edit(rule, tree, RUN, "{'calls':[" + calls + "],'steps':" + steps + "}");
  }

  private static ReachProblem problem(LockProgram program) {
    return new ReachProblem(program, new Location("T0", "x"), new Location("T1", "y"));
  }

  private static ObjectNode unreachable(String program) {
    ReachCertificate certificate = Programs.solve(Programs.read(program), "x", "y");
    assertThat(Certificates.assertValid(certificate)).contains("cannot");
    return Certificates.tree(certificate);
  }

  private static ObjectNode allPairs() {
    return Certificates.tree(Programs.solveAll(Programs.readExample("work")));
  }

  private static ObjectNode withoutLabels(String program) {
    return withoutLabels(Programs.read(program));
  }

  /** Claims that x and y are apart, with all reachable pairs but those at these labels. */
  private static ObjectNode withoutLabels(LockProgram program) {
    ClosedSet exact = Programs.solveAll(program).witness().threadPairs().get(0).closed();
    List<ThreadCode> code = ThreadCode.all(program);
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
      ThreadCode code, ClosedSet.ThreadStates listed, int[] state, String label) {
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

  private static void fill(ObjectNode tree, char digit) {
    ArrayNode rows = (ArrayNode) tree.at(SET + "/together");
    for (int row = 0; row < rows.size(); row++) {
      rows.set(row, String.valueOf(digit).repeat(rows.get(row).textValue().length()));
    }
  }

  private static Forgery edit(String rule, ObjectNode original, String path, String value) {
    return forge(rule, original, tree -> put(tree, path, value));
  }

  private static Forgery forge(String rule, ObjectNode original, Consumer<ObjectNode> edit) {
    ObjectNode tree = original.deepCopy();
    edit.accept(tree);
    return new Forgery(rule, tree.toString());
  }

  private static void put(JsonNode tree, String path, String value) {
    int slash = path.lastIndexOf('/');
    String key = path.substring(slash + 1);
    JsonNode parent = tree.at(path.substring(0, slash));
    if (parent instanceof ArrayNode array) {
      array.set(Integer.parseInt(key), json(value));
    } else {
      ((ObjectNode) parent).set(key, json(value));
    }
  }

  private static void remove(ObjectNode tree, String path, int index) {
    ((ArrayNode) tree.at(path)).remove(index);
  }

  private static void repeat(ObjectNode tree, String path) {
    ((ArrayNode) tree.at(path)).add(tree.at(path).get(0));
  }

  private static JsonNode json(String singleQuoted) {
    return Certificates.parse("{\"value\":" + singleQuoted.replace('\'', '"') + "}").get("value");
  }
}
