package org.tracecert.agda.relational;

import static org.tracecert.agda.Datum.bool;
import static org.tracecert.agda.Datum.nat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.Collectors;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.AgdaConstant;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.CompiledClaim;
import org.tracecert.agda.Datum;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.litmus.AuditCertificate.Finding;
import org.tracecert.certificates.litmus.LitmusProblem.Quantifier;
import org.tracecert.certificates.litmus.Place;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.relational.CaseFact;
import org.tracecert.certificates.relational.CaseNode;
import org.tracecert.certificates.relational.LogAuditCertificate;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.certificates.relational.RelationalProblem.Observed;
import org.tracecert.certificates.relational.RelationalVerdict;
import org.tracecert.certificates.relational.RelationalWitness;

/** States a litmus result or an audit, for any memory model. */
public final class RelationalExport {
  /**
   * In the steps of {@link #requireFeasible}: what is left to the type checker where GHC is at
   * hand.
   */
  private static final long QUICK = 300_000;

  private static final long MOST_TYPE_CHECKED = 30 * QUICK;
  private static final long MOST_COMPILED = 5_000 * QUICK;

  /** A soundness theorem in its module, a witness with its type, and the steps of checking it. */
  private record Proof(String module, String theorem, String type, Datum witness, long work) {}

  private final RelationalProblem problem;
  private final ModelDatum model;
  private final ProgramDatum program;

  private RelationalExport(RelationalProblem problem) {
    this.problem = problem;
    this.model = new ModelDatum(problem.model());
    this.program = new ProgramDatum(problem.program(), problem.locations());
  }

  public static AgdaClaim of(RelationalCertificate certificate) {
    RelationalExport export = new RelationalExport(certificate.problem());
    return export.whole(
        certificate.witness(),
        "the test has exactly the listed final states, counts, flags and Ok or No"
            + leftOut(certificate.verdict()),
        "Result problem answer",
        "Relational.Check",
        "result-sound",
        List.of(export.test(), export.answer(certificate.verdict())));
  }

  public static AgdaClaim of(LogAuditCertificate certificate) {
    RelationalExport export = new RelationalExport(certificate.problem().test());
    LogAuditCertificate.Problem log = certificate.problem();
    LogAuditCertificate.Verdict verdict = certificate.verdict();
    boolean confirmed = verdict.finding() == Finding.CONFIRMED;
    Datum entry =
        Datum.of(
            "entry",
            export.states("loggedStates", log.states()),
            bool(log.exact()),
            Datum.maybe(log.ok(), Datum::bool),
            Datum.maybe(log.observations(), said -> Datum.list(said, Datum::of)));
    Datum findings =
        Datum.of(
            "findings",
            bool(confirmed),
            export.states("forbiddenStates", verdict.forbidden()),
            export.states("missingStates", verdict.missing()),
            bool(verdict.wrongOk()),
            bool(verdict.wrongObservation()));
    return export.whole(
        certificate.witness().proof(),
        "the log's entry is "
            + (confirmed ? "right" : "wrong in exactly the listed ways")
            + leftOut(certificate.witness().result()),
        "Audit problem logEntry faults",
        "Relational.AuditCheck",
        "audit-sound",
        List.of(
            export.test(),
            new AgdaConstant("logEntry", "Entry", entry),
            new AgdaConstant("faults", "Findings", findings),
            export.answer(certificate.witness().result())));
  }

  /**
   * The partial claim that these states are allowed.
   *
   * @param executions for each state, facts that fix one execution
   */
  public static AgdaClaim ofStates(
      RelationalProblem problem,
      List<long[]> states,
      List<List<CaseFact>> executions,
      Scope scope) {
    RelationalExport export = new RelationalExport(problem);
    long work = export.requireFeasible(5 + states.size());
    Datum witness =
        new CasesDatum(export.model, export.program)
            .samples(executions, problem.program().events().size());
    return export.claim(
        scope,
        new Proof("Relational.ReachesCheck", "reaches-sound", "Samples", witness, work),
        "Reaches problem listed",
        List.of(
            export.test(),
            new AgdaConstant("listed", "List State", export.states("states", states))));
  }

  private static String leftOut(RelationalVerdict verdict) {
    return verdict.leftOut().isEmpty() && !verdict.circular()
        ? ""
        : ", apart from the executions that the verdict leaves out";
  }

  private AgdaClaim whole(
      RelationalWitness tree,
      String words,
      String statement,
      String checker,
      String theorem,
      List<AgdaConstant> parts) {
    long work = requireFeasible(cases(tree));
    Datum witness = new CasesDatum(model, program).of(tree, problem.program().events().size());
    return claim(
        Scope.whole(words),
        new Proof(checker, theorem, "Witness", witness, work),
        statement,
        parts);
  }

  private AgdaClaim claim(Scope scope, Proof proof, String statement, List<AgdaConstant> parts) {
    String theorem = proof.theorem();
    List<Datum> arguments = new ArrayList<>(parts.stream().map(AgdaConstant::value).toList());
    arguments.add(proof.witness());
    String names = parts.stream().map(AgdaConstant::name).collect(Collectors.joining(" "));
    return new AgdaClaim(
        scope,
        () -> {
          NoOpinion.requireAtMost(
              proof.work(), MOST_TYPE_CHECKED, "Agda's type checker", "steps on relations");
          return List.of(
              problemModule(parts),
              new AgdaModule("Witness")
                  .open("Relational.Program", "Relational.Witness")
                  .define("witness", proof.type(), proof.witness()),
              new AgdaModule("Claim")
                  .open(
                      "Relational", "Relational.Audit", proof.module() + " using (" + theorem + ")")
                  .open("Problem", "Witness")
                  .define("claim", statement, theorem + " " + names + " witness refl"));
        },
        new CompiledClaim("Native.Relational", CompiledClaim.Style.LAZY, theorem, arguments),
        proof.work() > QUICK);
  }

  /** An estimate: at a leaf, each operator and value may cost a step for each pair of events. */
  private long requireFeasible(long cases) {
    long events = problem.program().events().size();
    long work =
        (long)
            ((double) cases
                * (model.operators() + problem.program().values().size())
                * events
                * events);
    NoOpinion.requireAtMost(work, MOST_COMPILED, "Agda", "steps on relations");
    return work;
  }

  private static long cases(RelationalWitness witness) {
    long cases = 5 + witness.lemmas().stream().mapToLong(lemma -> lemma.proof().size()).sum();
    for (PrimitiveIterator.OfInt tree = witness.tree().iterator(); tree.hasNext(); ) {
      int node = tree.nextInt();
      Unstatable.unless(node >= 0 && node < witness.nodes().size(), "the tree names no node");
      cases += witness.nodes().get(node) instanceof CaseNode.ByLemma ? 0 : 1;
    }
    return cases;
  }

  private AgdaModule problemModule(List<AgdaConstant> parts) {
    AgdaModule module =
        new AgdaModule("Problem")
            .open("Relational", "Relational.Audit", "Relational.Model")
            .open("Relational.Program", "Relational.Words")
            .comment("The test " + problem.name() + ", under " + problem.model().name() + ".");
    return program.defineLocations(module).define(parts);
  }

  private AgdaConstant test() {
    return new AgdaConstant(
        "problem",
        "Test",
        Datum.of(
            "test",
            model.model(),
            program.program(),
            Datum.list(problem.observed(), this::observed).named("observed", "String × Nat"),
            // The word forall is reserved in Agda.
            problem.quantifier() == Quantifier.FORALL
                ? Datum.of("forAll")
                : Datum.of(problem.quantifier()),
            proposition(problem.proposition())));
  }

  private Datum observed(Observed observed) {
    Place place = observed.place();
    String thread = place.thread() == Place.MEMORY ? "" : place.thread() + ":";
    return Datum.tuple(Datum.text(thread + place.name()), program.valueAt(observed.value()));
  }

  private Datum proposition(Proposition proposition) {
    if (proposition instanceof Proposition.Is is) {
      return Datum.of("is", place(is.place()), program.word(is.value()));
    } else if (proposition instanceof Proposition.Same same) {
      return Datum.of("equals", place(same.left()), place(same.right()));
    } else if (proposition instanceof Proposition.Not not) {
      return Datum.of("negation", proposition(not.operand()));
    } else if (proposition instanceof Proposition.And and) {
      return Datum.of("conjunction", Datum.list(and.operands(), this::proposition));
    } else if (proposition instanceof Proposition.Or or) {
      return Datum.of("disjunction", Datum.list(or.operands(), this::proposition));
    }
    Proposition.Implies implies = (Proposition.Implies) proposition;
    return proposition(
        new Proposition.Or(List.of(new Proposition.Not(implies.premise()), implies.conclusion())));
  }

  private Datum place(int position) {
    return ProgramDatum.position(position, problem.observed());
  }

  private AgdaConstant answer(RelationalVerdict verdict) {
    return new AgdaConstant(
        "answer",
        "Verdict",
        Datum.of(
            "verdict",
            states("states", verdict.states()),
            nat(verdict.positive()),
            nat(verdict.negative()),
            bool(verdict.ok()),
            Datum.list(verdict.flags(), Datum::text),
            Datum.list(verdict.leftOut(), position -> nat(position)),
            bool(verdict.circular())));
  }

  private Datum states(String name, List<long[]> states) {
    return Datum.list(
            states, state -> Datum.list(Arrays.stream(state).boxed().toList(), program::word))
        .named(name, "State");
  }
}
