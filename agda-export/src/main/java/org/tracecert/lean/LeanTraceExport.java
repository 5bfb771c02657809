package org.tracecert.lean;

import static org.tracecert.lean.LeanDefinitions.column;
import static org.tracecert.lean.LeanDefinitions.list;
import static org.tracecert.lean.LeanDefinitions.nat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.ClassesCertificate;
import org.tracecert.certificates.equivalence.ClassesProblem;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Conflict;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.NormalForms;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Rewrite;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Side;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Surplus;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.equivalence.RelationCertificate.Incoherence;
import org.tracecert.certificates.equivalence.RelationCertificate.Inconsistency;
import org.tracecert.certificates.judges.Letters;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Partitions;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;

/** States each kind of claim about traces in the plain definitions of {@code Trace.lean}. */
final class LeanTraceExport {
  /** In all words of a claim together. */
  private static final int MOST_EVENTS = 4_000_000;

  private static final int KERNEL_EVENTS = 100;
  private static final int MOST_RUNS = 1_000;

  /** Where the checker follows each swap: the positions by which all events move. */
  private static final long MOST_DISTANCE = 100_000_000;

  private final LeanRelation relation;
  private final LeanDefinitions problem;
  private final LeanDefinitions witness;
  private long distance;

  private LeanTraceExport(LeanRelation relation, List<List<String>> words, LeanEvaluator ifSmall) {
    this.relation = relation;
    long events = words.stream().mapToLong(List::size).sum();
    requireEvents(events);
    boolean small =
        events <= KERNEL_EVENTS
            && words.size() <= KERNEL_EVENTS
            && relation.isSmall()
            && words.stream().allMatch(LeanExports::areShort);
    LeanEvaluator evaluator = small ? ifSmall : LeanEvaluator.COMPILER;
    problem = new LeanDefinitions("Tracecert.Relations", evaluator);
    witness = new LeanDefinitions(relation.module(), evaluator);
    relation.define(problem);
  }

  static LeanClaim of(EquivalenceCertificate certificate, LeanEvaluator ifSmall) {
    LeanRelation relation;
    List<List<String>> sides;
    if (certificate.problem() instanceof EquivalenceProblem.Logs logs) {
      relation = new LeanRelation.OfLogs(logs.relation());
      sides = letters(List.of(logs.left(), logs.right()));
    } else {
      EquivalenceProblem.Words words = (EquivalenceProblem.Words) certificate.problem();
      relation = new LeanRelation.OfTable(words.relation());
      sides = List.of(words.left(), words.right());
    }
    LeanTraceExport export = new LeanTraceExport(relation, sides, ifSmall);
    export.defineWord("left", sides.get(0));
    export.defineWord("right", sides.get(1));
    boolean same = certificate.verdict() == EquivalenceCertificate.Verdict.EQUIVALENT;
    Unstatable.unless(
        same == certificate.witness() instanceof Rewrite, "the witness is for the other verdict");
    export.defineClassesOfContexts(
        certificate.witness() instanceof NormalForms forms ? forms.classes() : null);
    export.witness.define(
        "witness", same ? "Positions" : "Difference", export.term(certificate.witness(), sides));
    return export.claim(
        "the left and the right are " + (same ? "equivalent" : "not equivalent"),
        (same ? "" : "¬ ") + "Equivalent " + relation.relation() + " left right",
        same ? "checkEquivalent" : "checkDifferent",
        same ? "equivalent_sound" : "different_sound",
        " left right witness");
  }

  static LeanClaim of(NormalFormCertificate certificate, LeanEvaluator ifSmall) {
    LeanRelation relation;
    List<String> word;
    if (certificate.problem() instanceof NormalFormProblem.Recorded recorded) {
      relation = new LeanRelation.OfLogs(recorded.relation());
      word = letters(List.of(recorded.log())).get(0);
    } else {
      NormalFormProblem.Word given = (NormalFormProblem.Word) certificate.problem();
      relation = new LeanRelation.OfTable(given.relation());
      word = given.word();
    }
    boolean foata = certificate.problem().form() == NormalFormProblem.Form.FOATA;
    List<List<String>> steps = steps(certificate.verdict(), foata);
    List<String> form = steps.stream().flatMap(List::stream).toList();
    LeanTraceExport export = new LeanTraceExport(relation, List.of(word, form), ifSmall);
    export.defineWord("word", word);
    if (foata) {
      export.defineSteps(steps, form);
    } else {
      export.defineWord("form", form);
    }
    export.defineClassesOfContexts(certificate.witness().classes());
    int[] positions = export.positions(certificate.witness().moves(), word);
    export.witness.define("witness", "Positions", export.witness.numbers(positions));
    return export.claim(
        "the form is the word's one " + (foata ? "Foata" : "lexicographic") + " normal form",
        "%s %s %s word form"
            .formatted(
                foata ? "IsFoataFormOf" : "IsLexFormOf", relation.order(), relation.relation()),
        foata ? "checkFoata" : "checkLex",
        foata ? "foata_sound" : "lex_sound",
        " word form witness");
  }

  static LeanClaim of(ClassesCertificate certificate, LeanEvaluator ifSmall) {
    LeanRelation relation;
    List<List<String>> runs;
    if (certificate.problem() instanceof ClassesProblem.Logs logs) {
      relation = new LeanRelation.OfLogs(logs.relation());
      runs = letters(logs.runs());
    } else {
      ClassesProblem.Words words = (ClassesProblem.Words) certificate.problem();
      relation = new LeanRelation.OfTable(words.relation());
      runs = words.runs();
    }
    LeanTraceExport export = new LeanTraceExport(relation, runs, ifSmall);
    export.defineGroups(runs, certificate.verdict(), certificate.witness().forms());
    export.defineClassesOfContexts(certificate.witness().contexts());
    return export.claim(
        "two runs are equivalent just when they are in one class",
        "Grouped " + relation.relation() + " groups",
        "checkGrouped",
        "grouped_sound",
        " groups witness");
  }

  static LeanClaim of(RelationCertificate certificate, LeanEvaluator ifSmall) {
    LeanRelation relation =
        certificate.problem() instanceof RelationCertificate.BuiltIn builtIn
            ? new LeanRelation.OfLogs(builtIn.relation())
            : new LeanRelation.OfTable(
                ((RelationCertificate.Table) certificate.problem()).relation());
    LeanTraceExport export = new LeanTraceExport(relation, List.of(), ifSmall);
    RelationCertificate.Witness witness = certificate.witness();
    String statement = "Coherent " + relation.relation();
    if (certificate.verdict() == RelationCertificate.Verdict.COHERENT) {
      Unstatable.unless(
          witness instanceof RelationCertificate.Classes
              || witness instanceof RelationCertificate.Theorem,
          "the witness is for the other verdict");
      export.defineClassesOfContexts(
          witness instanceof RelationCertificate.Classes classes ? classes.classes() : null);
      return export.claim(
          "the relation is consistent and coherent",
          statement,
          "checkCoherent",
          "coherent_sound",
          "");
    }
    Unstatable.unless(relation instanceof LeanRelation.OfTable, "no witness refutes a theorem");
    return new LeanClaim(
        Scope.whole("the relation is not both consistent and coherent"),
        export.problem,
        export.witness.define("witness", "Table.Flaw", export.term(witness)),
        new LeanClaim.Proof(
            relation.module(),
            "¬ " + statement,
            "table.checkIncoherent witness",
            "table.incoherent_sound witness"));
  }

  private LeanClaim claim(
      String words, String statement, String test, String theorem, String arguments) {
    String checker = relation.checker(problem.evaluator()) + ".";
    return new LeanClaim(
        Scope.whole(words),
        problem,
        witness,
        new LeanClaim.Proof(
            relation.module(),
            statement,
            checker + test + arguments,
            checker + theorem + arguments));
  }

  private static List<List<String>> letters(List<Log> logs) {
    requireEvents(logs.stream().mapToLong(Log::size).sum());
    return logs.stream().map(Letters::of).toList();
  }

  private static void requireEvents(long events) {
    NoOpinion.requireAtMost(events, MOST_EVENTS, "Lean", "events in all words");
  }

  /** A lexicographic form counts as one step. */
  private static List<List<String>> steps(NormalFormCertificate.NormalForm form, boolean foata) {
    List<List<String>> steps = form.steps();
    List<String> word = form.word();
    if (foata && steps != null && word == null) {
      return steps;
    } else if (!foata && word != null && steps == null) {
      return List.of(word);
    }
    throw new Unstatable("the verdict is not of the form that the problem asks for");
  }

  private void defineWord(String name, List<String> letters) {
    problem.define(name, "List " + relation.letterType(), relation.word(problem, letters));
  }

  private void defineSteps(List<List<String>> steps, List<String> letters) {
    problem.define(
        "form",
        "List (List " + relation.letterType() + ")",
        problem.evaluator() == LeanEvaluator.KERNEL
            ? column(steps, step -> relation.word(problem, step))
            : "pieces %s\n  (%s)"
                .formatted(
                    problem.numbers(steps.stream().mapToInt(List::size).toArray()),
                    relation.word(problem, letters)));
  }

  private void defineGroups(List<List<String>> runs, int[][] classes, List<Moves> moves) {
    NoOpinion.requireAtMost(runs.size(), MOST_RUNS, "Lean", "runs");
    Partitions.require(classes, runs.size(), moves.size());
    IntStream.range(0, runs.size()).forEach(run -> defineWord("run" + (run + 1), runs.get(run)));
    problem.define(
        "groups",
        "List (List (List " + relation.letterType() + "))",
        column(
            Arrays.asList(classes),
            members -> list(Arrays.stream(members).boxed().toList(), run -> "run" + (run + 1))));
    int[] sizes = Arrays.stream(classes).mapToInt(members -> members.length).toArray();
    List<int[]> positions =
        Arrays.stream(classes)
            .flatMapToInt(Arrays::stream)
            .mapToObj(run -> positions(moves.get(run), runs.get(run)))
            .toList();
    witness.define(
        "witness",
        "List (List Positions)",
        "pieces %s\n  (%s)".formatted(witness.numbers(sizes), witness.rows(positions)));
  }

  /** Renumbers the classes from 1, with 0 for a context that has none. */
  private void defineClassesOfContexts(int @Nullable [] classes) {
    if (relation instanceof LeanRelation.OfTable) {
      Map<Integer, Integer> numbers = new HashMap<>(Map.of(-1, 0));
      int[] renumbered =
          Arrays.stream(classes == null ? new int[0] : classes)
              .map(number -> numbers.computeIfAbsent(number, unused -> numbers.size()))
              .toArray();
      witness.define("contextClasses", "List Nat", witness.numbers(renumbered));
    } else {
      Unstatable.unless(classes == null, "only a table has classes of contexts");
    }
  }

  private int[] positions(Moves moves, List<String> word) {
    int[] positions = FinalPositions.of(moves, word.size());
    if (!relation.sorts()) {
      distance += FinalPositions.distance(positions);
      NoOpinion.requireAtMost(
          distance, MOST_DISTANCE, "Lean", "positions moved by all events under this relation");
    }
    return positions;
  }

  private String term(EquivalenceCertificate.Witness given, List<List<String>> sides) {
    if (given instanceof Rewrite rewrite) {
      return witness.numbers(positions(rewrite.moves(), sides.get(0)));
    } else if (given instanceof Surplus surplus) {
      return (surplus.side() == Side.LEFT ? ".surplusLeft " : ".surplusRight ")
          + nat(surplus.event());
    } else if (given instanceof Conflict conflict) {
      return ".conflict " + term(conflict);
    }
    NormalForms forms = (NormalForms) given;
    return ".normalForms\n  %s\n  %s\n  %s %s"
        .formatted(
            witness.numbers(positions(forms.left(), sides.get(0))),
            witness.numbers(positions(forms.right(), sides.get(1))),
            term(forms.conflict()),
            nat(forms.context()));
  }

  private static String term(Conflict conflict) {
    return "⟨%s, %s, %s, %s⟩"
        .formatted(
            nat(conflict.first().left()),
            nat(conflict.first().right()),
            nat(conflict.second().left()),
            nat(conflict.second().right()));
  }

  private String term(RelationCertificate.Witness given) {
    if (given instanceof Inconsistency flaw) {
      return String.join(
          " ",
          ".inconsistency",
          witness.numbers(flaw.prefix()),
          nat(flaw.a()),
          nat(flaw.b()),
          witness.numbers(flaw.suffix()),
          nat(flaw.c()),
          nat(flaw.d()));
    } else if (given instanceof Incoherence flaw) {
      return String.join(
          " ",
          ".incoherence",
          nat(flaw.condition()),
          witness.numbers(flaw.prefix()),
          nat(flaw.a()),
          nat(flaw.b()),
          nat(flaw.c()));
    }
    throw new Unstatable("the witness is for the other verdict");
  }
}
