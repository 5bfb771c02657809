package org.tracecert.engines.relational;

import static org.tracecert.engines.relational.FlatProgram.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tracecert.certificates.relational.EventProgram.Edge;
import org.tracecert.certificates.relational.EventProgram.Event;

/** Computes bounds on the base relations of a test from the state of a search. */
final class TestRelations {
  private static final Set<String> BUILT_IN =
      Set.of("all", "id", "po", "int", "ext", "same-instance", "loc", "rf", "FW", "same-value");

  /** A base relation's pairs that only need their events to happen, and its other edges. */
  private static final class Listed {
    final long[] always;
    final List<Edge> sometimes = new ArrayList<>();
    boolean prepared;

    Listed(long[] always) {
      this.always = always;
    }
  }

  private final SearchState state;
  private final FlatProgram program;
  private final BitMatrices matrices;
  private final Map<String, Listed> listed = new HashMap<>();

  /** The events that may or may not happen, and those whose address is not fixed. */
  private final BitSet optional = new BitSet();

  private final BitSet pointers = new BitSet();

  /** The terms that decide the paths: by their truth, and for addresses by their value. */
  final int[] conditions;

  final int[] addresses;
  private final long[] lastPaths;

  /** The events that surely happen and, in the second row, those that may. */
  private final long[][] happening;

  private boolean pathsKnown;

  /** The state must be at its start. */
  TestRelations(SearchState state) {
    this.state = state;
    this.program = state.program;
    this.matrices = state.matrices;
    BitSet open = new BitSet();
    BitSet computed = new BitSet();
    for (int e = 0; e < program.size; e++) {
      for (String tag : program.program.events().get(e).tags()) {
        matrices.set(listed(tag).always, e, e);
      }
      if (state.isOpen(program.guard[e])) {
        optional.set(e);
        open.set(program.guard[e]);
      }
      if (program.address[e] != NONE && !state.known[program.address[e]]) {
        pointers.set(e);
        computed.set(program.address[e]);
      }
    }
    for (Edge edge : program.program.edges()) {
      if (state.isTrue(edge.condition())) {
        matrices.set(listed(edge.relation()).always, edge.from(), edge.to());
      } else {
        listed(edge.relation()).sometimes.add(edge);
        open.set(edge.condition());
      }
    }
    this.conditions = members(open);
    this.addresses = members(computed);
    this.lastPaths = new long[conditions.length + 2 * addresses.length];
    this.happening = new long[2][matrices.width];
    notePaths();
    findHappening();
  }

  private static int[] members(BitSet set) {
    int[] members = new int[set.cardinality()];
    for (int i = 0, member = -1; i < members.length; i++) {
      member = set.nextSetBit(member + 1);
      members[i] = member;
    }
    return members;
  }

  private Listed listed(String name) {
    Listed relation = listed.get(name);
    if (relation == null) {
      relation = new Listed(matrices.create());
      listed.put(name, relation);
    }
    return relation;
  }

  boolean isAbsent(String name) {
    return !listed.containsKey(name) && !BUILT_IN.contains(name);
  }

  /** Whether a tag or an edge has this name, and so adds to what the name means by itself. */
  boolean isListed(String name) {
    Listed relation = listed.get(name);
    return relation != null && (BitMatrices.any(relation.always) || !relation.sometimes.isEmpty());
  }

  long inputs(String name) {
    long paths = lastPaths.length == 0 ? 0 : FoldedTerm.PATHS;
    return switch (name) {
      case "rf" -> paths | FoldedTerm.SOURCES;
      case "FW" -> paths | FoldedTerm.FINALS;
      case "same-value" -> paths | FoldedTerm.VALUES;
      case "loc" -> paths;
      default -> paths == 0 || isUnconditional(prepared(name)) ? 0 : paths;
    };
  }

  private boolean isUnconditional(Listed relation) {
    for (int e = optional.nextSetBit(0); e >= 0; e = optional.nextSetBit(e + 1)) {
      for (int other = 0; other < program.size; other++) {
        if (matrices.get(relation.always, e, other) || matrices.get(relation.always, other, e)) {
          return false;
        }
      }
    }
    return relation.sometimes.isEmpty();
  }

  /** Catches up with the state, and says whether the paths differ from those of the last call. */
  boolean update() {
    boolean differs = notePaths();
    if (differs) {
      findHappening();
    }
    return differs;
  }

  /** Whether, at the last update, nothing about the paths was open. */
  boolean pathsKnown() {
    return pathsKnown;
  }

  private boolean notePaths() {
    boolean differs = false;
    pathsKnown = true;
    int i = 0;
    for (int condition : conditions) {
      long truth = state.isTrue(condition) ? 1 : state.isFalse(condition) ? 2 : 0;
      pathsKnown &= truth != 0;
      differs |= lastPaths[i] != truth;
      lastPaths[i++] = truth;
    }
    for (int address : addresses) {
      long known = state.known[address] ? 1 : 0;
      pathsKnown &= known != 0;
      differs |= lastPaths[i] != known || lastPaths[i + 1] != known * state.value[address];
      lastPaths[i++] = known;
      lastPaths[i++] = known * state.value[address];
    }
    return differs;
  }

  private void findHappening() {
    Arrays.fill(happening[0], 0);
    Arrays.fill(happening[1], 0);
    for (int e = 0; e < program.size; e++) {
      if (!program.isFinal(e) && !state.isFalse(program.guard[e])) {
        happening[1][e >>> 6] |= 1L << e;
        happening[0][e >>> 6] |= state.isTrue(program.guard[e]) ? 1L << e : 0;
      }
    }
  }

  private Listed prepared(String name) {
    Listed relation = listed(name);
    if (!relation.prepared) {
      relation.prepared = true;
      switch (name) {
        case "id" -> {
          for (int e = 0; e < program.size; e++) {
            matrices.set(relation.always, e, e);
          }
        }
        case "loc" -> addFixedLocations(relation.always);
        case "all", "po", "int", "ext", "same-instance" -> addByThreads(name, relation.always);
        default -> {}
      }
    }
    return relation;
  }

  private void addByThreads(String name, long[] relation) {
    boolean across = name.equals("all") || name.equals("ext");
    boolean earlier = name.equals("all") || name.equals("int");
    boolean same = earlier || name.equals("same-instance");
    boolean later = earlier || name.equals("po");
    int[] instance = new int[program.size];
    List<Event> events = program.program.events();
    for (int e = 0; e < program.size; e++) {
      instance[e] = events.get(e).instance();
    }
    for (int a = 0; a < program.size; a++) {
      boolean within = program.thread[a] >= 0 || (across && earlier);
      for (int b = 0; b < program.size; b++) {
        boolean ordered =
            instance[a] < instance[b] ? later : instance[a] == instance[b] ? same : earlier;
        if (program.thread[a] == program.thread[b] ? within && ordered : across) {
          matrices.set(relation, a, b);
        }
      }
    }
  }

  private void addFixedLocations(long[] relation) {
    for (int a = pointers.nextClearBit(0); a < program.size; a = pointers.nextClearBit(a + 1)) {
      for (int b = 0; b <= a && program.address[a] != NONE; b++) {
        if (program.address[b] != NONE
            && state.value[program.address[a]] == state.value[program.address[b]]
            && !pointers.get(b)) {
          matrices.set(relation, a, b);
          matrices.set(relation, b, a);
        }
      }
    }
  }

  /** Writes a bound on a base relation, and says whether it has a pair. */
  boolean fill(long[] result, String name, boolean upper) {
    Listed relation = prepared(name);
    System.arraycopy(relation.always, 0, result, 0, result.length);
    for (int i = 0; i < relation.sometimes.size(); i++) {
      Edge edge = relation.sometimes.get(i);
      if (upper ? !state.isFalse(edge.condition()) : state.isTrue(edge.condition())) {
        matrices.set(result, edge.from(), edge.to());
      }
    }
    switch (name) {
      case "rf" -> addSources(result, false, upper);
      case "FW" -> addSources(result, true, upper);
      case "loc" -> addPointers(result, upper);
      case "same-value" -> addSameValues(result, upper);
      default -> {}
    }
    long[] events = happening[upper ? 1 : 0];
    long any = 0;
    for (int e = 0, i = 0; e < program.size; e++) {
      long happens = -(events[e >>> 6] >>> e & 1);
      for (int word = 0; word < events.length; word++, i++) {
        result[i] &= events[word] & happens;
        any |= result[i];
      }
    }
    return any != 0;
  }

  private void addSources(long[] result, boolean finals, boolean upper) {
    for (int read : program.reads) {
      if (program.isFinal(read) != finals) {
        continue;
      }
      int source = state.source[read];
      if (source != NONE) {
        matrices.set(result, source, finals ? source : read);
      } else if (upper) {
        for (int write : program.candidates[read]) {
          if (state.mayRead(read, write)) {
            matrices.set(result, write, finals ? write : read);
          }
        }
      }
    }
  }

  private void addPointers(long[] result, boolean upper) {
    for (int a = pointers.nextSetBit(0); a >= 0; a = pointers.nextSetBit(a + 1)) {
      for (int b = 0; b < program.size; b++) {
        if (agree(program.address[a], program.address[b], upper)) {
          matrices.set(result, a, b);
          matrices.set(result, b, a);
        }
      }
    }
  }

  private void addSameValues(long[] result, boolean upper) {
    for (int a = 0; a < program.size; a++) {
      for (int b = 0; b < program.size; b++) {
        if (agree(carried(a), carried(b), upper)) {
          matrices.set(result, a, b);
        }
      }
    }
  }

  /** The one value that an event moves. An event that both reads and writes has none. */
  int carried(int event) {
    if (program.loaded[event] != NONE && program.stored[event] != NONE) {
      return NONE;
    }
    return Math.max(program.loaded[event], program.stored[event]);
  }

  private boolean agree(int one, int other, boolean upper) {
    return one != NONE
        && other != NONE
        && (upper ? state.mayBeEqual(one, other) : state.areEqual(one, other));
  }

  /** Whether the relation has the pair whenever both events happen. */
  boolean alwaysHas(String name, int from, int to) {
    return matrices.get(prepared(name).always, from, to);
  }

  /** The condition of an edge that now holds between the two events, or none. */
  int heldCondition(String name, int from, int to) {
    for (Edge edge : prepared(name).sometimes) {
      if (edge.from() == from && edge.to() == to && state.isTrue(edge.condition())) {
        return edge.condition();
      }
    }
    return NONE;
  }
}
