package org.tracecert.certificates.expressions;

import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Relation;

/** The letters, numbered from 0, and which of them may be swapped. */
public sealed interface Alphabet {
  int size();

  String name(int letter);

  /** A relation with one context. It need not be symmetric. */
  record Table(Relation relation) implements Alphabet {
    @Override
    public int size() {
      return relation.letters().size();
    }

    @Override
    public String name(int letter) {
      return relation.letters().get(letter);
    }
  }

  /** Distinct events under the relation {@code memory}. Those of the expression come first. */
  record Memory(Ignored ignored, Log events) implements Alphabet {
    @Override
    public int size() {
      return events.size();
    }

    @Override
    public String name(int letter) {
      return events.text(letter);
    }
  }
}
