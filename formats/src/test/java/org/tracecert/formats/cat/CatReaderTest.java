package org.tracecert.formats.cat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.Source;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.certificates.relational.CatModel;
import org.tracecert.certificates.relational.RelationTerm;
import org.tracecert.formats.InputException;
import org.tracecert.formats.Warning;

/** Finding a model's files, and refusing what has no exact meaning. */
class CatReaderTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          acyclic po | fr => 1:14: 'fr' is not defined; include "cos.cat" for it
          acyclic po | R => 1:12: '|' does not take a relation and a set of events
          acyclic R => 1:1: 'acyclic' does not take a set of events
          acyclic po rf => 1:9: this is a relation, not a function; is an operator missing
          acyclic ~po+ => 1:12: it is not clear what this '+' applies to
          acyclic po (* no end => 1:12: this comment never ends
          acyclic po | => 1:13: expected a set or a relation, found the end of the file
          flag ~empty po => 1:1: a flag needs a name
          include "gone.cat" => 1:9: there is no file 'gone.cat' to include
          include "m.cat" => 1:9: 'm.cat' includes itself
          PPC "power" acyclic po => 1:1: this is a model of PPC, and the test is for AArch64
          acyclic po | iico_data => 1:14: 'iico_data' needs register events
          acyclic po | same-instr => 1:14: the relation 'same-instr' is not supported
          acyclic try bisimulation(po, rf) with po => 1:13: the function 'bisimulation' is not
          let f S = match S with {} -> 0 || e ++ _ -> [e] end acyclic try f R with po => 1:11: this match takes apart
          acyclic try (if po = rf then missing else po) with rf => 1:30: 'missing' is not defined
          enum e = 'a || 'b with t from e => 1:19: 'with' is not supported for choosing a tag
          forall S in partition(W) do empty S end => 1:1: 'forall' is not supported on a set of classes
          let rec a = po \\ a when acyclic a => 1:25: 'when' is supported only
          let rec f x = f x acyclic f po => this recursion does not come to an end
          let rec f r = if r = r; r then r else f(r; r) acyclic f po => this recursion does not come to an end
          let rec f x = (let a = f x and b = f x in a) acyclic f po => the model does not come to an end
          procedure rec p x = call p(x) end call p(po) => this recursion does not come to an end
          let d f = fun r -> f(f r) acyclic d d d d (fun r -> r; po) po => nested at most 1,000 deep
          include "cross.cat" with c from generate_orders(po, po) => 1:33: classes-loc does not take a relation
          """)
  void refusesWithPlaceAndCause(String text, String expected) {
    String message = assertThrows(InputException.class, () -> CatTexts.read(text)).getMessage();
    assertTrue(message.contains("m.cat:1:") && message.contains(expected), message);
  }

  @Test
  void refusesWhatIsPastItsLimits() {
    for (String text :
        List.of(
            "acyclic " + "(".repeat(5_000) + "po",
            "acyclic po" + "?".repeat(5_000),
            "acyclic po" + "; rf".repeat(100_000),
            "acyclic map" + " map".repeat(100_000),
            "let rec a = a" + "; rf | po".repeat(50_000),
            "if \"a\" ".repeat(5_000),
            " ".repeat(1_000_001))) {
      assertThrows(InputException.class, () -> CatTexts.read(text));
    }
  }

  @Test
  void aFileThatExistsWinsOverABuiltInName() throws IOException {
    assertTrue(read("aarch64.cat").builtIn());
    assertEquals("armv8", read("aarch64.cat").model().name());
    Files.writeString(folder.resolve("aarch64.cat"), "include \"cos.cat\" acyclic po | co as mine");
    CatReading own = read("aarch64.cat");
    assertFalse(own.builtIn());
    assertEquals(List.of("mine"), axioms(own));
    Files.writeString(folder.resolve("cos.cat"), "let co = rf empty rf as theirs");
    assertEquals(List.of("theirs", "mine"), axioms(read("aarch64.cat")));
    assertFalse(axioms(read("armv8")).contains("theirs"));
  }

  @Test
  void theModelNamesEachFileWithItsHash() throws IOException {
    Files.createDirectory(folder.resolve("sub"));
    Files.writeString(folder.resolve("sub/m.cat"), "include \"beside.cat\"");
    Files.writeString(folder.resolve("sub/beside.cat"), "acyclic po");
    List<Source> files = read("sub/m.cat").model().files();
    assertTrue(
        files.contains(new Source("beside.cat", CatLibrary.sha256("acyclic po"))), "" + files);
    Files.writeString(folder.resolve("sub/beside.cat"), "acyclic  po");
    assertNotEquals(files, read("sub/m.cat").model().files());
  }

  @Test
  void variantsAndSkippedChecksAreStatedAndSlipsWarnedOf() throws IOException {
    Files.writeString(
        folder.resolve("m.cat"),
        "acyclic po as one call inclusion(po, rf) as two if \"Mine\" acyclic rf as three end");
    CatReading reading =
        CatReader.read(
            new ModelRequest(
                "m.cat", null, List.of(folder), List.of("mine", "typo"), List.of("two", "on")),
            "PPC");
    assertEquals(List.of("one", "three"), axioms(reading));
    assertEquals(
        List.of(
            "with the variant mine",
            "with the variant typo",
            "without the check on",
            "without the check two"),
        reading.model().conditions());
    assertEquals(
        List.of(
            new Warning("-variant", "the model does not ask for 'typo'"),
            new Warning(
                "-skipchecks", "the model has no check 'on'; it has: inclusion, one, three, two")),
        reading.warnings());
    String refusal =
        assertThrows(InputException.class, () -> CatTexts.read("", "VMSA")).getMessage();
    assertTrue(refusal.contains("page tables"), refusal);
  }

  @Test
  void aBellFileDeclaresTagsAndIsRunFirst() throws IOException {
    Files.writeString(
        folder.resolve("k.bell"),
        """
        let Early = Rcu-lock
        enum Fences = 'rcu-lock || 'mb
        instructions F[Fences]
        flag ~empty Early as locks""");
    Files.writeString(folder.resolve("m.cat"), "empty tag2events('mb) & Early");
    CatReading reading =
        CatReader.read(
            new ModelRequest("m.cat", "k.bell", List.of(folder), List.of(), List.of()), "C");
    assertEquals(
        List.of(
            new RelationTerm.Base("Rcu-lock"),
            new RelationTerm.Base("Mb"),
            new RelationTerm.Intersection(1, 0)),
        reading.model().terms().subList(0, 3));
    assertEquals(List.of("locks", ""), axioms(reading));
  }

  @Test
  void everyBuiltInModelIsReadForItsArchitectures() {
    for (String architecture : List.of("AArch64", "X86", "X86_64", "RISCV", "PPC", "C")) {
      for (String name : CatReader.builtInModels(architecture)) {
        CatModel model = CatReader.read(ModelRequest.of(name), architecture).model();
        assertEquals(name, model.name());
        assertEquals(
            1, model.terms().stream().filter(RelationTerm.Order.class::isInstance).count());
      }
    }
  }

  /** A damaged model is read, or refused at a place in it. */
  @Test
  void damagedModelsNeverCrashTheReader() throws IOException {
    StringBuilder all = new StringBuilder();
    for (String name : List.of("stdlib", "cross", "cos-opt", "power")) {
      try (InputStream in = CatReader.class.getResourceAsStream(name + ".cat")) {
        String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        all.append(text.substring(text.indexOf('\n')).replaceAll("(?s)\\(\\*.*?\\*\\)", ""));
      }
    }
    all.append(
        """
        enum e = 'a || 'b forall t in e do match t with 'a -> empty tag2events t || _ -> end end
        with p from cross(map (fun e -> map (fun p -> p ++ 0) (W * {e} & loc)) R)
        with q from {po, rf} assert empty (if p = q then {} else try R with _)""");
    String valid = all.toString().replaceAll("\\[(\\w*SYNC|EIEIO)]", "[ISB]");
    CatTexts.read(valid);
    List<String> tokens = List.of(valid.split("\\s+|(?<=[(){};,\\[\\]])|(?=[(){};,\\[\\]])"));
    Random random = new Random(17);
    int refused = 0;
    for (int round = 0; round < 500 * Integer.getInteger("tracecert.rounds", 1); round++) {
      List<String> damaged = new ArrayList<>(tokens);
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        String other = random.nextInt(4) == 0 ? "" : tokens.get(random.nextInt(tokens.size()));
        damaged.set(random.nextInt(tokens.size()), other);
      }
      try {
        CatTexts.read(String.join(" ", damaged));
      } catch (InputException e) {
        assertTrue(e.getMessage().matches(".*m\\.cat:\\d+:\\d+: .+"), e.getMessage());
        refused++;
      }
    }
    assertTrue(refused > 100, "only " + refused + " were refused");
  }

  private CatReading read(String model) {
    return CatReader.read(
        new ModelRequest(model, null, List.of(folder), List.of(), List.of()), "AArch64");
  }

  private static List<String> axioms(CatReading reading) {
    return reading.model().axioms().stream()
        .map(Axiom::name)
        .filter(name -> !name.startsWith("with "))
        .toList();
  }
}
