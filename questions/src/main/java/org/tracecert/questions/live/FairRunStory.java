package org.tracecert.questions.live;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.LiveWitness;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.live.check.LiveWording;
import org.tracecert.questions.live.ProcessInstance.Action;
import org.tracecert.questions.live.ProcessInstance.Fate;
import org.tracecert.questions.locks.NameLists;

/** Tells a run tree: who spawned whom, who holds what, and who waits for ever. */
public final class FairRunStory {
  private static final int UNFOLDED_ACTIONS = 200_000;
  private static final int PROCESSES = 40;
  private static final int ACTIONS = 30;

  private final List<ProcessInstance> instances;
  private final Objective objective;
  private final boolean whole;
  private final Map<String, ProcessInstance> keepers = new HashMap<>();

  /** With {@code whole}, nothing that has been unfolded is left out. */
  public FairRunStory(LiveProblem problem, LiveWitness.RunTree tree, boolean whole) {
    this.objective = problem.objective();
    this.instances = RunTreeUnfolding.of(problem.program(), tree, UNFOLDED_ACTIONS);
    this.whole = whole;
    instances.forEach(instance -> instance.kept().forEach(lock -> keepers.put(lock, instance)));
  }

  /** Gives {@code out} the verdict and the run, line by line. */
  public static void tell(LiveCertificate certificate, boolean whole, Consumer<String> out) {
    String objective = Printable.line(LiveWording.objective(certificate.problem()));
    if (certificate.witness() instanceof LiveWitness.RunTree tree) {
      out.accept("found: a strongly fair run " + objective);
      new FairRunStory(certificate.problem(), tree, whole).tell(out);
    } else {
      out.accept("none: there is no strongly fair run " + objective);
    }
  }

  /** The processes to show. Where there is no room for all, those in trouble go first. */
  public List<ProcessInstance> cast() {
    Set<ProcessInstance> chosen = new HashSet<>();
    instances.stream()
        .filter(one -> !one.isStarter())
        .sorted(Comparator.comparing(one -> !isInTrouble(one)))
        .limit(whole ? instances.size() : PROCESSES)
        .forEach(chosen::add);
    return instances.stream().filter(chosen::contains).toList();
  }

  /** All processes that have been unfolded, each after its parent. */
  public List<ProcessInstance> processes() {
    return instances.stream().filter(one -> !one.isStarter()).toList();
  }

  private boolean isInTrouble(ProcessInstance one) {
    return one.fate() == Fate.WAITS || !one.kept().isEmpty() || starvation(one).isPresent();
  }

  /** How many processes {@link #cast} leaves out. */
  public int omitted() {
    return instances.size() - (instances.get(0).isStarter() ? 1 : 0) - cast().size();
  }

  public @Nullable ProcessInstance keeper(String lock) {
    return keepers.get(lock);
  }

  private void tell(Consumer<String> out) {
    for (ProcessInstance instance : cast()) {
      ProcessInstance parent = instance.parent();
      String origin = parent == null || parent.isStarter() ? "" : ", spawned by " + parent.name();
      out.accept(Printable.line(ActionWords.title(instance) + origin));
      lines(instance).forEach(line -> out.accept("  " + Printable.line(line)));
    }
    if (omitted() > 0) {
      out.accept(
          "… and " + omitted() + " more processes; show --all on the certificate lists them");
    }
  }

  private List<String> lines(ProcessInstance instance) {
    List<String> lines = new ArrayList<>();
    if (!once(instance).isEmpty()) {
      lines.add("does " + String.join("; ", words(once(instance))));
    }
    if (!instance.kept().isEmpty()) {
      List<String> kept = whole ? instance.kept() : NameLists.of(instance.kept(), NameLists.WIDTH);
      lines.add("holds " + String.join(", ", kept) + " for ever");
    }
    boolean repeats = instance.fate() == Fate.REPEATS;
    lines.add(fate(instance) + (repeats ? ": " + String.join("; ", words(round(instance))) : ""));
    starvation(instance).ifPresent(lines::add);
    return lines;
  }

  /** Says so if the objective is starvation and this instance starves. */
  public Optional<String> starvation(ProcessInstance instance) {
    if (objective instanceof Objective.Starves starves
        && starves.process().equals(instance.process())
        && instance.fate() != Fate.CUT
        && instance.fate() != Fate.IMITATES
        && round(instance).stream()
            .noneMatch(action -> action.labels().contains(starves.label()))) {
      return Optional.of("so it passes " + starves.label() + " only finitely often");
    }
    return Optional.empty();
  }

  public String fate(ProcessInstance instance) {
    return switch (instance.fate()) {
      case ENDS -> "ends";
      case WAITS ->
          "waits for ever for "
              + NameLists.join(", or ", instance.awaited().stream().map(this::heldLock).toList());
      case REPEATS -> "repeats for ever";
      case IMITATES ->
          "goes on like "
              + Objects.requireNonNull(instance.model()).name()
              + ", and so on without end";
      case CUT -> "goes on; the rest is too long to unfold";
    };
  }

  private String heldLock(String lock) {
    ProcessInstance keeper = keeper(lock);
    return lock + ", which " + (keeper == null ? "a later process" : keeper.name()) + " holds";
  }

  /** The actions before a process stops or starts to repeat itself. */
  public static List<Action> once(ProcessInstance instance) {
    List<Action> actions = instance.actions();
    return instance.fate() == Fate.REPEATS ? actions.subList(0, instance.cycle()) : actions;
  }

  /** The actions that a process repeats. */
  public static List<Action> round(ProcessInstance instance) {
    return instance.actions().subList(once(instance).size(), instance.actions().size());
  }

  private List<String> words(List<Action> actions) {
    return ActionWords.words(actions, whole ? actions.size() : ACTIONS);
  }
}
