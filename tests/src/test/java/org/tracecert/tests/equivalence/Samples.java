package org.tracecert.tests.equivalence;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.engines.Budget;
import org.tracecert.engines.equivalence.TraceEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.logs.LogFile;
import org.tracecert.formats.relations.RelationReader;

/** Problems for tests, written out or drawn at random. */
final class Samples {
  /** The relation of section 2.3 of the thesis. */
  static final String ABCD =
      "letters a b c d;independent a b;independent a d;independent b d;independent c d";

  /** A read r and another thread's commit c are independent between a write w and its commit m. */
  static final String BUFFER =
      "letters w m r c;contexts idle pending;next idle w pending;next pending m idle;"
          + "independent w c;independent m r;independent r c in pending";

  private Samples() {}

  /** Lines end at semicolons. */
  static Relation relation(String text) {
    return RelationReader.read(Input.ofText("test.rel", text.replace(';', '\n'))).relation();
  }

  static List<String> word(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(" "));
  }

  static Log log(LogRelation relation, List<String> events) {
    return LogFile.read(
            Input.ofText("test.std", String.join("\n", events)), relation, Ignored.NOTHING)
        .log();
  }

  static List<String> events(Log log) {
    return IntStream.range(0, log.size()).mapToObj(log::text).toList();
  }

  static EquivalenceCertificate compare(Relation relation, List<String> left, List<String> right) {
    return TraceEngine.compare(
        new EquivalenceProblem.Words(relation, left, right), Budget.unlimited());
  }

  static EquivalenceCertificate compare(
      LogRelation relation, List<String> left, List<String> right) {
    return TraceEngine.compare(
        new EquivalenceProblem.Logs(
            relation, Ignored.NOTHING, log(relation, left), log(relation, right)),
        Budget.unlimited());
  }

  static NormalFormCertificate normalize(
      NormalFormProblem.Form form, Relation relation, List<String> word) {
    return TraceEngine.normalize(
        new NormalFormProblem.Word(form, relation, word), Budget.unlimited());
  }

  static NormalFormCertificate normalize(
      NormalFormProblem.Form form, LogRelation relation, List<String> events) {
    return TraceEngine.normalize(
        new NormalFormProblem.Recorded(form, relation, Ignored.NOTHING, log(relation, events)),
        Budget.unlimited());
  }

  static RelationCertificate examine(Relation relation) {
    return TraceEngine.examine(new RelationCertificate.Table(relation), Budget.unlimited());
  }

  /** Any symmetric relation. Most letters keep the context, so that many draws are coherent. */
  static Relation anyRelation(Random random, int letters, int contexts) {
    StringBuilder text = new StringBuilder("letters" + " a b c d e".substring(0, 2 * letters));
    text.append(";contexts").append(" 0 1 2 3".substring(0, 2 * contexts));
    for (char a = 'a'; a < 'a' + letters; a++) {
      for (int q = 0; q < contexts; q++) {
        text.append(
            random.nextInt(3) == 0 ? ";next " + q + " " + a + " " + random.nextInt(contexts) : "");
      }
      for (char b = 'a'; b < a; b++) {
        int sort = random.nextInt(3);
        for (int q = 0; q < contexts; q++) {
          text.append(
              sort == 0 || (sort == 1 && random.nextBoolean())
                  ? ";independent " + a + " " + b + " in " + q
                  : "");
        }
      }
    }
    return relation(text.toString());
  }

  /** A coherent relation. With several contexts, it really depends on them. */
  static Relation coherentRelation(Random random, int contexts) {
    while (true) {
      Relation relation = anyRelation(random, 3 + random.nextInt(2), contexts);
      if (examine(relation).witness() instanceof RelationCertificate.Classes found
          && (contexts == 1 || Arrays.stream(found.classes()).anyMatch(number -> number > 0))) {
        return relation;
      }
    }
  }

  static List<String> anyWord(Random random, List<String> letters, int length) {
    return random.ints(length, 0, letters.size()).mapToObj(letters::get).toList();
  }

  /** Few names, so that events collide. A variable, a lock and a thread may share a name. */
  static List<String> anyLog(Random random, LogRelation relation, int length) {
    List<String> threads = List.of("T10", "T2", "T1").subList(0, 2 + random.nextInt(2));
    List<String> names = List.of("x", "y", "T2").subList(0, 1 + random.nextInt(3));
    List<String> ops =
        word(random.nextBoolean() ? "r w" : "r r r w w w acq rel req fork join branch");
    Map<String, Deque<String>> buffers = new HashMap<>();
    List<String> events = new ArrayList<>();
    while (events.size() < length) {
      String thread = threads.get(random.nextInt(threads.size()));
      Deque<String> buffer = buffers.computeIfAbsent(thread, unused -> new ArrayDeque<>());
      String op = ops.get(random.nextInt(ops.size()));
      List<String> operands = op.equals("fork") || op.equals("join") ? threads : names;
      String operand = operands.get(random.nextInt(operands.size()));
      if (!buffer.isEmpty() && random.nextBoolean()) {
        op = "commit";
        operand = buffer.remove();
      } else if (op.equals("w") && relation == LogRelation.TSO) {
        buffer.add(operand);
      }
      events.add(
          thread
              + "|"
              + op
              + (op.equals("branch") ? "" : "(" + operand + ")")
              + "|"
              + (random.nextInt(8) == 0 ? "A.java:1" : "1"));
    }
    return events;
  }

  /** The word after many legal swaps, and now and then one that need not be. */
  static List<String> stirred(
      Random random, Definition definition, List<String> word, int forcedSwaps) {
    List<String> result = new ArrayList<>(word);
    int rounds = 4 * word.size();
    for (int round = 0; word.size() > 1 && round < rounds; round++) {
      int i = random.nextInt(word.size() - 1);
      if (random.nextInt(rounds) < forcedSwaps
          || definition
              .independent()
              .test(result.subList(0, i), result.get(i), result.get(i + 1))) {
        Collections.swap(result, i, i + 1);
      }
    }
    return result;
  }

  /** Whether each commit follows its write, in the order of the writes. */
  static boolean isExecution(LogRelation relation, List<String> events) {
    try {
      return log(relation, events).size() == events.size();
    } catch (InputException e) {
      return false;
    }
  }
}
