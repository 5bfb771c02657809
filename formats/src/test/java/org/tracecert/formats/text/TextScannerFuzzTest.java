package org.tracecert.formats.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.text.Lexicon.Comment;
import org.tracecert.formats.text.Token.Kind;

/** Compares the scanner, on random text, with the same lexicon stated as a regular expression. */
class TextScannerFuzzTest {
  private static final Wording WORDING = new Wording(40, "the end");
  private static final Lexicon LEXICON =
      new Lexicon(
          Lexicon::isSpace,
          List.of(Comment.toLineEnd("//"), new Comment("(*", "*)")),
          Character::isLetter,
          WORDING);

  private static final int MOST_PIECES = 25;

  private static final Pattern DEFINITION =
      Pattern.compile(
          "(?s)(?<skipped>[\\s\\p{Z}]|//[^\\n]*|"
              + comment(MOST_PIECES)
              + ")|(?<unclosed>\\(\\*)|(?<word>\\p{L}+)|.");

  /** A comment that nests at most so deep. */
  private static String comment(int depth) {
    String inner = depth == 0 ? "" : comment(depth - 1) + "|";
    return "\\(\\*(?:" + inner + "(?!\\(\\*|\\*\\)).)*+\\*\\)";
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.of(
            "a", "é", "𝐀", "😀", "1", " ", "\n", "\u00a0", "\u2028", "/", "//", "(", "*", ")",
            "(*", "*)", "*)")
        .list()
        .ofMaxSize(MOST_PIECES)
        .map(pieces -> String.join("", pieces));
  }

  @Property(tries = 3000, seed = "1")
  void findsTheTokensOfTheDefinition(@ForAll("texts") String text) {
    Input input = Input.ofText("f", text);
    List<Token> expected = new ArrayList<>();
    for (Matcher piece = DEFINITION.matcher(text); piece.find(); ) {
      if (piece.group("unclosed") != null) {
        assertThatThrownBy(() -> tokens(input))
            .isInstanceOf(InputException.class)
            .hasMessage(input.errorAt(piece.start(), "this comment never ends").getMessage());
        return;
      } else if (piece.group("skipped") == null) {
        Kind kind = piece.group("word") == null ? Kind.SYMBOL : Kind.WORD;
        expected.add(new Token(kind, piece.group(), piece.group(), piece.start()));
      }
    }
    expected.add(Token.endAt(text.length()));
    assertThat(tokens(input)).isEqualTo(expected);
  }

  @Property(tries = 500, seed = "1")
  void aCursorSeesWhatAListHoldsHoweverFarItLooks(
      @ForAll("texts") String text, @ForAll List<@IntRange(max = 4) Integer> looks) {
    Input input = Input.ofText("f", text.replace("(", ""));
    List<Token> tokens = tokens(input);
    TokenCursor cursor = new TokenCursor(input, WORDING, new TextScanner(input, LEXICON)::next);
    int last = tokens.size() - 1;
    for (int read = 0; read < looks.size(); read++) {
      int ahead = looks.get(read);
      assertThat(cursor.peek(ahead)).isEqualTo(tokens.get(Math.min(read + ahead, last)));
      assertThat(cursor.next()).isEqualTo(tokens.get(Math.min(read, last)));
    }
  }

  private static List<Token> tokens(Input input) {
    TextScanner in = new TextScanner(input, LEXICON);
    List<Token> tokens = new ArrayList<>();
    while (!in.atEnd()) {
      tokens.add(in.next());
    }
    tokens.add(in.next());
    return tokens;
  }
}
