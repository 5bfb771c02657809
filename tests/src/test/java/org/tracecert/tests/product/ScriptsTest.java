package org.tracecert.tests.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Shell;

/** The Unix launcher and the scripts, on a path that has only basic tools and stand-ins. */
class ScriptsTest {
  private static final String TOOLS =
      "sh env dirname readlink sed locale find head mkdir rm touch mv ln";

  @TempDir Path folder;
  private Path checkout;

  @BeforeEach
  void aCheckoutWithNoSources() throws Exception {
    checkout = folder.resolve("a checkout");
    for (String name : List.of("scripts", "cli/src/main", "proofs", "../bin")) {
      Files.createDirectories(checkout.resolve(name));
    }
    for (String name :
        List.of(
            "tracecert",
            "pom.xml",
            "cli/pom.xml",
            "scripts/build",
            "scripts/build-if-stale",
            "scripts/test",
            "scripts/benchmark",
            "scripts/install-judges")) {
      Files.copy(Path.of(name), checkout.resolve(name), StandardCopyOption.COPY_ATTRIBUTES);
    }
    Shell.run(
        folder,
        "sh",
        "-c",
        "for t in " + TOOLS + "; do ln -s \"$(command -v $t)\" bin; done; : >log");
    standIn("mvn", "echo mvn >>\"$HOME/log\"; touch cli/target/tracecert.jar");
    standIn(
        "java",
        "printf '[%s]' \"$LC_ALL\" \"$@\"; case $* in *-Xbad*) exit 1 ;; *unknown) exit 3 ;; esac");
  }

  @Test
  void theLauncherPassesArgumentsAndTheExitCodeThroughALink() throws Exception {
    Cli run = run("ln -s \"$PWD/tracecert\" ../bin/linked; cd /; linked 'a b' '' '*' '$x' unknown");
    assertThat(run.exits(3).out())
        .endsWith("/a checkout/cli/target/tracecert.jar][a b][][*][$x][unknown]");
  }

  @Test
  void aJvmThatCannotStartIsNeverTakenForAVerdict() throws Exception {
    assertThat(run("JAVA_HOME=/nowhere ./tracecert").exits(2).err()).contains("Java 17");
    assertThat(run("TRACECERT_OPTS=-Xbad ./tracecert").exits(2).err())
        .contains("TRACECERT_OPTS=-Xbad");
    Files.copy(checkout.resolve("tracecert"), folder.resolve("copy"));
    assertThat(run("sh ../copy").exits(2).err()).contains("tracecert.jar is missing");
    Files.writeString(folder.resolve("release"), "JAVA_VERSION=\"11.0.2\"\n");
    assertThat(run("./tracecert").exits(2).err()).contains("is older");
    Files.writeString(folder.resolve("release"), "JAVA_VERSION=\"21\"\n");
    run("./tracecert").exits(0);
  }

  @Test
  void theUsersCollectorReplacesOursAndAMissingLocaleIsReplaced() throws Exception {
    assertThat(run("LANG=xx_XX.UTF-8 ./tracecert").out())
        .startsWith("[C.UTF-8]")
        .contains("UseParallelGC");
    assertThat(run("TRACECERT_OPTS=-XX:+UseG1GC ./tracecert").out())
        .contains("UseG1GC")
        .doesNotContain("UseParallelGC");
  }

  @Test
  void theLauncherBuildsOnlyWhatIsStale() throws Exception {
    run("scripts/test -Dtracecert.rounds=2 && ./tracecert").exits(0);
    assertThat(log()).containsExactly("mvn");
    makeStale();
    run("scripts/benchmark Litmus && ./tracecert").exits(0);
    assertThat(log()).hasSize(2);
    makeStale();
    assertThat(run("scripts/test -pl kernel && ./tracecert").exits(0).err()).contains("building");
    makeStale();
    standIn("mvn", "exit 1");
    run("scripts/test").exits(1);
    assertThat(run("./tracecert").exits(4).out()).isEmpty();
  }

  @Test
  void theJudgesAreInstalledOnceThroughSudo() throws Exception {
    aptGet();
    standIn(
        "micromamba",
        "cd; echo \"$@\" >>log; while [ $1 != -p ]; do shift; done; mkdir -p $2/bin; ln -s ~/judge $2/bin/lean");
    standIn("sudo", "echo sudo >>\"$HOME/log\"; shift; exec \"$@\"");
    run("CI=true scripts/install-judges").exits(0);
    List<String> log = log();
    assertThat(log)
        .contains("sudo", "update -qq")
        .anyMatch(line -> line.endsWith("agda-bin libghc-agda-dev"))
        .anyMatch(line -> line.endsWith(" ghc"))
        .anyMatch(line -> line.endsWith("cvc5"))
        .anyMatch(line -> line.contains("/.local/share/tracecert/lean -c conda-forge lean4"));
    assertThat(run("scripts/install-judges").exits(0).err()).isEmpty();
    assertThat(log()).isEqualTo(log);
  }

  @Test
  void judgesThatCannotBeInstalledAreNamedAndFailOnlyInCi() throws Exception {
    aptGet();
    standIn("sudo", "exit 1");
    assertThat(run("scripts/install-judges").exits(0).err())
        .contains("Agda is missing", "GHC is missing", "cvc5 is missing", "Lean is missing");
    run("CI=true scripts/install-judges").exits(1);
    assertThat(log()).isEmpty();
  }

  /** For a user who is not root. It installs more stand-ins. */
  private void aptGet() throws IOException {
    standIn("true", "");
    standIn("id", "echo 1000");
    standIn("../judge", "echo \"$HOME\"");
    standIn(
        "apt-get",
        """
        cd; echo "$@" >>log
        case $* in *agda-bin*) ln -s ../judge bin/agda; mkdir -p lib/prim ;; esac
        case $* in *" ghc") ln -s ../judge bin/ghc ;; esac
        case $* in *cvc5) ln -s ../judge bin/cvc5 ;; esac
        """);
  }

  private void makeStale() throws IOException {
    Files.setLastModifiedTime(checkout.resolve("cli/target/built"), FileTime.fromMillis(0));
  }

  private void standIn(String name, String script) throws IOException {
    Files.writeString(folder.resolve("bin").resolve(name), "#!/bin/sh\n" + script + "\n")
        .toFile()
        .setExecutable(true);
  }

  private List<String> log() throws IOException {
    return Files.readAllLines(folder.resolve("log"));
  }

  private Cli run(String script) throws Exception {
    return Shell.run(
        checkout,
        "env",
        "-i",
        "HOME=" + folder,
        "PATH=" + folder.resolve("bin"),
        "sh",
        "-c",
        script);
  }
}
