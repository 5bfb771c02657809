package org.tracecert.agda.litmus;

import static org.tracecert.agda.Literals.apply;
import static org.tracecert.agda.Literals.list;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.Literals;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.litmus.AuditCertificate;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusProblem;

/** The half of a litmus result that says what can happen. */
public final class LitmusExport {

  private static final int MAX_STATES = 1000;

  /** More instructions than the checker lets a path have. */
  private static final String STEPS = "5000001";

  private LitmusExport() {}

  /** Claims that each listed state is allowed. */
  public static AgdaClaim claim(
      LitmusCertificate certificate, Function<long[], Optional<LitmusReplay>> replays) {
    Scope scope =
        Scope.part("each listed state has an allowed execution", "there is no other state");
    return claim(scope, certificate.problem(), certificate.verdict().states(), replays);
  }

  /**
   * Claims that the log's states are allowed, less the forbidden ones and with the missing ones.
   */
  public static AgdaClaim claim(
      AuditCertificate certificate, Function<long[], Optional<LitmusReplay>> replays) {
    Set<long[]> states = new TreeSet<>(Arrays::compareUnsigned);
    states.addAll(certificate.problem().states());
    certificate.verdict().forbidden().forEach(states::remove);
    states.addAll(certificate.verdict().missing());
    states.addAll(certificate.witness().result().states());
    Scope scope =
        Scope.part(
            "the states called missing, and the log's states not called forbidden, are allowed",
            "any state is forbidden");
    return claim(scope, certificate.problem().test(), List.copyOf(states), replays);
  }

  /** A state without a replay gets an empty one, which Agda judges like any other. */
  private static AgdaClaim claim(
      Scope scope,
      LitmusProblem test,
      List<long[]> states,
      Function<long[], Optional<LitmusReplay>> replays) {
    NoOpinion.requireAtMost(states.size(), MAX_STATES, "Agda", "states");
    AgdaModule problem = new AgdaModule("Problem").open("Litmus").comment("test " + test.name());
    TestLiteral.define(problem, test);
    problem.list("states", "List Word", states.stream().map(LitmusExport::words).toList());
    List<String> runs =
        states.stream()
            .map(
                state ->
                    replay(replays.apply(state).orElse(new LitmusReplay(List.of(), List.of()))))
            .toList();
    AgdaModule witness =
        new AgdaModule("Witness").open("Litmus", "Litmus.Check").list("replays", "Replay", runs);
    AgdaModule claim =
        new AgdaModule("Claim")
            .open("Litmus", "Litmus.Check", "Problem", "Witness")
            .define(
                "claim",
                "All (Allowed problem) states",
                "sound problem " + STEPS + " states replays refl");
    return new AgdaClaim(scope, problem, witness, claim);
  }

  private static String words(long[] state) {
    return list(Arrays.stream(state).mapToObj(TestLiteral::word).toList());
  }

  private static String replay(LitmusReplay replay) {
    List<String> threads = new ArrayList<>();
    for (List<Boolean> successes : replay.successes()) {
      List<String> answers =
          replay.accesses().stream()
              .filter(access -> access.thread() == threads.size())
              .map(a -> Literals.tuple(Literals.nat(a.stamp()), TestLiteral.word(a.value())))
              .toList();
      threads.add(apply("answers", list(answers), list(successes, Literals::bool)));
    }
    return apply("replay", list(threads), list(replay.accesses(), a -> Literals.nat(a.time())));
  }
}
