package org.tracecert.smt.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.tracecert.certificates.litmus.Expression.Register;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusProblem.Location;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.certificates.litmus.Place;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/**
 * Asserts that the threads run to their ends in an execution that satisfies the axioms.
 *
 * <p>A write's stamp is its place in coherence order, and a read has the stamp of its source, or 0
 * for the initial value. A relation is acyclic when some clock grows along it.
 */
final class AllowedExecutions {

  /** Wide enough to tell apart as many nodes as {@link Unrolling} makes. */
  private static final int CLOCK_BITS = 8;

  private static final String CLOCK = Script.bitVector(CLOCK_BITS);
  private static final String INITIAL = Terms.bits(0, CLOCK_BITS);

  private final LitmusProblem problem;
  private final Script script;
  private final Words64 words;
  private final Unrolling unrolling;
  private final List<List<Unrolling.Branching>> ends = new ArrayList<>();
  private final List<UnrolledNode> accesses;
  private final List<UnrolledNode> writes;

  AllowedExecutions(LitmusProblem problem, Script script) {
    this.problem = problem;
    this.script = script;
    this.words = new Words64(script);
    this.unrolling = new Unrolling(problem, words);
    for (int t = 0; t < problem.threads().size(); t++) {
      ends.add(unrolling.unroll(t));
      script.require(Terms.or(ends.get(t).stream().map(end -> end.guard).toList()));
    }
    this.accesses = unrolling.nodes.stream().filter(node -> node.access() != null).toList();
    this.writes = accesses.stream().filter(UnrolledNode::writes).toList();
    for (UnrolledNode node : accesses) {
      List.of("stamp", "internal", "external")
          .forEach(name -> script.declare(name + node.id(), CLOCK));
    }
    PreservedOrder preserved = new PreservedOrder(problem.model(), words);
    for (UnrolledNode a : accesses) {
      script.require(Terms.implies(a.guard(), a.writes() ? placed(a) : sourced(a)));
      for (UnrolledNode b : accesses) {
        if (a.thread() != b.thread() || a.follows(b) || b.follows(a)) {
          order(a, b, preserved);
        }
      }
    }
  }

  private static String stamp(UnrolledNode node) {
    return "stamp" + node.id();
  }

  private static String before(String clock, UnrolledNode a, UnrolledNode b) {
    return Terms.apply("bvult", clock + a.id(), clock + b.id());
  }

  private static String at(UnrolledNode node, Location location) {
    return Words64.equal(node.memory().address(), Words64.constant(location.address(), true));
  }

  private static String written(UnrolledNode write) {
    return Words64.fit(write.memory().value().term(), write.memory().bits());
  }

  private String exists(UnrolledNode node) {
    return Terms.or(problem.locations().stream().map(location -> at(node, location)).toList());
  }

  /** co is total, and no foreign write splits the atomic pair that this write may end. */
  private String placed(UnrolledNode write) {
    List<String> all = new ArrayList<>(List.of(exists(write)));
    all.add(Terms.not(Terms.equal(stamp(write), INITIAL)));
    UnrolledNode read =
        write.memory().pair() < 0 ? null : unrolling.nodes.get(write.memory().pair());
    for (UnrolledNode other : writes) {
      String rival = Terms.and(other.guard(), other.sameLocation(write));
      if (other.id() != write.id()) {
        all.add(Words64.not(Terms.and(rival, Terms.equal(stamp(other), stamp(write)))));
      }
      if (read != null && other.thread() != write.thread()) {
        String inside =
            Terms.and(rival, before("stamp", read, other), before("stamp", other, write));
        boolean arm = problem.model() == Model.ARMV8;
        all.add(
            Terms.or(Words64.not(inside), arm ? write.writtenBy(write.since(read)) : Terms.FALSE));
      }
    }
    return Terms.and(all);
  }

  private String sourced(UnrolledNode read) {
    List<String> sources = new ArrayList<>();
    for (Location location : problem.locations()) {
      sources.add(reads(read, at(read, location), INITIAL, Words64.number(location.initial())));
    }
    for (UnrolledNode write : writes) {
      String there = Terms.and(write.guard(), write.sameLocation(read));
      sources.add(reads(read, there, stamp(write), written(write)));
    }
    return Terms.or(sources);
  }

  private static String reads(UnrolledNode read, String possible, String stamp, String value) {
    return Terms.and(
        possible,
        Terms.equal(stamp(read), stamp),
        Terms.equal(read.memory().value().term(), Words64.fit(value, read.memory().bits())));
  }

  private void order(UnrolledNode a, UnrolledNode b, PreservedOrder preserved) {
    String there = a.sameLocation(b);
    String rf = a.writes() ? Terms.equal(stamp(a), stamp(b)) : Terms.FALSE;
    String communication = Terms.and(there, b.writes() ? before("stamp", a, b) : rf);
    boolean po = b.follows(a);
    ascend("internal", a, b, po ? there : communication);
    if (a.thread() != b.thread()) {
      ascend("external", a, b, communication);
    } else if (po) {
      ascend("external", a, b, preserved.orders(a, b));
    }
  }

  private void ascend(String clock, UnrolledNode a, UnrolledNode b, String edge) {
    if (!edge.equals(Terms.FALSE)) {
      script.require(Terms.implies(Terms.and(a.guard(), b.guard(), edge), before(clock, a, b)));
    }
  }

  /** The final values of the places. */
  List<String> state(List<Place> places) {
    List<String> state = new ArrayList<>();
    for (Place place : places) {
      String value = words.fresh(Words64.SORT);
      if (place.thread() == Place.MEMORY) {
        script.require(inMemory(place.name(), value));
      } else {
        for (Unrolling.Branching end : ends.get(place.thread())) {
          String content = unrolling.evaluate(end, new Register(place.name())).term();
          script.require(Terms.implies(end.guard, Terms.equal(value, content)));
        }
      }
      state.add(words.name(Words64.SORT, Words64.cast(value, place.type())));
    }
    return state;
  }

  private String inMemory(String name, String value) {
    Location location =
        problem.locations().stream()
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElseThrow();
    Function<UnrolledNode, String> there = write -> Terms.and(write.guard(), at(write, location));
    String unwritten = Words64.not(Terms.or(writes.stream().map(there).toList()));
    List<String> ways = new ArrayList<>();
    ways.add(Terms.and(unwritten, Terms.equal(value, Words64.number(location.initial()))));
    for (UnrolledNode last : writes) {
      List<String> later =
          writes.stream().map(w -> Terms.and(there.apply(w), before("stamp", last, w))).toList();
      ways.add(
          Terms.and(
              there.apply(last), Words64.not(Terms.or(later)), Terms.equal(value, written(last))));
    }
    return Terms.or(ways);
  }
}
