package org.tracecert.cli.live;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tracecert.cli.Markup;
import org.tracecert.cli.Picture;
import org.tracecert.questions.live.ActionWords;
import org.tracecert.questions.live.FairRunStory;
import org.tracecert.questions.live.ProcessInstance;
import org.tracecert.questions.locks.NameLists;

/** Draws a run tree: a box for each process, under the one that spawned it. */
final class RunTreePicture {
  private static final int ACTIONS = 8;

  private final FairRunStory story;
  private final Map<ProcessInstance, String> boxes = new LinkedHashMap<>();
  private final StringBuilder dot = new StringBuilder();

  private RunTreePicture(FairRunStory story) {
    this.story = story;
    story.cast().forEach(instance -> boxes.put(instance, "p" + boxes.size()));
  }

  static Picture of(FairRunStory story) {
    RunTreePicture picture = new RunTreePicture(story);
    picture.boxes.forEach(picture::box);
    picture.boxes.forEach(picture::arrows);
    if (story.omitted() > 0) {
      picture.dot.append("  more [shape=plaintext, style=solid, label=");
      picture.dot.append(Markup.dot("and " + story.omitted() + " more processes")).append("];\n");
    }
    return graph(picture.dot.toString());
  }

  static Picture graph(String body) {
    return new Picture.Dot(
        "digraph run {\n"
            + "  node [shape=box, style=\"rounded,filled\", fillcolor=white, fontname=Helvetica];\n"
            + "  edge [fontname=Helvetica];\n"
            + body
            + "}\n");
  }

  private void box(ProcessInstance instance, String box) {
    List<String> lines = new ArrayList<>(List.of(ActionWords.title(instance), ""));
    lines.addAll(ActionWords.words(FairRunStory.once(instance), ACTIONS));
    if (!instance.kept().isEmpty()) {
      lines.add("holds " + NameLists.join(", ", instance.kept()) + " for ever");
    }
    boolean waits = instance.fate() == ProcessInstance.Fate.WAITS;
    lines.add(waits ? "waits for ever" : story.fate(instance));
    lines.addAll(ActionWords.words(FairRunStory.round(instance), ACTIONS));
    story.starvation(instance).ifPresent(lines::add);
    dot.append("  ")
        .append(box)
        .append(" [label=")
        .append(Markup.dot(lines.toArray(String[]::new)));
    dot.append(waits ? ", fillcolor=\"#ffe4e1\"];\n" : "];\n");
  }

  private void arrows(ProcessInstance instance, String box) {
    arrow(boxes.get(instance.parent()), box, "label=\" spawns\"");
    arrow(box, boxes.get(instance.model()), "label=\" like\", style=dotted, constraint=false");
    for (String lock : instance.awaited()) {
      String style = ", style=dashed, color=\"#b22222\", fontcolor=\"#b22222\", constraint=false";
      arrow(
          box, boxes.get(story.keeper(lock)), "label=" + Markup.dot(" waits for " + lock) + style);
    }
  }

  private void arrow(@Nullable String from, @Nullable String to, String attributes) {
    if (from != null && to != null) {
      dot.append("  %s -> %s [%s];\n".formatted(from, to, attributes));
    }
  }
}
