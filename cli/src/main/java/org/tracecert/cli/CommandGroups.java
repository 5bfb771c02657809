package org.tracecert.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Help;

/** The list of commands in {@code --help}, grouped by what a user wants to do. */
final class CommandGroups {
  private record Group(String heading, List<String> commands) {}

  private static final List<Group> GROUPS =
      List.of(
          new Group(
              "Record and compare executions",
              List.of("record", "equiv", "classes", "normalize", "relation")),
          new Group("Find faults in a recorded execution", List.of("races", "atomicity")),
          new Group(
              "Hold an execution against a specification",
              List.of("member", "derive", "automaton")),
          new Group("See what weak memory does to a program", List.of("litmus", "run", "robust")),
          new Group("Analyse a program's locks", List.of("schedules", "reach", "live")),
          new Group("Audit another tool's output", List.of("audit")),
          new Group("Work with certificates", List.of("check", "show", "export")),
          new Group("Set up the shell", List.of("generate-completion")));

  private CommandGroups() {}

  /** The headings and their commands. A command has no commands of its own, and gets no list. */
  static String render(Help help) {
    StringBuilder text = new StringBuilder();
    for (Group group : GROUPS) {
      Map<String, Help> listed = new LinkedHashMap<>();
      for (String name : group.commands()) {
        Help command = help.subcommands().get(name);
        if (command != null) {
          listed.put(name, command);
        }
      }
      if (!listed.isEmpty()) {
        text.append("%n%s:%n".formatted(group.heading())).append(help.commandList(listed));
      }
    }
    return text.toString();
  }
}
