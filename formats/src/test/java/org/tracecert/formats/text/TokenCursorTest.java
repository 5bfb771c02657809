package org.tracecert.formats.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tracecert.formats.Input;
import org.tracecert.formats.text.Token.Kind;

class TokenCursorTest {
  private static final Wording WORDING = new Wording("but found", 40, "the end");
  private static final Lexicon LEXICON =
      new Lexicon(Lexicon::isSpace, List.of(), Character::isLetter, WORDING);

  private static TokenCursor cursor(String text) {
    Input input = Input.ofText("f", text);
    return new TokenCursor(input, WORDING, new TextScanner(input, LEXICON)::next);
  }

  @Test
  void movesOnlyPastWhatWasAskedFor() {
    TokenCursor tokens = cursor(";,; if x");
    tokens.skip(",", ";");
    assertThat(tokens.sees(1, "y", "x")).isTrue();
    assertThat(tokens.accept("while", "i")).isFalse();
    assertThat(tokens.accept("while", "if")).isTrue();
    assertThat(tokens.previous().offset()).isEqualTo(4);
    assertThat(tokens.word("a name").text()).isEqualTo("x");
    assertThat(tokens.atEnd()).isTrue();
  }

  @Test
  void readsNoTokenBeforeItIsNeeded() {
    Input input = Input.ofText("f", "a b c d");
    TextScanner in = new TextScanner(input, LEXICON);
    TokenCursor tokens = new TokenCursor(input, WORDING, in::next);
    assertThat(in.peek()).isEqualTo('b');
    tokens.next();
    assertThat(in.peek()).isEqualTo('c');
  }

  @Test
  void errorsAreAtTheNextToken() {
    assertThatThrownBy(() -> cursor(" a").expect("("))
        .hasMessage("f:1:2: expected '(', but found 'a'");
    assertThatThrownBy(() -> cursor(" ").expect("(", "a group"))
        .hasMessage("f:1:2: expected a group, but found the end");
    assertThatThrownBy(() -> cursor(";").word("a name"))
        .hasMessage("f:1:1: expected a name, but found ';'");
    assertThatThrownBy(() -> cursor("a").expectEnd("nothing"))
        .hasMessage("f:1:1: expected nothing, but found 'a'");
  }

  @Test
  void aSymbolIsShownAsWrittenAndWhatIsQuotedIsNoSymbol() {
    Token not = new Token(Kind.SYMBOL, "not", "¬", 0);
    Token quoted = new Token(Kind.QUOTED, "(", "\"(\"", 1);
    TokenCursor tokens =
        new TokenCursor(Input.ofText("f", "¬\"(\""), WORDING, List.of(not, quoted, Token.endAt(4)));
    assertThat(tokens.expected("x")).hasMessage("f:1:1: expected x, but found '¬'");
    assertThat(tokens.accept("not")).isTrue();
    assertThat(tokens.sees("(")).isFalse();
    assertThat(tokens.expected("x")).hasMessage("f:1:2: expected x, but found '('");
  }
}
