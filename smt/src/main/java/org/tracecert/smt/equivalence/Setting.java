package org.tracecert.smt.equivalence;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** The relation of a problem, before it is put into a script. */
sealed interface Setting {
  /** In a word of which the solver searches all pairs. */
  int MOST_EVENTS_SEARCHED = 10_000;

  int MOST_EVENTS = 1_000_000;

  Alphabet alphabet(Scope scope, List<String> one, List<String> other);

  /** A term, over integers, that is true if two events of a word can ever be swapped. */
  String mayCommute(Script script, List<String> word, int first, int second);

  /** Starts a script about two words. */
  default Alphabet searching(Scope scope, List<String> one, List<String> other) {
    NoOpinion.requireAtMost(
        Math.max(one.size(), other.size()), MOST_EVENTS_SEARCHED, "Z3", "events in a word");
    return alphabet(scope, one, other);
  }

  static List<String> letters(Log log) {
    NoOpinion.requireAtMost(log.size(), MOST_EVENTS, "Z3", "events in a recorded execution");
    return IntStream.range(0, log.size()).mapToObj(log::text).toList();
  }

  /** The classes do not show the relation consistent and coherent. A built-in one needs none. */
  static String incoherent(Alphabet alphabet, int @Nullable [] classes) {
    if (alphabet instanceof TableAlphabet table && classes != null) {
      return Coherence.notShownBy(table, classes);
    }
    Unstatable.unless(
        alphabet instanceof LogAlphabet && classes == null,
        "classes belong to a relation from a table");
    return Terms.FALSE;
  }

  record Recorded(LogRelation relation) implements Setting {
    @Override
    public Alphabet alphabet(Scope scope, List<String> one, List<String> other) {
      Numbers numbers = Numbers.Bits.upTo(LogAlphabet.greatest(one.size() + other.size()));
      Stream<String> letters = Stream.concat(one.stream(), other.stream());
      return new LogAlphabet(new Script("QF_BV", scope), numbers, relation, letters);
    }

    @Override
    public String mayCommute(Script script, List<String> word, int first, int second) {
      Alphabet alphabet = new LogAlphabet(script, new Numbers.Integers(), relation, word.stream());
      List<List<String>> events = alphabet.events(word);
      return alphabet.independent(alphabet.start(), events.get(first), events.get(second));
    }
  }

  record Tabled(Relation relation) implements Setting {
    @Override
    public TableAlphabet alphabet(Scope scope, List<String> one, List<String> other) {
      int greatest = Math.max(TableAlphabet.greatest(relation), Math.max(one.size(), other.size()));
      return new TableAlphabet(new Script("QF_BV", scope), Numbers.Bits.upTo(greatest), relation);
    }

    @Override
    public String mayCommute(Script script, List<String> word, int first, int second) {
      TableAlphabet alphabet = new TableAlphabet(script, new Numbers.Integers(), relation);
      List<List<String>> pair = alphabet.events(List.of(word.get(first), word.get(second)));
      String context = script.declare("any-context", Script.INT);
      return Terms.or(
          alphabet.independent(context, pair.get(0), pair.get(1)),
          alphabet.independent(context, pair.get(1), pair.get(0)));
    }
  }
}
