package org.tracecert.cli.answer;

import org.jspecify.annotations.Nullable;
import org.tracecert.cli.Exit;
import org.tracecert.cli.Failure;

/** How a job ended. */
public sealed interface Outcome {
  Job job();

  Exit exit();

  /** {@code verified} is the checker's statement, or null under {@code --no-check}. */
  record Answered(Job job, Answer answer, @Nullable String verified) implements Outcome {
    @Override
    public Exit exit() {
      return answer.exit();
    }
  }

  record Failed(Job job, Failure failure) implements Outcome {
    @Override
    public Exit exit() {
      return failure.exit();
    }
  }
}
