package org.tracecert.formats.locks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.tracecert.certificates.locks.Definition;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.certificates.locks.LockStatement.Acq;
import org.tracecert.certificates.locks.LockStatement.Call;
import org.tracecert.certificates.locks.LockStatement.Either;
import org.tracecert.certificates.locks.LockStatement.Forever;
import org.tracecert.certificates.locks.LockStatement.Labelled;
import org.tracecert.certificates.locks.LockStatement.Loop;
import org.tracecert.certificates.locks.LockStatement.Rel;
import org.tracecert.certificates.locks.LockStatement.Skip;
import org.tracecert.certificates.locks.LockStatement.Spawn;
import org.tracecert.formats.Input;

/**
 * Gives {@code sync l { … }} its meaning. The reader writes the block as an {@code either} with the
 * one branch {@code acq l; …; rel l}. Where the thread holds {@code l} on every path, the {@code
 * acq} becomes a {@code skip} and the {@code rel} goes. Where it holds {@code l} on some paths
 * only, the block is left as it is, and the program is then refused for taking a lock twice.
 *
 * <p>That may depend on the caller, so a definition gets a copy for each way in which it comes out.
 */
final class ReentrantBlocks {
  /** The most statements and locks that may be looked at. */
  private static final int MAX_WORK = 5_000_000;

  /** The copies of {@code work} are {@code work/2}, {@code work/3} and so on. */
  static final String COPY_MARK = "/";

  /**
   * A definition as one call or spawn enters it. A lock is named as a global lock, or as {@code #i}
   * if it came to the process as its parameter i.
   */
  private record Entry(boolean proc, String name, List<String> arguments, Set<String> held) {}

  private final Input input;
  private final LockProgram program;
  private final Set<LockStatement> blocks;
  private final BiConsumer<LockStatement, LockStatement> replaced;
  private final Map<String, Definition> procs = new HashMap<>();
  private final Map<String, Definition> processes = new HashMap<>();
  private final List<Entry> entries = new ArrayList<>();
  private Map<Entry, String> copyNames = new HashMap<>();
  private int work;

  /**
   * Prepares the rewriting of a program in which every name is declared.
   *
   * @param blocks the statements that were written with {@code sync}, by identity
   * @param replaced is told of each old statement and the new one that stands for it
   */
  ReentrantBlocks(
      Input input,
      LockProgram program,
      Set<LockStatement> blocks,
      BiConsumer<LockStatement, LockStatement> replaced) {
    this.input = input;
    this.program = program;
    this.blocks = blocks;
    this.replaced = replaced;
    program.procs().forEach(proc -> procs.put(proc.name(), proc));
    Stream.concat(program.threads().stream(), program.processes().stream())
        .forEach(process -> processes.put(process.name(), process));
  }

  /** Entries share a copy until their code differs, if only in the copies that it calls. */
  LockProgram resolve() {
    List<String> roots =
        program.threads().isEmpty()
            ? List.of(LockProgram.MAIN)
            : program.threads().stream().map(Definition::name).toList();
    roots.forEach(root -> copyName(new Entry(false, root, List.of(), Set.of())));
    while (true) {
      Map<List<Object>, Map<List<LockStatement>, String>> copies = new HashMap<>();
      Map<Entry, String> refined = new HashMap<>();
      for (int next = 0; next < entries.size(); next++) {
        Entry entry = entries.get(next);
        Map<List<LockStatement>, String> own =
            copies.computeIfAbsent(
                List.of(entry.proc(), entry.name()), key -> new LinkedHashMap<>());
        String fresh = entry.name() + (own.isEmpty() ? "" : COPY_MARK + (own.size() + 1));
        List<LockStatement> body = block(code(entry).body(), entry, new HashSet<>(entry.held()));
        refined.put(entry, own.computeIfAbsent(body, unused -> fresh));
      }
      if (refined.equals(copyNames)) {
        return new LockProgram(
            program.locks(),
            copied(program.procs(), true, copies),
            copied(program.threads(), false, copies),
            copied(program.processes(), false, copies));
      }
      copyNames = refined;
    }
  }

  /** A definition that no run enters stays as it is. */
  private static List<Definition> copied(
      List<Definition> originals,
      boolean proc,
      Map<List<Object>, Map<List<LockStatement>, String>> copies) {
    List<Definition> all = new ArrayList<>();
    for (Definition original : originals) {
      copies
          .getOrDefault(List.of(proc, original.name()), Map.of(original.body(), original.name()))
          .forEach((body, name) -> all.add(new Definition(name, original.parameters(), body)));
    }
    return List.copyOf(all);
  }

  /**
   * {@code held} has the locks that are held on every path, and is brought up to the block's end.
   */
  private List<LockStatement> block(List<LockStatement> block, Entry entry, Set<String> held) {
    List<LockStatement> rewritten = new ArrayList<>();
    block.forEach(statement -> rewritten.add(statement(statement, entry, held)));
    return List.copyOf(rewritten);
  }

  private LockStatement statement(LockStatement old, Entry entry, Set<String> held) {
    spend(1 + held.size());
    LockStatement rewritten = old;
    if (old instanceof Acq acq) {
      held.add(lock(entry, acq.lock()));
    } else if (old instanceof Rel rel) {
      held.remove(lock(entry, rel.lock()));
    } else if (old instanceof Labelled labelled) {
      rewritten = new Labelled(labelled.label(), statement(labelled.statement(), entry, held));
    } else if (old instanceof Either either) {
      rewritten = either(either, entry, held);
    } else if (old instanceof Loop loop) {
      forgetReleased(loop, entry, held);
      rewritten = new Loop(block(loop.body(), entry, new HashSet<>(held)));
    } else if (old instanceof Forever forever) {
      forgetReleased(forever, entry, held);
      rewritten = new Forever(block(forever.body(), entry, new HashSet<>(held)));
    } else if (old instanceof Call call) {
      rewritten = new Call(copyName(called(call, entry, Set.copyOf(held))), call.arguments());
      forgetReleased(call, entry, held);
    } else if (old instanceof Spawn spawn) {
      rewritten = new Spawn(copyName(spawned(spawn, entry)), spawn.arguments());
    }
    replaced.accept(old, rewritten);
    return rewritten;
  }

  private Either either(Either either, Entry entry, Set<String> held) {
    List<LockStatement> first = either.branches().get(0);
    if (blocks.contains(either) && held.contains(lock(entry, ((Acq) first.get(0)).lock()))) {
      List<LockStatement> reentered = new ArrayList<>(List.of(new Skip()));
      replaced.accept(first.get(0), reentered.get(0));
      reentered.addAll(block(inside(either), entry, held));
      return new Either(List.of(List.copyOf(reentered)));
    }
    List<Set<String>> ends = new ArrayList<>();
    List<List<LockStatement>> branches = new ArrayList<>();
    for (List<LockStatement> branch : either.branches()) {
      Set<String> own = new HashSet<>(held);
      branches.add(block(branch, entry, own));
      ends.add(own);
    }
    held.addAll(ends.get(0));
    ends.forEach(held::retainAll);
    return new Either(List.copyOf(branches));
  }

  /**
   * Takes from {@code held} each lock that a {@code rel} in the statement or its calls may free.
   */
  private void forgetReleased(LockStatement statement, Entry entry, Set<String> held) {
    record Pending(LockStatement statement, Entry entry) {}
    List<Pending> open = new ArrayList<>(List.of(new Pending(statement, entry)));
    Set<Entry> entered = new HashSet<>();
    while (!open.isEmpty() && !held.isEmpty()) {
      spend(1);
      Pending next = open.remove(open.size() - 1);
      if (next.statement() instanceof Rel rel) {
        held.remove(lock(next.entry(), rel.lock()));
      } else if (next.statement() instanceof Call call) {
        Entry callee = called(call, next.entry(), Set.of());
        if (entered.add(callee)) {
          code(callee).body().forEach(part -> open.add(new Pending(part, callee)));
        }
      } else {
        inside(next.statement()).forEach(part -> open.add(new Pending(part, next.entry())));
      }
    }
  }

  /** The statements that the user wrote directly inside this one. */
  private List<LockStatement> inside(LockStatement statement) {
    if (statement instanceof Either either) {
      List<LockStatement> all = either.branches().stream().flatMap(List::stream).toList();
      return blocks.contains(either) ? all.subList(1, all.size() - 1) : all;
    } else if (statement instanceof Loop loop) {
      return loop.body();
    } else if (statement instanceof Forever forever) {
      return forever.body();
    }
    return statement instanceof Labelled labelled ? List.of(labelled.statement()) : List.of();
  }

  private Entry called(Call call, Entry caller, Set<String> held) {
    List<String> locks = call.arguments().stream().map(name -> lock(caller, name)).toList();
    return new Entry(true, call.proc(), locks, held);
  }

  /** A lock that is passed twice has one name in the new process. */
  private Entry spawned(Spawn spawn, Entry parent) {
    Map<String, String> passed = new HashMap<>();
    List<String> locks = new ArrayList<>();
    for (String argument : spawn.arguments()) {
      String own = "#" + locks.size();
      String lock = lock(parent, argument);
      if (argument.equals(Spawn.NEW)) {
        locks.add(own);
      } else {
        locks.add(lock.startsWith("#") ? passed.computeIfAbsent(lock, unused -> own) : lock);
      }
    }
    return new Entry(false, spawn.process(), locks, Set.of());
  }

  private String lock(Entry entry, String name) {
    spend(entry.arguments().size());
    int parameter = code(entry).parameters().indexOf(name);
    return parameter < 0 ? name : entry.arguments().get(parameter);
  }

  private Definition code(Entry entry) {
    return Objects.requireNonNull((entry.proc() ? procs : processes).get(entry.name()));
  }

  private String copyName(Entry entry) {
    if (copyNames.putIfAbsent(entry, entry.name()) == null) {
      entries.add(entry);
    }
    return Objects.requireNonNull(copyNames.get(entry));
  }

  private void spend(int amount) {
    work += amount;
    if (work > MAX_WORK) {
      throw input.errorAt(
          0,
          "finding the reentered sync blocks takes more than the limit of " + MAX_WORK + " steps");
    }
  }
}
