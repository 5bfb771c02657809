package org.tracecert.formats.live;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.tracecert.certificates.locks.Definition;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.formats.text.Misspellings;

/** The names in a program that an objective may use. Any other is taken for a typing error. */
public final class ProgramNames {
  final Set<String> processes = new LinkedHashSet<>();
  final Set<String> locks = new LinkedHashSet<>();
  final Set<String> labels = new LinkedHashSet<>();
  private final Map<String, Definition> procs = new LinkedHashMap<>();
  private final Map<String, Definition> bodies = new HashMap<>();

  public ProgramNames(LockProgram program) {
    locks.addAll(program.locks());
    for (Definition proc : program.procs()) {
      procs.put(proc.name(), proc);
      add(proc);
    }
    for (List<Definition> group : List.of(program.threads(), program.processes())) {
      for (Definition process : group) {
        processes.add(process.name());
        bodies.put(process.name(), process);
        add(process);
      }
    }
  }

  Set<String> procs() {
    return procs.keySet();
  }

  /** The labels in a process and in the procedures that it calls. */
  public Set<String> labelsOf(String process) {
    Set<String> found = new LinkedHashSet<>();
    Set<String> called = new HashSet<>();
    Deque<Definition> open = new ArrayDeque<>(List.of(Objects.requireNonNull(bodies.get(process))));
    while (!open.isEmpty()) {
      for (LockStatement statement : statements(open.remove().body())) {
        if (statement instanceof LockStatement.Labelled labelled) {
          found.add(labelled.label());
        } else if (statement instanceof LockStatement.Call call && called.add(call.proc())) {
          open.add(Objects.requireNonNull(procs.get(call.proc())));
        }
      }
    }
    return found;
  }

  /** Says that a name is unknown, and which are known. */
  static String unknown(String what, String name, Set<String> known) {
    String some = known.stream().limit(12).collect(Collectors.joining(", "));
    String rest = known.size() > 12 ? ", …" : "";
    return "there is no %s '%s'; %s"
            .formatted(what, name, known.isEmpty() ? "there are none" : "there are: " + some + rest)
        + new Misspellings(known).hint(name);
  }

  private void add(Definition definition) {
    locks.addAll(definition.parameters());
    for (LockStatement statement : statements(definition.body())) {
      if (statement instanceof LockStatement.Labelled labelled) {
        labels.add(labelled.label());
      }
    }
  }

  private static List<LockStatement> statements(List<LockStatement> block) {
    List<LockStatement> all = new ArrayList<>(block);
    for (int next = 0; next < all.size(); next++) {
      LockStatement statement = all.get(next);
      if (statement instanceof LockStatement.Labelled labelled) {
        all.add(labelled.statement());
      } else if (statement instanceof LockStatement.Either either) {
        either.branches().forEach(all::addAll);
      } else if (statement instanceof LockStatement.Loop loop) {
        all.addAll(loop.body());
      } else if (statement instanceof LockStatement.Forever forever) {
        all.addAll(forever.body());
      }
    }
    return all;
  }
}
