package org.tracecert.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Shell;

/** The ways to get tracecert: a fresh checkout, the archive, the checker jar and the library. */
class InstallationTest {
  private static final String VERSION = System.getProperty("tracecert.version", "");
  private static final Path ROOT = Path.of("").toAbsolutePath();
  private static final Path ARCHIVE = Path.of("release/target/tracecert-" + VERSION + ".zip");
  private static final Path BEFORE = ROOT.resolve("examples/equivalence/before.std");
  private static final Path AFTER = ROOT.resolve("examples/equivalence/after.std");

  @TempDir Path folder;

  @BeforeAll
  static void needsAPackagedBuild() {
    assumeTrue(Files.exists(ARCHIVE), "these tests need 'mvn verify', which packages first");
  }

  @Test
  void theArchiveAndItsCheckerRunAnywhere() throws Exception {
    Path home = Files.createDirectory(folder.resolve("with spaces"));
    Shell.run(
            home,
            Path.of(System.getProperty("java.home"), "bin", "jar"),
            "xf",
            ROOT.resolve(ARCHIVE))
        .exits(0);
    Path launcher = home.resolve("tracecert-" + VERSION + "/tracecert");
    Path checker = launcher.resolveSibling("tracecert-checker.jar");
    assertThat(launcher.resolveSibling("tracecert.cmd")).exists();
    assertThat(Shell.run(folder, "sh", launcher, "--version").exits(0).out())
        .startsWith("tracecert " + VERSION);
    assertThat(Shell.run(folder, "java", "-jar", checker, "--version").exits(0).out())
        .startsWith("tracecert-checker " + VERSION);
    assertListsItsLibraries(launcher.getParent());

    Path bank = launcher.resolveSibling("examples/record/Bank.java");
    String agent =
        "-javaagent:" + launcher.resolveSibling("tracecert-recorder.jar") + "=out=agent.std";
    assertThat(Shell.run(folder, "java", agent, bank).exits(0).err()).isEmpty();
    assertThat(
            Shell.run(folder, "sh", launcher, "record", "--out", "command.std", "--", "java", bank)
                .exits(0)
                .err())
        .isEmpty();
    Shell.run(folder, "sh", launcher, "equiv", "agent.std", "command.std").exits(0);
    Shell.run(
            folder,
            "sh",
            "-c",
            "gzip < \"$1\" | sh \"$0\" equiv - \"$2\" --cert proof.json",
            launcher,
            BEFORE,
            AFTER)
        .exits(0);
    assertThat(Shell.run(folder, "sh", launcher, "check", "proof.json", "--smt").exits(0).out())
        .contains("Z3");

    Files.writeString(
        folder.resolve("forged.json"),
        Files.readString(folder.resolve("proof.json")).replace("\"equivalent\"", "\"different\""));
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    assertThat(Shell.run(folder, java, "-jar", checker, "proof.json", "forged.json").exits(1).out())
        .startsWith("valid: proof.json")
        .contains("invalid: forged.json");
    try (ZipFile jar = new ZipFile(checker.toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
          .allMatch(
              name ->
                  name.startsWith("org/tracecert/certificates/")
                      || name.startsWith("com/fasterxml/jackson/core/")
                      || name.startsWith("org/jspecify/"));
    }
  }

  @Test
  void aCloneBuildsItselfTheSameArchiveAndALibrary() throws Exception {
    Path checkout = cloneSources("a fresh checkout");
    String readmeCommand =
        Manual.blocks(Path.of("README.md"), "sh").get(0).lines().findFirst().orElseThrow();
    Cli first = Shell.run(checkout, "sh", "-c", readmeCommand).exits(0);
    assertThat(first.out()).contains("2 runs in 1 class", "checked");
    assertThat(first.err()).contains("building");
    assertThat(
            Shell.run(folder, checkout.resolve("tracecert"), "equiv", BEFORE, AFTER).exits(0).err())
        .isEmpty();

    String repository = "-Dmaven.repo.local=" + scratchRepository();
    Shell.run(
            checkout,
            "mvn",
            "-B",
            "-q",
            repository,
            "-Dmaven.test.skip=true",
            "-pl",
            "api,release",
            "-am",
            "install")
        .exits(0);
    assertThat(Files.mismatch(checkout.resolve(ARCHIVE), ARCHIVE))
        .as("first byte in which two builds differ")
        .isEqualTo(-1);

    Path user = Files.createDirectories(folder.resolve("user/src/main/java"));
    Files.writeString(
        user.resolve("Compare.java"), Manual.blocks(Path.of("README.md"), "java").get(0));
    Files.writeString(
        folder.resolve("user/pom.xml"),
        Files.readString(Path.of("tests/src/test/resources/user-pom.xml"))
            .replace("<!-- dependency -->", Manual.blocks(Path.of("docs/api.md"), "xml").get(0)));
    Shell.run(folder.resolve("user"), "mvn", "-B", "-q", repository, "compile").exits(0);
    Cli result =
        Shell.run(
            folder,
            "java",
            "-cp",
            "user/target/classes" + File.pathSeparator + "user/target/dependency/*",
            "Compare",
            BEFORE,
            AFTER);
    assertThat(result.exits(0).out()).contains("are equivalent");
    assertRecordsItsOwnTest(folder.resolve("user"), repository);
  }

  /** The test and the agent's settings are those of the manual. */
  private static void assertRecordsItsOwnTest(Path project, String repository) throws Exception {
    Path page = Path.of("docs/record.md");
    Path tests = Files.createDirectories(project.resolve("src/test/java/shop"));
    Files.writeString(tests.resolve("StockTest.java"), Manual.blocks(page, "java").get(0));
    Path pom = project.resolve("pom.xml");
    Files.writeString(
        pom, Files.readString(pom).replace("<!-- agent -->", Manual.blocks(page, "xml").get(0)));
    assertThat(Shell.run(project, "mvn", "-B", repository, "test").exits(0).out())
        .contains("Tests run: 1, Failures: 0, Errors: 0, Skipped: 0")
        .doesNotContain("tracecert: warning");
  }

  /**
   * The user's Maven repository by links, less our own artifacts, so that installing changes
   * nothing there.
   */
  private Path scratchRepository() throws IOException {
    Path real = Path.of(System.getProperty("tracecert.repository"));
    Path scratch = folder.resolve("repository");
    Files.createDirectories(scratch.resolve("org/tracecert"));
    for (String level : List.of("", "org")) {
      for (String name : real.resolve(level).toFile().list()) {
        if (!Files.exists(scratch.resolve(level).resolve(name))) {
          Files.createSymbolicLink(
              scratch.resolve(level).resolve(name), real.resolve(level).resolve(name));
        }
      }
    }
    return scratch;
  }

  /** Clones the working tree by a URL, so that only what git would keep of it arrives. */
  private Path cloneSources(String name) throws Exception {
    assumeTrue(Shell.run(folder, "sh", "-c", "command -v git").exit() == 0, "git is not installed");
    Path origin = folder.resolve("origin");
    copySources(ROOT, origin);
    String commit = "git -c user.name=test -c user.email= -c commit.gpgSign=false commit -qm test";
    Shell.run(origin, "sh", "-c", "git init -q && git add . && " + commit).exits(0);
    Shell.run(folder, "git", "clone", "-q", origin.toUri(), name).exits(0);
    return folder.resolve(name);
  }

  /** It stays out of build folders, which other tests write to meanwhile. */
  private static void copySources(Path from, Path to) throws IOException {
    Files.copy(from, to, StandardCopyOption.COPY_ATTRIBUTES);
    for (String name : Files.isDirectory(from) ? from.toFile().list() : new String[0]) {
      if (!name.equals("target") && !name.equals(".git")) {
        copySources(from.resolve(name), to.resolve(name));
      }
    }
  }

  private static void assertListsItsLibraries(Path home) throws IOException {
    try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
      assertThat(Files.readString(home.resolve("THIRD-PARTY.md")))
          .contains(
              jars.map(jar -> jar.getFileName().toString())
                  .filter(name -> !name.startsWith("tracecert-"))
                  .map(name -> "`" + name + "`")
                  .toList());
    }
  }
}
