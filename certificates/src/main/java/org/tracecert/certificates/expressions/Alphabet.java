package org.tracecert.certificates.expressions;

import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Relation;

/** The letters, numbered from 0, and which of them may be swapped. */
public sealed interface Alphabet {
  int size();

  String name(int letter);

  /** Whether a swap may depend on the letters before it. Only membership takes such a relation. */
  boolean dependsOnContext();

  /** The relation of a {@code .rel} file. It need not be symmetric. */
  record Table(Relation relation) implements Alphabet {
    @Override
    public int size() {
      return relation.letters().size();
    }

    @Override
    public String name(int letter) {
      return relation.letters().get(letter);
    }

    @Override
    public boolean dependsOnContext() {
      return relation.contexts().size() > 1;
    }
  }

  /** Distinct events under a built-in relation. Those of the expression come first. */
  sealed interface Recorded extends Alphabet {
    LogRelation relation();

    Ignored ignored();

    Log events();

    @Override
    default int size() {
      return events().size();
    }

    @Override
    default String name(int letter) {
      return events().text(letter);
    }

    @Override
    default boolean dependsOnContext() {
      return relation() == LogRelation.TSO;
    }
  }

  record Memory(@Override Ignored ignored, @Override Log events) implements Recorded {
    @Override
    public LogRelation relation() {
      return LogRelation.MEMORY;
    }
  }

  record Tso(@Override Ignored ignored, @Override Log events) implements Recorded {
    @Override
    public LogRelation relation() {
      return LogRelation.TSO;
    }
  }
}
