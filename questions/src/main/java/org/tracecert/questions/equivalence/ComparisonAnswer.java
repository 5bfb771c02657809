package org.tracecert.questions.equivalence;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.tracecert.questions.Answer;

/** Whether two executions are equivalent, as they are or up to renaming. */
public sealed interface ComparisonAnswer extends Answer permits EquivAnswer, RenamingAnswer {
  /** The number of moves that turn the left into the right, if they are equivalent. */
  OptionalInt moves();

  /** Why they are different, if they are. The certificate proves it. */
  Optional<String> reason();

  /** The events that the reason is about. */
  List<Difference.Located> events();

  /** What becomes of the left's names, if the two are equivalent up to renaming. */
  Optional<Renaming> renaming();

  /** The verdict, and what the certificate says of it. */
  List<String> lines();

  /** For different logs. Each call works it out anew. */
  Optional<Diagnosis> diagnosis();
}
