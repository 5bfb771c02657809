package org.tracecert.tests.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.certificates.CertificateFile;
import org.tracecert.certificates.relational.CaseNode;
import org.tracecert.certificates.relational.ProblemSketch;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.certificates.relational.RelationalWitness;
import org.tracecert.certificates.relational.SpooledNumbers;
import org.tracecert.certificates.writing.JsonOutput;
import org.tracecert.engines.relational.JudgedResults;

/** A litmus certificate is checked in a heap that is smaller than its case tree. */
class LargeWitnessTest {
  private static final int DEPTH = 22;

  /** The tree first splits on a true constant, and takes 8 million nodes over the absurd case. */
  @Test
  void aTreeOf32MegabytesIsCheckedIn12(@TempDir Path folder) throws Exception {
    ProblemSketch sketch = new ProblemSketch();
    int one = sketch.constant(1);
    sketch.observe(one);
    RelationalCertificate small = JudgedResults.solve(sketch.problem());
    List<CaseNode> nodes = new ArrayList<>(small.witness().nodes());
    int split = nodes.size();
    nodes.addAll(List.of(new CaseNode.OnTruth(one), new CaseNode.Contradiction()));
    SpooledNumbers tree = SpooledNumbers.of(split);
    small.witness().tree().iterator().forEachRemaining((IntConsumer) tree::add);
    addFullTree(tree, split, split + 1, DEPTH);
    RelationalWitness witness = new RelationalWitness(List.of(), nodes, tree);
    try (OutputStream out = Files.newOutputStream(folder.resolve("large.json"))) {
      JsonOutput.write(
          new CertificateFile(
              new RelationalCertificate(small.problem(), small.verdict(), witness), List.of()),
          out);
    }

    assertThat(Session.run(folder, "true", "12m", List.of("check large.json")))
        .singleElement()
        .asString()
        .startsWith("0: valid");
    try (Stream<Path> left = Files.list(folder)) {
      assertThat(left).noneMatch(file -> file.toString().endsWith(".tree"));
    }
  }

  private static void addFullTree(SpooledNumbers tree, int split, int leaf, int depth) {
    tree.add(depth == 0 ? leaf : split);
    for (int side = 0; side < 2 && depth > 0; side++) {
      addFullTree(tree, split, leaf, depth - 1);
    }
  }
}
