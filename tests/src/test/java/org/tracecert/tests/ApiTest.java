package org.tracecert.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import javax.tools.ToolProvider;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.api.BadInputException;
import org.tracecert.api.Certificate;
import org.tracecert.api.Problem;
import org.tracecert.api.Tracecert;
import org.tracecert.api.UnknownException;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Shell;

/** Read, solve, check, as a Java caller does. */
class ApiTest {
  private static final Path BEFORE = example("equivalence/before.std");
  private static final Path AFTER = example("equivalence/after.std");

  @TempDir Path folder;

  @Test
  void theReadmesProgramCompilesAndRuns() throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Compare.java"), Manual.blocks(Path.of("README.md"), "java").get(0));
    String classpath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classpath, source.toString()))
        .isZero();
    Cli result =
        Shell.run(
            folder, "java", "-cp", "." + File.pathSeparator + classpath, "Compare", BEFORE, AFTER);
    assertThat(result.exits(0).out()).startsWith("equivalent").contains("valid: two executions");
    Cli.run("check", folder.resolve("proof.json"), "--against", BEFORE, AFTER).exits(0);
  }

  @Test
  void everyQuestionGivesTheCommandsCertificate() throws IOException {
    Path relation = example("equivalence/buffer.rel");
    Path word = example("equivalence/drained.txt");
    Path fixed = Files.writeString(folder.resolve("ab.rel"), "letters a b\nindependent a b");
    Path program = example("programs/store-buffering.while");
    Path test =
        Files.writeString(
            folder.resolve("t.litmus"),
            "X86 T\n{}\nP0 | P1 ;\nMOV [x],$1 | MOV EAX,[x] ;\nexists (1:EAX=1)\n");
    Path locks =
        Files.writeString(
            folder.resolve("l.locks"),
            "lock m\nthread A { acq m; a: skip; rel m }\nthread B { b: skip }");
    assertSame(Problem.equiv(BEFORE, AFTER), "equiv", BEFORE, AFTER);
    assertSame(
        Problem.equiv(word, word, relation.toString()),
        "equiv",
        word,
        word,
        "--relation",
        relation);
    assertSame(
        Problem.normalize(BEFORE, "foata", "memory"), "normalize", BEFORE, "--form", "foata");
    assertSame(
        Problem.normalize(word, "lex", relation.toString()),
        "normalize",
        word,
        "--form",
        "lex",
        "--relation",
        relation);
    assertSame(Problem.relation(relation), "relation", relation);
    assertSame(
        Problem.member(fixed, "a* b", "b a"),
        "member",
        "--relation",
        fixed,
        "--expr",
        "a* b",
        "--word",
        "b a");
    assertSame(Problem.run(program, "tso"), "run", program, "--model", "tso");
    assertSame(Problem.litmus(test, "pso"), "litmus", test, "--model", "pso");
    assertSame(Problem.robust(test, "tso"), "robust", test, "--model", "tso");
    assertSame(
        Problem.schedules(example("schedules/swiss-flag.pv")),
        "schedules",
        example("schedules/swiss-flag.pv"));
    assertSame(Problem.reach(locks, "A", "a", "B", "b"), "reach", locks, "A:a", "B:b");
    assertSame(Problem.live(locks, "deadlock", false), "live", locks, "--find", "deadlock");
  }

  @Test
  void forgeriesAndOtherProblemsAreInvalid() throws IOException {
    Path proof = folder.resolve("proof.json");
    Tracecert.solve(Problem.equiv(BEFORE, AFTER)).write(proof);
    assertThat(Tracecert.check(Certificate.read(proof), Problem.equiv(AFTER, BEFORE)).reason())
        .startsWith("against");
    Files.writeString(proof, Files.readString(proof).replace("\"equivalent\"", "\"different\""));
    assertThat(Certificate.read(proof).verdict()).isEqualTo("different");
    assertThat(Tracecert.check(Certificate.read(proof)).valid()).isFalse();
  }

  @Test
  void failuresHaveTheirOwnExceptions() throws IOException {
    assertThatThrownBy(() -> Problem.equiv(BEFORE, Path.of("missing")))
        .isInstanceOf(BadInputException.class)
        .hasMessage("missing:1:1: no such file");
    assertThrows(BadInputException.class, () -> Problem.normalize(BEFORE, "short", "memory"));
    assertThrows(BadInputException.class, () -> Certificate.read(BEFORE));
    Path word = Files.writeString(folder.resolve("word"), "load");
    assertThrows(
        BadInputException.class,
        () ->
            Tracecert.solve(
                Problem.equiv(word, word, example("equivalence/incoherent.rel").toString())));
    assertThrows(
        UnknownException.class,
        () ->
            Tracecert.solve(
                Problem.run(example("programs/counter.while"), "sc"), Duration.ofMillis(1)));
    assertThrows(
        IOException.class, () -> Tracecert.solve(Problem.equiv(BEFORE, AFTER)).write(folder));
  }

  private void assertSame(Problem problem, Object... command) throws IOException {
    Certificate certificate = Tracecert.solve(problem);
    assertThat(Tracecert.check(certificate, problem).valid()).isTrue();
    certificate.write(folder.resolve("api.json"));
    assertThat(Cli.run(ArrayUtils.addAll(command, "--cert", folder.resolve("command.json"))).exit())
        .isBetween(0, 1);
    assertThat(folder.resolve("api.json")).hasSameTextualContentAs(folder.resolve("command.json"));
  }

  private static Path example(String name) {
    return Path.of("examples", name).toAbsolutePath();
  }
}
