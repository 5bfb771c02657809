package org.tracecert.formats.c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.relational.CatModel;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.cat.CatReader;
import org.tracecert.formats.cat.ModelRequest;
import org.tracecert.formats.litmus.LitmusReader;
import org.tracecert.formats.lowering.LoweringOptions;
import org.tracecert.formats.lowering.LoweringOptions.Detail;
import org.tracecert.formats.lowering.TestTooLarge;
import org.tracecert.tests.support.Mutants;

/** What the reader of C refuses, what it warns of, and that no text makes it crash. */
class CReaderTest {
  private static final String MACROS =
      """
      // Both kinds of comment /* are */ allowed.
      get(P) __load{relaxed}(*P)
      peek(X) __load{relaxed}(X) /* these /* do not nest */
      put(P,V) { __store{relaxed}(*P,V); }
      fetch(R,P) { R = get(P); __fence{full}; }
      clear(P,V) __atomic_fetch_op{acquire}(P,&~,V) == 0
      again(X) again(X)
      twice(X) X + X
      """;

  private static final String RICH =
      """
      C rich+1
      (* A comment. *)
      Variant=lkmmv1
      { int *p = &x; atomic_t n = ATOMIC_INIT(2); _Atomic int a = 1; 1:k = -1; int 1:r1; }
      P0(int *x, int **p, atomic_t *n, struct srcu_struct *s, spinlock_t *l) {
        int *q = (int *)get(p); // Another.
        fetch(r0, q);
        if (r0 >= 1) { put(x, r0 + 1); } else if (__trylock(l)) __unlock(l);
        r1 = clear(n, 1);
        __srcu{full}(s);
      }
      void P1(volatile int* x, atomic_int *a, const int *c, _Atomic (int *) *d, atomic_t *n) {
        while (*x != k) { k = __cmpxchg{mb}(n, 2, 3); }
        r1 = atomic_compare_exchange_weak_explicit(a, x, 2, memory_order_release, memory_order_relaxed);
      }
      locations [0:q; n]
      filter (1:k=-1) exists (0:r0=0 /\\ 1:r1=1 \\/ p=x)
      """;

  private static final CatModel MODEL =
      CatReader.read(
              new ModelRequest(
                  "tiny.cat", "tiny.bell", List.of(Path.of("examples/c")), List.of(), List.of()),
              "C")
          .model();

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          r = 1 ? 2 : 3; => 7: '?' is not supported: use if
          for (;;) {} => 1: 'for' is not supported
          return; => 1: 'return' is not supported
          r++; => 2: '++' is not supported
          r = x->next; => 6: '->' is not supported
          r = x[1]; => 6: '[' is not supported
          r = get(&x); => 9: & is not supported
          #define A 1 => 1: '#' is not supported
          u32 r = 0; => 1: the type u32 is not supported
          struct node *r; => 8: expected srcu_struct
          r = 010; => 5: drop the leading 0
          r = 2147483648; => 5: this is no int
          r = 0x5A0C3000; => 5: this number is reserved
          int true = 0; => 5: true is a constant
          else r = 1; => 1: this else follows no if
          r = 1 r = 2; => 7: expected ';'
          /* r = 1; => 1: this comment never ends
          get(x) = 1; => 1: only a variable or *pointer can be assigned to
          fetch(1, x); => 7: only a variable or *pointer can be assigned to
          r = peek(x); => 10: expected a location, such as *x
          r = put(x, 1); => 5: put gives no value
          r = __lock(x); => 5: __lock gives no value
          put(x); => 1: put takes 2 arguments
          __fence(); => 1: __fence takes 0 arguments and {tags}
          if (0) Put(x, 1); => 8: no macro or primitive is called Put; is 'put' meant?
          r = again(1); => 5: the macros pass the limit
          r = atomic_load_explicit(x, 1); => 29: expected a memory order
          r = memory_order_relaxed; => 5: expected a value
          __atomic_op(x, *, 2); => 16: expected one of the operators
          __fence{W}; => 1: the tag W has the name of a built-in set
          r = __srcu{srcu-lock}(x); => 5: SRCU readers as __srcu events are not supported
          r = __load{deref}(*x); => 5: the tag deref is not supported
          """)
  void codeIsRefusedByName(String code, String message) {
    assertThatThrownBy(() -> read(test(code), MACROS))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("t:4:" + message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          {} P0(int x) {} => a parameter must be a pointer
          {} P1(int *x) {} => expected P0
          {} P0() {} P0() {} => expected P1 or the final condition
          {} P0() {} regions: x:global => expected P1 or the final condition
          { int t[2]; } P0() {} => arrays are not supported
          { uint8_t x; } P0() {} => the type uint8_t is not supported in a C test
          { 0:x=1; } P0(int *x) {} => x is given two initial values
          { 1:r=1; } P0() {} => there is no thread 1
          """)
  void theRestOfATestIsRefusedByName(String text, String message) {
    assertThatThrownBy(() -> read("C T\n" + text, MACROS))
        .hasMessageMatching("t:2:\\d+: .*")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          r = count; => count is no parameter and never set
          total = 1; r = Total; => is 'total' meant?
          if (*x); r = 1; => this ';' ends the if
          int r = 0; if (*x) { int r = 1; } => this is the outer r
          uint8_t r = 256; => uint8_t is taken for int
          r = (char)*x; => char is taken for int
          r = true; => herd7 takes it for a variable
          r = *a; => *a is no atomic access
          __fence{ful}; => the model never looks at the tag ful
          atomic_store(a, 1); => the model never looks at memory_order_seq_cst
          r = atomic_load_explicit(a, memory_order_release); => C does not allow memory_order_release
          put(x, __xchg{relaxed}(a, 1)); => give it a statement of its own
          """)
  void likelySlipsGetOneWarning(String code, String warning) {
    assertThat(read(test(code), MACROS).warnings())
        .singleElement()
        .asString()
        .contains("t:4:", warning);
  }

  @Test
  void aLockUnderAModelWithoutLocksGetsAWarning() {
    Input input = Input.ofText("t", test("__lock(x);"));
    CatModel sc = CatReader.read(ModelRequest.of("sc"), "C").model();
    LitmusReader.parse(input).lower(new LoweringOptions(sc, Detail.ACCESSES, 2, false));
    assertThat(input.warnings()).singleElement().asString().contains("knows no locks");
    assertThat(read(test("__lock(x); fetch(r, x); s = r;"), MACROS).warnings()).isEmpty();
  }

  /** The value is what herd7 7.58 prints. */
  @Test
  void theHashIsHerds() {
    assertThat(LitmusReader.parse(Input.ofText("t", RICH)).hash())
        .isEqualTo("c0ec33c75f39bb092869cfa7959557a0");
  }

  @Test
  void hostileCodeMeetsALimit() {
    for (String code :
        List.of(
            "r = " + "(".repeat(9_000) + "1" + ")".repeat(9_000) + ";",
            "r = " + "1 + ".repeat(9_000) + "1;",
            "if (1) ".repeat(9_000) + ";",
            "r = " + "twice(".repeat(40) + "1" + ")".repeat(40) + ";")) {
      assertThatThrownBy(() -> read(test(code), MACROS)).hasMessageContaining("the limit");
    }
  }

  @Test
  void damagedTestsAndMacrosAreReadOrRefusedAtAPlace() throws IOException {
    Random random = new Random(18);
    String tiny = Files.readString(Path.of("examples/c/tiny.def"));
    int accepted = 0;
    for (int round = 0; round < Mutants.rounds(2000); round++) {
      String test = round % 3 == 0 ? RICH : damaged(RICH, random);
      String macros = round % 3 == 0 ? damaged(tiny + MACROS, random) : MACROS;
      try {
        read(test, macros);
        accepted++;
      } catch (InputException e) {
        assertThat(e.getMessage()).as(test).matches("(?s)[tm]:\\d+:\\d+: .+");
      } catch (TestTooLarge e) {
        assertThat(e.getMessage()).contains("more than");
      } catch (RuntimeException e) {
        throw new AssertionError(test + macros, e);
      }
    }
    assertThat(accepted).isGreaterThan(Mutants.rounds(200));
  }

  /** Half of the time one token takes the place of another, which keeps more texts readable. */
  private static String damaged(String text, Random random) {
    if (random.nextBoolean()) {
      return Mutants.text(text, random);
    }
    List<MatchResult> tokens = Pattern.compile("\\w+|[-+*&]").matcher(text).results().toList();
    MatchResult lost = tokens.get(random.nextInt(tokens.size()));
    String moved = tokens.get(random.nextInt(tokens.size())).group();
    return text.substring(0, lost.start()) + moved + text.substring(lost.end());
  }

  private static String test(String code) {
    return "C T\n{}\nP0(int *x, atomic_int *a) {\n" + code + "\n}\n";
  }

  private static Input read(String test, String macros) {
    Input input = Input.ofText("t", test);
    LoweringOptions options = new LoweringOptions(MODEL, Detail.BRANCHES, 2, false);
    LitmusReader.parse(input).lower(options, CMacros.read(Input.ofText("m", macros)), false);
    return input;
  }
}
