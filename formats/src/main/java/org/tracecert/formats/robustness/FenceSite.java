package org.tracecert.formats.robustness;

import org.tracecert.formats.programs.SourceStatement;

/** A point of a While program at which a fence can be written. */
sealed interface FenceSite {
  /** The statement that a thread executes next from here. */
  SourceStatement statement();

  /** Its offset in the text. */
  int offset();

  /** Ahead of a statement. */
  record Before(@Override SourceStatement statement) implements FenceSite {
    @Override
    public int offset() {
      return statement.span().start();
    }
  }

  /** At the end of the body of a loop. */
  record AfterBody(@Override SourceStatement statement, SourceStatement body) implements FenceSite {
    @Override
    public int offset() {
      return last().span().end();
    }

    /** The statement with which the body ends. */
    SourceStatement last() {
      SourceStatement last = body;
      while (last instanceof SourceStatement.Sequence sequence && !sequence.parts().isEmpty()) {
        last = sequence.parts().get(sequence.parts().size() - 1);
      }
      return last;
    }
  }

  /** At the end of a thread, where no fence is of use. */
  record End(@Override SourceStatement statement) implements FenceSite {
    @Override
    public int offset() {
      return statement.span().end();
    }
  }
}
