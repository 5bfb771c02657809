package org.tracecert.formats.cat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.tracecert.formats.cat.TinyExecution.ALL;
import static org.tracecert.formats.cat.TinyExecution.ID;
import static org.tracecert.formats.cat.TinyExecution.closure;
import static org.tracecert.formats.cat.TinyExecution.domain;
import static org.tracecert.formats.cat.TinyExecution.inverse;
import static org.tracecert.formats.cat.TinyExecution.product;
import static org.tracecert.formats.cat.TinyExecution.sequence;

import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.relational.CatModel;

/** The term of a model means what its text does. */
class CatMeaningTest {
  private static final String PROBE = "\nflag empty result as result";

  /** An expression with its value, and how tightly its outermost operator binds. */
  private record Sample(String text, int value, int tightness) {
    String within(int needed) {
      return tightness >= needed ? text : "(" + text + ")";
    }
  }

  @Property(tries = 400, seed = "17")
  void randomExpressionsHaveTheirValue(@ForAll long seed) {
    TinyExecution execution = new TinyExecution(seed);
    Sample sample = relation(new Random(seed), execution, 4);
    CatModel model = CatTexts.read("let result = " + sample.text() + PROBE).model();
    assertEquals(List.of(sample.value()), execution.results(model), sample.text());
  }

  private static Sample relation(Random random, TinyExecution execution, int depth) {
    if (depth == 0) {
      String name = List.of("po", "rf", "addr", "loc", "id", "0").get(random.nextInt(6));
      return new Sample(name, execution.base(name), 9);
    }
    Sample a = relation(random, execution, depth - 1);
    Sample b = relation(random, execution, random.nextInt(depth));
    Sample set = set(random, execution, b);
    return switch (random.nextInt(12)) {
      case 0, 1 -> infix(a, "|", b, 1, (x, y) -> x | y);
      case 2, 3 -> infix(a, ";", b, 2, TinyExecution::sequence);
      case 4 -> infix(a, "\\", b, 3, (x, y) -> x & ~y);
      case 5 -> infix(a, "&", b, 4, (x, y) -> x & y);
      case 6 -> new Sample("~" + a.within(9), ALL & ~a.value(), 5);
      case 7 -> new Sample(a.within(6) + "^-1", inverse(a.value()), 6);
      case 8 -> new Sample(a.within(9) + "+", closure(a.value()), 6);
      case 9 -> new Sample(a.within(9) + "*?", closure(a.value()) | ID, 6);
      case 10 ->
          infix(
              a,
              ";",
              new Sample("[" + set.text() + "]", set.value(), 9),
              2,
              TinyExecution::sequence);
      default ->
          infix(
              a,
              "&",
              new Sample(set.within(9) + " * W", product(set.value(), execution.base("W")), 5),
              4,
              (x, y) -> x & y);
    };
  }

  private static Sample set(Random random, TinyExecution execution, Sample relation) {
    return switch (random.nextInt(5)) {
      case 0 -> new Sample("domain(" + relation.text() + ")", domain(relation.value()), 9);
      case 1 -> new Sample("range(" + relation.text() + ")", domain(inverse(relation.value())), 9);
      case 2 -> new Sample("~FW | {}", ID & ~execution.base("FW"), 1);
      case 3 -> new Sample("_ \\ R & _", ID & ~execution.base("R"), 3);
      default -> new Sample("TLBI | R", execution.base("R"), 1);
    };
  }

  private static Sample infix(
      Sample a, String symbol, Sample b, int tightness, IntBinaryOperator meaning) {
    String text = a.within(tightness) + " " + symbol + " " + b.within(tightness + 1);
    return new Sample(text, meaning.applyAsInt(a.value(), b.value()), tightness);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " == ",
      quoteCharacter = '`',
      textBlock =
          """
          let f(a, b) = a; b let g h = fun r -> h(r, r) let result = g f po == po; po
          let a, b = po, rf let a = b and b = a let result = a \\ b == rf \\ po
          let unused = missing; R let result = po == po
          let result = try missing with (try po | R with rf) == rf
          let late = missing let result = try late with rf == rf
          let result = try MFENCE with po == po
          let rec result = po | result; result == po+
          let rec result = po | result; rf == po; rf*
          let rec a = po | b; rf and b = a; addr let result = b == po; (addr; rf)*; addr
          let rec S = R | range([S]; po) let result = [S] == [range([R]; po*)]
          let rec a = ~b and b = po let result = a == ~po
          let rec a = po | (let rec b = a | b; rf in b); addr let result = a == po; (rf*; addr)*
          let result = if "x" || not ("y" && "X") then po else rf == po
          if variant "z" let result = po else let result = rf end == rf
          let result = if po subset po | rf then po else rf == po
          let result = if po = rf then rf \\ po else rf \\ (0; po) \\ po == rf \\ po
          let result = match po with {} -> rf || _ ++ _ -> po end == po | rf \\ (_ * _; po; _ * _)
          enum e = 'a || 'b let f t = match t with 'a -> po || _ -> rf end let result = f('a); f 'b == po; rf
          enum e = 'a || 'b let result = if 'a in e \\ 'a then po else rf == rf
          enum e = 'b || 'a let result = match e with {} -> 0 || t ++ _ -> match t with 'a -> po || 'b -> rf end end == po
          enum e = 'a || 'b match 'b with 'a -> let result = po || 'b -> let result = rf end == rf
          let rec all S = match S with {} -> id || r ++ S -> r | all S end let result = all {po, rf} == id | po | rf
          let rec into S = match S with {} -> 0 || e ++ S -> (W * {e}) & po | into S end let result = into R == [W]; po; [R]
          let result = map (fun pair -> pair) po == po
          let result = singlestep(po) | fencerel(R) == po \\ (po; po) | po; [R]; po
          include "filters.cat" let result = WR(po) == [W]; po; [R]
          """)
  void constructsMeanTheSameAsPlainTerms(String text, String plain) {
    CatModel model = CatTexts.read(text + PROBE).model();
    CatModel expected = CatTexts.read("let result = " + plain + PROBE).model();
    for (int seed = 0; seed < 40; seed++) {
      TinyExecution execution = new TinyExecution(seed);
      assertEquals(execution.results(expected), execution.results(model), "seed " + seed);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " == ",
      quoteCharacter = '`',
      textBlock =
          """
          procedure p(a, b) = empty a & b end call p(po, rf) as apart == empty po & rf
          forall r in {po, rf} do irreflexive r end == irreflexive po irreflexive rf
          let rec s = po | s; rf when acyclic s == acyclic po; rf*
          acyclic (po+ | rf)+ | addr == empty (po | rf | addr)+ & id
          ~irreflexive (po | rf)+ == ~empty (po | rf)+ & id
          call total(po, R) == empty R * R \\ (po | po^-1)
          with x from {} == empty _
          """)
  void statementsAllowTheSameAsPlainTests(String text, String plain) {
    String probe = "\nlet result = id" + PROBE;
    CatModel model = CatTexts.read(text + probe).model();
    CatModel expected = CatTexts.read(plain + probe).model();
    for (int seed = 0; seed < 60; seed++) {
      TinyExecution execution = new TinyExecution(seed);
      assertEquals(execution.results(expected), execution.results(model), "seed " + seed);
    }
  }

  @Test
  void linearisationsFollowTheBaseThroughOtherEvents() {
    assertChoices(
        "with result from linearisations(W, po)",
        (execution, r) -> isOrder(execution, r, product(execution.base("W"), execution.base("W"))));
  }

  @Test
  void ordersAreGeneratedForEachLocation() {
    assertChoices(
        "include \"cross.cat\" with result from generate_orders(W, po)",
        (execution, r) ->
            isOrder(
                execution,
                r,
                product(execution.base("W"), execution.base("W")) & execution.base("loc")));
  }

  private static boolean isOrder(TinyExecution execution, int order, int together) {
    return TinyExecution.isOrder(order, together & ~ID, closure(execution.base("po")) & together);
  }

  @Test
  void crossPicksOneSourceForEachEvent() {
    assertChoices(
        """
        include "cross.cat"
        let sources e = map (fun pair -> pair ++ 0) (((W * {e}) & loc) \\ po | addr; [{e}])
        with result from cross(map sources R)""",
        (execution, r) -> {
          int possible =
              (product(execution.base("W"), ID) & execution.base("loc") & ~execution.base("po"))
                  | execution.base("addr");
          return (r & ~possible) == 0
              && domain(inverse(r)) == execution.base("R")
              && (sequence(r, inverse(r)) & ~ID) == 0;
        });
  }

  @Test
  void eachPairOfARelationCanBeChosen() {
    assertChoices(
        "with result from map (fun pair -> {pair}) loc",
        (execution, r) -> Integer.bitCount(r) == 1 && (r & ~execution.base("loc")) == 0);
  }

  @Test
  void equalMembersOfAListedSetAreChosenOnce() {
    assertChoices(
        "with result from {po, rf, po & loc, 0}",
        (execution, r) ->
            List.of(0, execution.base("rf"), execution.base("po")).contains(r)
                || r == (execution.base("po") & execution.base("loc")));
    assertChoices(
        "with S from {R, W} let result = [S]",
        (execution, r) -> r == execution.base("R") || r == execution.base("W"));
  }

  /** The model must make one execution for each relation that is a member. */
  private static void assertChoices(String text, BiPredicate<TinyExecution, Integer> isMember) {
    CatModel model = CatTexts.read(text + PROBE).model();
    for (int seed = 0; seed < 30; seed++) {
      TinyExecution execution = new TinyExecution(seed);
      List<Integer> members =
          IntStream.rangeClosed(0, ALL).filter(r -> isMember.test(execution, r)).boxed().toList();
      assertEquals(members, execution.results(model), "seed " + seed);
    }
  }
}
