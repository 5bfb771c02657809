package org.tracecert.questions.litmus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.AxiomRelation;
import org.tracecert.certificates.litmus.Case;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.certificates.relational.Axiom.Demand;
import org.tracecert.engines.explanation.ExplainedExecution;
import org.tracecert.engines.explanation.ExplainedExecution.Breach;
import org.tracecert.engines.explanation.ExplainedExecution.Happening;
import org.tracecert.engines.explanation.ExplainedExecution.NamedEdge;
import org.tracecert.engines.explanation.ModelExplanation;
import org.tracecert.engines.litmus.OutcomeExplanation;
import org.tracecert.engines.litmus.Scenario;

/** Explains an outcome by the runs and cycles that a certificate of format 1 contains. */
final class FormatOneOutcome {
  private FormatOneOutcome() {}

  static ModelExplanation of(LitmusCertificate certificate, Proposition outcome) {
    OutcomeExplanation why = OutcomeExplanation.of(certificate, outcome);
    return new ModelExplanation(
        why.allowed(),
        why.scenarios().stream().map(one -> execution(certificate.problem(), one)).toList(),
        why.complete());
  }

  private static ExplainedExecution execution(LitmusProblem problem, Scenario scenario) {
    return new ExplainedExecution(
        scenario.events().stream().map(event -> happening(problem, event)).toList(),
        scenario.state(),
        scenario.leaf() instanceof Case.Allowed leaf
            ? Arrays.stream(leaf.run()).boxed().toList()
            : null,
        breach(scenario.leaf()));
  }

  private static Happening happening(LitmusProblem problem, Scenario.Event event) {
    long address =
        problem.locations().stream()
            .filter(location -> location.name().equals(event.location()))
            .findFirst()
            .orElseThrow()
            .address();
    List<String> tags =
        switch (event.ordering()) {
          case PLAIN -> List.of();
          case ACQUIRE -> List.of("A");
          case ACQUIRE_PC -> List.of("Q");
          case RELEASE -> List.of("L");
        };
    return event.write()
        ? new Happening(event.thread(), tags, address, null, event.value(), -1, event.source())
        : new Happening(event.thread(), tags, address, event.value(), null, event.source(), -1);
  }

  private static @Nullable Breach breach(Case leaf) {
    if (leaf instanceof Case.Intrusion intrusion) {
      NamedEdge edge = new NamedEdge(intrusion.other(), "coe", intrusion.write());
      return new Breach(axiom("atomicity", Demand.EMPTY), "rmw&(fre;coe)", List.of(edge));
    } else if (leaf instanceof Case.Cycle cycle) {
      int[] round = cycle.events();
      List<NamedEdge> edges = new ArrayList<>();
      for (int i = 0; i < round.length; i++) {
        edges.add(
            new NamedEdge(round[i], name(cycle.edges().get(i)), round[(i + 1) % round.length]));
      }
      String name = cycle.edges().contains(AxiomRelation.PO_LOC) ? "coherence" : "ordered-before";
      return new Breach(axiom(name, Demand.ACYCLIC), "", edges);
    }
    return null;
  }

  private static Axiom axiom(String name, Demand demand) {
    return new Axiom(name, Axiom.Role.REQUIRED, false, demand, 0);
  }

  private static String name(AxiomRelation relation) {
    String name = relation.name().toLowerCase(Locale.ROOT);
    return switch (relation) {
      case PO_LOC, PICK_LOB -> name.replace('_', '-');
      case ADDR_PO, CTRL_ISB, RMW_LRS -> name.replace('_', ';');
      case DEP_LRS -> "(addr|data);lrs";
      case ADDR_ISB -> "addr;po;isb";
      case ACQUIRE -> "[A|Q];po";
      case RELEASE -> "po;[L]";
      case RELEASE_ACQUIRE -> "[L];po;[A]";
      default -> name.replace('_', '.');
    };
  }
}
