package org.tracecert.certificates.litmus.legacy.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.tracecert.certificates.litmus.Architecture;
import org.tracecert.certificates.litmus.Instruction;
import org.tracecert.certificates.litmus.Instruction.Barrier;
import org.tracecert.certificates.litmus.Instruction.Branch;
import org.tracecert.certificates.litmus.Instruction.Fence;
import org.tracecert.certificates.litmus.Instruction.Jump;
import org.tracecert.certificates.litmus.Instruction.Load;
import org.tracecert.certificates.litmus.Instruction.Ordering;
import org.tracecert.certificates.litmus.Instruction.Store;
import org.tracecert.certificates.litmus.Instruction.StoreExclusive;
import org.tracecert.certificates.litmus.Instruction.Update;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusProblem.Condition;
import org.tracecert.certificates.litmus.LitmusProblem.Location;
import org.tracecert.certificates.litmus.LitmusProblem.Processor;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.certificates.litmus.Place;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.litmus.Proposition.And;
import org.tracecert.certificates.litmus.Proposition.Implies;
import org.tracecert.certificates.litmus.Proposition.Is;
import org.tracecert.certificates.litmus.Proposition.Not;
import org.tracecert.certificates.litmus.Proposition.Or;
import org.tracecert.certificates.litmus.Proposition.Same;

/** What a litmus problem must satisfy to have a meaning. */
final class ProblemRules {

  private ProblemRules() {}

  static void check(LitmusProblem problem) {
    boolean arm = problem.architecture() == Architecture.AARCH64;
    require(
        problem.model() == Model.SC || arm == (problem.model() == Model.ARMV8),
        "model",
        "%s is no model of %s",
        problem.model(),
        problem.architecture());
    require(problem.unroll() >= 0, "unroll", "the bound on loops is negative");
    Set<String> names = new HashSet<>();
    Set<Long> addresses = new HashSet<>();
    for (Location location : problem.locations()) {
      require(
          names.add(location.name()) && addresses.add(location.address()),
          "distinct-locations",
          "location %s repeats a name or an address",
          location.name());
    }
    for (Processor thread : problem.threads()) {
      for (Instruction instruction : thread.code()) {
        require(
            fits(instruction, arm, thread.code().size()),
            "instruction",
            "%s is no instruction of this %s thread",
            instruction,
            problem.architecture());
      }
    }
    for (Condition condition : List.of(problem.filter(), problem.condition())) {
      checkPlaces(condition.places(), names, problem.threads().size());
      checkProposition(condition.proposition(), condition.places().size());
    }
  }

  private static boolean fits(Instruction instruction, boolean arm, int length) {
    if (instruction instanceof Branch branch) {
      return 0 <= branch.target() && branch.target() <= length;
    } else if (instruction instanceof Jump jump) {
      return 0 <= jump.target() && jump.target() <= length;
    } else if (instruction instanceof Load load) {
      boolean plain = load.ordering() == Ordering.PLAIN && !load.exclusive();
      return isSize(load.bits()) && (plain || (arm && load.ordering() != Ordering.RELEASE));
    } else if (instruction instanceof Store store) {
      return isSize(store.bits()) && suitsStore(store.ordering(), arm);
    } else if (instruction instanceof StoreExclusive store) {
      return arm && isSize(store.bits()) && suitsStore(store.ordering(), true);
    } else if (instruction instanceof Update update) {
      return !arm && isSize(update.bits());
    } else if (instruction instanceof Fence fence) {
      return arm != (fence.barrier() == Barrier.MFENCE);
    }
    return true;
  }

  private static boolean isSize(int bits) {
    return bits == 32 || bits == 64;
  }

  private static boolean suitsStore(Ordering ordering, boolean arm) {
    return ordering == Ordering.PLAIN || (arm && ordering == Ordering.RELEASE);
  }

  private static void checkPlaces(List<Place> places, Set<String> locations, int threads) {
    Set<String> seen = new HashSet<>();
    for (Place place : places) {
      boolean exists =
          place.thread() == Place.MEMORY
              ? locations.contains(place.name())
              : 0 <= place.thread() && place.thread() < threads;
      require(
          exists && seen.add(place.thread() + ":" + place.name()),
          "place",
          "%s is unknown or repeated",
          place);
      require(place.type().bits() >= 32, "place-type", "%s has fewer than 32 bits", place);
    }
  }

  private static void checkProposition(Proposition proposition, int places) {
    if (proposition instanceof Is is) {
      checkIndex(is.place(), places);
    } else if (proposition instanceof Same same) {
      checkIndex(same.left(), places);
      checkIndex(same.right(), places);
    } else if (proposition instanceof Not not) {
      checkProposition(not.operand(), places);
    } else if (proposition instanceof And and) {
      and.operands().forEach(operand -> checkProposition(operand, places));
    } else if (proposition instanceof Or or) {
      or.operands().forEach(operand -> checkProposition(operand, places));
    } else {
      Implies implies = (Implies) proposition;
      checkProposition(implies.premise(), places);
      checkProposition(implies.conclusion(), places);
    }
  }

  private static void checkIndex(int place, int places) {
    require(0 <= place && place < places, "proposition", "there is no place %s", place);
  }
}
