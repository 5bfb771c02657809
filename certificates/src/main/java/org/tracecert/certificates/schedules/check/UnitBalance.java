package org.tracecert.certificates.schedules.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.tracecert.certificates.schedules.PvTerm;
import org.tracecert.certificates.schedules.Resource;

/**
 * What a term does to the units of one resource that its thread holds. The rules hold of the text
 * as written, so they do not depend on how often its loops are unrolled.
 *
 * @param gain the change from its start to its end
 * @param low the least change at any moment
 */
record UnitBalance(int gain, int low) {
  /** A thread releases only what it holds, and what it holds does not depend on the path. */
  static void check(PvTerm thread, List<Resource> resources) {
    require(
        of(thread, resources).values().stream().allMatch(balance -> balance.low == 0),
        "problem-release",
        "a thread releases what it does not hold");
  }

  /** The balance of each resource that the term names, other than signals. */
  private static Map<Integer, UnitBalance> of(PvTerm term, List<Resource> resources) {
    if (term instanceof PvTerm.Take take && !resources.get(take.resource()).isSignal()) {
      return Map.of(take.resource(), new UnitBalance(1, 0));
    } else if (term instanceof PvTerm.Release release
        && !resources.get(release.resource()).isSignal()) {
      return Map.of(release.resource(), new UnitBalance(-1, -1));
    } else if (term instanceof PvTerm.Sequence sequence) {
      return join(
          each(sequence.terms(), resources),
          (p, q) -> new UnitBalance(p.gain + q.gain, Math.min(p.low, p.gain + q.low)));
    } else if (term instanceof PvTerm.Parallel parallel) {
      return join(
          each(parallel.terms(), resources),
          (p, q) -> new UnitBalance(p.gain + q.gain, p.low + q.low));
    } else if (term instanceof PvTerm.Choice choice) {
      return either(each(choice.terms(), resources));
    }
    return term instanceof PvTerm.Loop loop
        ? either(List.of(Map.of(), of(loop.body(), resources)))
        : Map.of();
  }

  private static List<Map<Integer, UnitBalance>> each(
      List<PvTerm> terms, List<Resource> resources) {
    return terms.stream().map(term -> of(term, resources)).toList();
  }

  private static Map<Integer, UnitBalance> either(List<Map<Integer, UnitBalance>> ways) {
    require(
        ways.stream().map(UnitBalance::gains).distinct().count() == 1,
        "problem-path",
        "what a thread holds depends on the path taken");
    return join(ways, (p, q) -> new UnitBalance(p.gain, Math.min(p.low, q.low)));
  }

  private static Map<Integer, Integer> gains(Map<Integer, UnitBalance> way) {
    return way.entrySet().stream()
        .filter(entry -> entry.getValue().gain != 0)
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().gain));
  }

  private static Map<Integer, UnitBalance> join(
      List<Map<Integer, UnitBalance>> parts, BinaryOperator<UnitBalance> both) {
    Map<Integer, UnitBalance> joined = new HashMap<>();
    parts.forEach(
        part -> part.forEach((resource, balance) -> joined.merge(resource, balance, both)));
    return joined;
  }
}
