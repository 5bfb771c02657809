package org.tracecert.certificates.reach.check;

import static org.tracecert.certificates.reach.check.ReachForgeries.CROSSED;
import static org.tracecert.certificates.reach.check.ReachForgeries.HAND_OVER;
import static org.tracecert.certificates.reach.check.ReachForgeries.RUN;
import static org.tracecert.certificates.reach.check.ReachForgeries.SET;
import static org.tracecert.certificates.reach.check.ReachForgeries.allPairs;
import static org.tracecert.certificates.reach.check.ReachForgeries.fill;
import static org.tracecert.certificates.reach.check.ReachForgeries.unreachable;
import static org.tracecert.certificates.reach.check.ReachForgeries.withoutLabels;
import static org.tracecert.certificates.reach.check.ReachForgery.edit;
import static org.tracecert.certificates.reach.check.ReachForgery.forge;
import static org.tracecert.certificates.reach.check.ReachForgery.repeat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tracecert.certificates.locks.StoredAnswers;
import org.tracecert.tests.support.Certificates;

/** Certificates whose shape or problem is wrong. */
public final class MalformedReach {
  private MalformedReach() {}

  public static List<ReachForgery> all() {
    ObjectNode set = unreachable("crossed", CROSSED);
    ObjectNode run = Certificates.tree(StoredAnswers.reach("hand-over", HAND_OVER));
    ObjectNode summarised = withoutLabels("hand-over", HAND_OVER);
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
        edit("program-lock", set, program + "/processes", spawner("'new','c'")),
        edit("program-nesting", set, use + "/0", nested("{'loop':{'body':[", "]}}")),
        edit("program-nesting", set, use + "/0", nested("{'forever':{'body':[", "]}}")),
        edit("program-nesting", set, use + "/0", nested("{'either':{'branches':[[", "]]}}")),
        edit(
            "program-nesting",
            set,
            use + "/0",
            nested("{'labelled':{'label':'x%d','statement':", "}}")),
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

  private static String spawner(String arguments) {
    return "[{'name':'q','parameters':['l','r'],'body':[{'spawn':{'process':'q','arguments':["
        + arguments
        + "]}}]}]";
  }

  private static String nested(String open, String close) {
    return IntStream.range(0, 101).mapToObj(open::formatted).collect(Collectors.joining())
        + "{'skip':{}}"
        + close.repeat(101);
  }
}
