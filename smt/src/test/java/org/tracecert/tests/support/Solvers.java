package org.tracecert.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.smt.Script;
import org.tracecert.smt.Z3;

/** Puts scripts to Z3 and cvc5. */
public final class Solvers {
  private Solvers() {}

  public static void assertSolvers(Opinion expected, Script script) {
    assertThat(z3(script)).as("Z3").isEqualTo(expected);
    assertThat(cvc5(script.text())).as("cvc5").isEqualTo(expected);
  }

  public static Opinion z3(Script script) {
    return Z3.judge(script, Tools.PATIENCE);
  }

  /** The answer of cvc5, which is told to refuse all that is not standard SMT-LIB. */
  public static Opinion cvc5(String script) {
    Tools.require("cvc5");
    try {
      Path file = Files.writeString(Files.createTempFile("claim", ".smt2"), script);
      try {
        String limit = "--tlimit=" + Tools.PATIENCE.toMillis();
        String answer = Tools.output("cvc5", "--strict-parsing", limit, file.toString());
        assertThat(answer).as("cvc5's answer").isIn("sat", "unsat");
        return answer.equals("unsat") ? Opinion.ACCEPTS : Opinion.REJECTS;
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
