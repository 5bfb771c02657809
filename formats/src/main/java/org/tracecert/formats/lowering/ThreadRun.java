package org.tracecert.formats.lowering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.certificates.relational.EventProgram.Event;
import org.tracecert.certificates.relational.ValueTerm;
import org.tracecert.formats.lowering.LoweringOptions.Detail;

/**
 * What an instruction can do. For example, AArch64's {@code LDAR W0,[X1]} is {@code run.set("X0",
 * run.load(run.get("X1"), 4, "A"))}.
 *
 * <p>Each method that makes events returns a {@link Word} that comes from them, which also serves
 * to name them in {@link #relate}. The relations {@code iico_data}, {@code iico_ctrl}, {@code
 * rf-reg}, {@code addr}, {@code data} and {@code ctrl}, and the last three with {@code pick-} in
 * front, follow from the words that an event uses.
 */
public final class ThreadRun {
  private final EventTable table;
  private final ValueTable values;
  private final CellLayout memory;
  private final LoopUnroller unroller;
  private final LoweringOptions options;
  private final int thread;
  private final Map<String, Integer> registerLocations = new HashMap<>();
  private PathState state;
  private int instance;
  private int offset;

  ThreadRun(
      EventTable table,
      CellLayout memory,
      LoopUnroller unroller,
      LoweringOptions options,
      int thread) {
    this.table = table;
    this.values = table.values;
    this.memory = memory;
    this.unroller = unroller;
    this.options = options;
    this.thread = thread;
    this.state = new PathState(values);
  }

  /** Runs a step on these paths, and gives those that go on to the next. */
  PathState perform(CodeStep step, PathState paths) {
    state = paths;
    nextInstruction(step.offset());
    step.meaning().accept(this);
    return state;
  }

  /** Begins another instruction within a step, such as a statement within a block of C. */
  public void nextInstruction(int fileOffset) {
    instance++;
    offset = fileOffset;
  }

  /** The bound on loops, for a reader that unrolls structured loops itself. */
  public int unroll() {
    return options.unroll();
  }

  /** Whether any path gets here. Where none does, nothing has an effect. */
  public boolean isReached() {
    return state.isReached();
  }

  public Word constant(long value) {
    return Word.constant(values, value);
  }

  /** Reads a register. */
  public Word get(String register) {
    Word content = state.get(register);
    Origins read = registerEvent(register, "Rreg");
    table.relate("rf-reg", content.provenance.sources(), read);
    return content.with(content.provenance.through(read));
  }

  /** Writes a register. */
  public Word set(String register, Word value) {
    Origins write = registerEvent(register, "Wreg");
    use(value, write);
    Word content = value.with(value.provenance.through(write));
    state.set(register, content);
    return content;
  }

  /**
   * Keeps a word under a name of no register, without an event: a reservation, say. The word still
   * names its events when it is recalled.
   */
  public void keep(String name, Word word) {
    state.set(name, word);
  }

  /** What was kept under this name, or else 0. */
  public Word recall(String name) {
    return state.get(name);
  }

  /** Reads 1, 2, 4 or 8 bytes, and extends them by zeros. The events are in R, M and the tags. */
  public Word load(Word address, int bytes, String... tags) {
    return access(address, bytes, true, null, tags);
  }

  /** Writes the low 1, 2, 4 or 8 bytes of the value. The events are in W, M and the tags. */
  public Word store(Word address, int bytes, Word value, String... tags) {
    return access(address, bytes, false, old -> value, tags);
  }

  /** Reads and writes in a single event, as C11 does, and gives the old value. */
  public Word update(Word address, int bytes, UnaryOperator<Word> change, String... tags) {
    return access(address, bytes, true, change, tags);
  }

  /** Makes a load and a store an atomic pair: {@code rmw}, and in one instruction {@code amo}. */
  public void pair(Word load, Word store) {
    Origins reads = load.provenance.sources();
    Origins writes = store.provenance.sources();
    for (int i = 0; i < reads.size(); i++) {
      for (int j = 0; j < writes.size(); j++) {
        int read = reads.event(i);
        int write = writes.event(j);
        if (table.piece(read) == table.piece(write)) {
          int condition = values.both(reads.condition(i), writes.condition(j));
          table.relate("rmw", read, write, condition);
          if (table.event(read).instance() == table.event(write).instance()) {
            table.relate("amo", read, write, condition);
          }
        }
      }
    }
  }

  /** A barrier, which is in F and the tags. */
  public Word fence(String... tags) {
    return handle(effect(null, null, null, 0, tagged(tags, "F")));
  }

  /** An event at a location that neither reads nor writes it, such as a lock's in Linux. */
  public Word mark(Word address, String... tags) {
    requireFit(memory.fitsAnySize(address.term), () -> CellLayout.NO_LOCATION);
    Origins event = effect(address.term, null, null, 0, tagged(tags));
    useAsAddress(address, event);
    return handle(event);
  }

  /** Relates each event that the one word comes from to each that the other does. */
  public void relate(String relation, Word from, Word to) {
    table.relate(relation, from.provenance.sources(), to.provenance.sources());
  }

  /** Puts the events that the word comes from into one more set. */
  public void tag(Word events, String tag) {
    Origins sources = events.provenance.sources();
    for (int i = 0; i < sources.size(); i++) {
      table.tag(sources.event(i), tag);
    }
  }

  /** Takes the step's first jump if the condition holds. All later events depend on it. */
  public void branch(Word condition) {
    decision(condition, "BCC");
    state.control = state.control.alsoFrom(condition);
    when(condition, () -> jump(0, condition.provenance.fixed()), () -> {});
  }

  /** Takes the step's jump with this index. */
  public void jump(int index) {
    jump(index, false);
  }

  private void jump(int index, boolean onConstants) {
    if (state.isReached()) {
      unroller.jump(index, new PathState(state), onConstants);
      state.end();
    }
  }

  /** A decision within an instruction, in B and PRED. It suits {@link Word#pickedBy}. */
  public Word predicate(Word condition) {
    return condition.with(condition.provenance.through(decision(condition, "PRED")));
  }

  /** The events of the body depend on the condition by control, and later ones do not. */
  public void controlledBy(Word condition, Runnable body) {
    Word outer = state.control;
    state.control = outer.alsoFrom(condition);
    body.run();
    state.control = outer;
  }

  /** Either 0 or 1, and each makes another execution. */
  public Word choose() {
    int choice =
        isReached() ? values.fresh(new ValueTerm.Choice(state.guard()), 1) : ValueTable.FALSE;
    return new Word(values, choice, Provenance.OPAQUE);
  }

  /** Either 0 or 1, like {@link #choose}, but the same for all threads and all through a test. */
  public Word choiceOfProcessor() {
    return new Word(values, table.choiceOfProcessor(), Provenance.OPAQUE);
  }

  /** Does one of two things. That alone makes no event and no dependency. */
  public void when(Word condition, Runnable ifTrue, Runnable ifFalse) {
    either(condition, () -> run(ifTrue), () -> run(ifFalse));
  }

  private Word run(Runnable action) {
    action.run();
    return constant(0);
  }

  /** Does one of two things, and gives its result, which does not depend on the condition. */
  public Word either(Word condition, Supplier<Word> ifTrue, Supplier<Word> ifFalse) {
    PathState otherwise = new PathState(state);
    state.narrow(condition.term, true);
    Word first = isReached() ? ifTrue.get() : constant(0);
    PathState taken = state;
    state = otherwise;
    state.narrow(condition.term, false);
    Word second = isReached() ? ifFalse.get() : constant(0);
    if (!taken.isReached()) {
      return second;
    }
    Word result = first;
    if (isReached()) {
      result = first.meet(second, taken.meeting(state));
      taken.join(state);
    }
    state = taken;
    return result;
  }

  /** A candidate in which the condition fails here is no execution of the program. */
  public void require(Word condition) {
    int fails = values.both(state.guard(), values.not(condition.term));
    table.exclude(Cause.REJECTED, fails, "the program cannot take this path", offset);
  }

  /** The thread stops here. The reason completes "executions in which ...". */
  public void stop(Cause cause, String reason) {
    table.exclude(cause, state.guard(), reason, offset);
    state.end();
  }

  private void requireFit(int fits, Supplier<String> misfit) {
    if (fits != ValueTable.TRUE) {
      String reason = misfit.get();
      table.exclude(Cause.FAULT, values.both(state.guard(), values.not(fits)), reason, offset);
      state.narrow(fits, true);
    }
  }

  private Word access(
      Word address, int bytes, boolean reads, @Nullable UnaryOperator<Word> change, String[] tags) {
    int fits = isReached() ? memory.fits(address.term, bytes) : ValueTable.TRUE;
    requireFit(fits, () -> memory.misfit(address.term, bytes));
    if (!isReached()) {
      return handle(Origins.NONE);
    }
    table.noteAccess(state.guard(), address.term, bytes);
    int size = memory.pieceBytes(bytes);
    List<Integer> loaded = new ArrayList<>();
    Word old = handle(Origins.NONE);
    for (int piece = 0; reads && piece < bytes / size; piece++) {
      loaded.add(table.loadedBy(table.size() + piece));
      Word cell = new Word(values, loaded.get(piece), Provenance.OPAQUE);
      old = old.or(cell.low(8 * size).shiftedLeft(8 * size * piece));
    }
    int next = table.size();
    Word written = change == null ? null : change.apply(old);
    if (table.size() != next) {
      throw new IllegalStateException("the change of an update must make no event");
    }
    Origins events = Origins.NONE;
    for (int piece = 0; piece < bytes / size; piece++) {
      List<String> sets = tagged(tags, "M", "sm");
      sets.addAll(!reads ? List.of("W") : written == null ? List.of("R") : List.of("R", "W"));
      Origins event =
          effect(
              address.plus((long) piece * size).term,
              reads ? loaded.get(piece) : null,
              written == null ? null : written.shiftedRight(8 * size * piece).low(8 * size).term,
              piece,
              sets);
      table.relate("sm", events, event);
      table.relate("sm", event, events);
      events = events.union(event, values);
    }
    useAsAddress(address, events);
    if (written != null) {
      useAs("DATA", "data", "pick-data", written, events);
    }
    return old.with(Provenance.ofAccess(events));
  }

  private void useAsAddress(Word address, Origins events) {
    useAs("ADDR", "addr", "pick-addr", address, events);
  }

  private void useAs(String port, String dependency, String pick, Word word, Origins events) {
    use(word, events);
    table.relate(dependency, word.provenance.accesses(), events);
    table.relate(pick, word.provenance.picks(), events);
    Origins sources = word.provenance.sources();
    for (int i = 0; i < sources.size(); i++) {
      if (table.event(sources.event(i)).tags().contains("Rreg")) {
        table.tag(sources.event(i), port);
      }
    }
  }

  private void use(Word word, Origins events) {
    table.relate("iico_data", word.provenance.sources(), events);
    table.relate("iico_ctrl", word.provenance.deciders(), events);
  }

  private Word handle(Origins events) {
    return new Word(values, ValueTable.FALSE, Provenance.ofAccess(events));
  }

  private Origins decision(Word condition, String tag) {
    if (options.detail() == Detail.ACCESSES) {
      return Origins.NONE;
    }
    Origins event = effect(null, null, null, 0, tagged(new String[] {tag}, "B"));
    use(condition, event);
    return event;
  }

  /** Each register is a location too, at a negative address that no variable has. */
  private Origins registerEvent(String register, String tag) {
    if (options.detail() != Detail.REGISTERS) {
      return Origins.NONE;
    }
    int location =
        registerLocations.computeIfAbsent(register, unused -> values.constant(-1L - table.size()));
    return event(location, null, null, 0, tagged(new String[] {tag}));
  }

  /** An event that depends on the branches before it. */
  private Origins effect(
      @Nullable Integer address,
      @Nullable Integer loaded,
      @Nullable Integer stored,
      int piece,
      List<String> tags) {
    Origins event = event(address, loaded, stored, piece, tags);
    table.relate("ctrl", state.control.provenance.accesses(), event);
    table.relate("pick-ctrl", state.control.provenance.picks(), event);
    return event;
  }

  private Origins event(
      @Nullable Integer address,
      @Nullable Integer loaded,
      @Nullable Integer stored,
      int piece,
      List<String> tags) {
    if (!isReached()) {
      return Origins.NONE;
    }
    int event =
        table.add(new Event(thread, instance, state.guard(), tags, address, loaded, stored), piece);
    state.pass(event);
    return Origins.of(event);
  }

  private static List<String> tagged(String[] tags, String... more) {
    List<String> all = new ArrayList<>(Arrays.asList(more));
    Collections.addAll(all, tags);
    return all;
  }
}
