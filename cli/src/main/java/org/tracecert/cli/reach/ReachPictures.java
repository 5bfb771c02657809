package org.tracecert.cli.reach;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.reach.AllPairsCertificate.LabelPair;
import org.tracecert.certificates.reach.Location;
import org.tracecert.cli.Markup;
import org.tracecert.cli.Picture;
import org.tracecert.questions.locks.NameLists;
import org.tracecert.questions.reach.TwoThreadStory;
import org.tracecert.questions.reach.TwoThreadStory.Event;

/** Draws runs, closed sets and lists of pairs, cut to what a reader can take in. */
final class ReachPictures {
  private static final int EVENTS_SHOWN = 40;
  private static final int PAIRS_SHOWN = 60;
  private static final int LOCK_SETS_SHOWN = 8;
  private static final String[] COLOURS = {"#dbeafe", "#fef3c7"};

  private final StringBuilder dot = new StringBuilder();

  private ReachPictures(String header) {
    dot.append(header).append("\n  node [shape=box, style=\"rounded,filled\", fillcolor=white,");
    dot.append(" fontname=Helvetica, fontsize=11];\n  edge [fontname=Helvetica, fontsize=10];\n");
  }

  /** The end of a run, from top to bottom, with a lane for each thread. */
  static Picture run(TwoThreadStory run, boolean whole) {
    ReachPictures picture = new ReachPictures("digraph run {\n  ranksep=0.15;");
    List<Event> events = run.events();
    int hidden = whole ? 0 : Math.max(0, events.size() - EVENTS_SHOWN);
    String[] last = {"start0", "start1"};
    for (int lane = 0; lane < 2; lane++) {
      String earlier = hidden == 0 ? "at the start" : "after " + hidden + " steps of the run";
      picture.node(last[lane], lane, run.arrival(lane).thread(), earlier);
    }
    picture.line("{ rank=same; start0 -> start1 [style=invis]; }");
    String previous = last[0];
    for (int i = hidden; i < events.size(); i++) {
      int lane = events.get(i).thread().equals(run.arrival(0).thread()) ? 0 : 1;
      picture.event("e" + i, lane, events.get(i), last[lane]);
      if (!previous.equals(last[lane])) {
        picture.line(previous + " -> e" + i + " [style=invis, weight=0];");
      }
      previous = "e" + i;
      last[lane] = previous;
    }
    for (int lane = 0; lane < 2; lane++) {
      picture.event("end" + lane, lane, run.arrival(lane), last[lane]);
      picture.line("end" + lane + " [color=\"#b91c1c\", penwidth=2];");
    }
    picture.line("{ rank=same; end0 -> end1 [dir=none, color=\"#b91c1c\", label=together]; }");
    return picture.done();
  }

  /**
   * The two labels with the lock sets that each can be reached with, and why no two go together.
   */
  static Picture apart(List<Location> locations, List<List<List<String>>> lockSets) {
    ReachPictures picture = new ReachPictures("digraph apart {\n  rankdir=LR;");
    List<List<List<String>>> shown = new ArrayList<>();
    for (int lane = 0; lane < 2; lane++) {
      List<List<String>> all = lockSets.get(lane);
      shown.add(all.subList(0, Math.min(all.size(), LOCK_SETS_SHOWN)));
      String place = locations.get(lane).toString();
      for (int i = 0; i < shown.get(lane).size(); i++) {
        picture.node(
            "s" + lane + "_" + i,
            lane,
            place,
            "holds " + ReachView.set(NameLists.of(all.get(i), NameLists.WIDTH)));
      }
      int more = all.size() - shown.get(lane).size();
      if (all.isEmpty() || more > 0) {
        picture.node("rest" + lane, lane, place, more > 0 ? more + " more sets" : "never reached");
      }
    }
    for (int i = 0; i < shown.get(0).size(); i++) {
      for (int j = 0; j < shown.get(1).size(); j++) {
        List<String> both =
            shown.get(0).get(i).stream()
                .filter(new HashSet<>(shown.get(1).get(j))::contains)
                .toList();
        String why = both.isEmpty() ? "no run leads to both" : "both need " + both.get(0);
        picture.line(
            "s0_%d -> s1_%d [dir=none, style=dashed, label=%s];".formatted(i, j, Markup.dot(why)));
      }
    }
    return picture.done();
  }

  /** Labels, with a line between those that can be reached together. */
  static Picture pairs(List<LabelPair> pairs, boolean whole) {
    ReachPictures picture = new ReachPictures("digraph pairs {\n  rankdir=LR;");
    int shown = whole ? pairs.size() : Math.min(pairs.size(), PAIRS_SHOWN);
    Map<Location, String> nodes = new HashMap<>();
    for (LabelPair pair : pairs.subList(0, shown)) {
      List<Location> ends = List.of(pair.first(), pair.second());
      for (int lane = 0; lane < 2; lane++) {
        if (nodes.putIfAbsent(ends.get(lane), "n" + nodes.size()) == null) {
          picture.node("n" + (nodes.size() - 1), lane, ends.get(lane).toString());
        }
      }
      picture.line(nodes.get(pair.first()) + " -> " + nodes.get(pair.second()) + " [dir=none];");
    }
    if (pairs.isEmpty() || shown < pairs.size()) {
      String note = pairs.isEmpty() ? "no pairs" : (pairs.size() - shown) + " more pairs";
      picture.line("note [label=" + Markup.dot(note) + "];");
    }
    return picture.done();
  }

  private void event(String id, int lane, Event event, String after) {
    String where = TwoThreadStory.locks(event) + "  " + TwoThreadStory.stack(event);
    node(id, lane, event.action(), StringUtils.abbreviateMiddle(where, "…", 60));
    line(after + " -> " + id + " [arrowsize=0.6, weight=10];");
  }

  private void node(String id, int lane, String... lines) {
    line(
        "%s [label=%s, fillcolor=\"%s\", group=lane%d];"
            .formatted(id, Markup.dot(lines), COLOURS[lane], lane));
  }

  private void line(String text) {
    dot.append("  ").append(text).append('\n');
  }

  private Picture done() {
    return new Picture.Dot(dot + "}\n");
  }
}
