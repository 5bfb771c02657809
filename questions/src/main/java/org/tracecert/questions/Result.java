package org.tracecert.questions;

import java.util.List;
import org.tracecert.certificates.CertificateFile;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.Source;
import org.tracecert.formats.Warning;

/** How a question ended, with the warnings about its inputs. */
public sealed interface Result<A extends Answer> {
  Status status();

  List<Warning> warnings();

  /** A result with an answer: a proved one, unless the user has turned the checker off. */
  sealed interface Answered<A extends Answer> extends Result<A> {
    A answer();

    /** The names and hashes of those inputs that were asked to record them. */
    List<Source> sources();

    @Override
    default Status status() {
      return answer().status();
    }

    default CertificateFile file() {
      return new CertificateFile(
          answer().certificate(), sources(), warnings().stream().map(Warning::stored).toList());
    }
  }

  /** An answer whose own certificate the checker has accepted. */
  record Proved<A extends Answer>(
      A answer, Checked<?> proof, List<Source> sources, List<Warning> warnings)
      implements Answered<A> {
    @SuppressWarnings("ReferenceEquality") // Certificates hold arrays, and may be huge.
    public Proved {
      if (proof.certificate() != answer.certificate()) {
        throw new IllegalArgumentException("the proof is of another answer");
      }
    }
  }

  /** An answer under {@code --no-check}. Whatever shows it has to say so. */
  record Unchecked<A extends Answer>(A answer, List<Source> sources, List<Warning> warnings)
      implements Answered<A> {}

  record Failed<A extends Answer>(Failure failure, List<Warning> warnings) implements Result<A> {
    @Override
    public Status status() {
      return failure.status();
    }
  }
}
