package org.tracecert.formats.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.tracecert.formats.Input;
import org.tracecert.formats.text.Lexicon.Comment;
import org.tracecert.formats.text.Token.Kind;

class TextScannerTest {
  private static final Wording WORDING = new Wording(8, "the end");
  private static final List<Comment> COMMENTS = List.of(Comment.HASH, new Comment("(*", "*)"));
  private static final Lexicon FREE =
      new Lexicon(Lexicon::isSpace, COMMENTS, Character::isLetterOrDigit, WORDING);
  private static final Lexicon LINES =
      new Lexicon(c -> c == ' ', COMMENTS, Character::isLetterOrDigit, WORDING);

  private static TextScanner scan(String text, Lexicon lexicon) {
    return new TextScanner(Input.ofText("f", text), lexicon);
  }

  private static List<String> texts(TextScanner in) {
    List<String> texts = new ArrayList<>();
    while (!in.atEnd()) {
      texts.add(in.next().text());
    }
    return texts;
  }

  @Test
  void skipsBlanksAndCommentsThatNest() {
    assertThat(texts(scan(" a\u00a0b# (*\n(* # (* c *) d *)( *e # f", FREE)))
        .containsExactly("a", "b", "(", "*", "e");
  }

  @Test
  void anOpenCommentIsReportedAtItsStart() {
    assertThatThrownBy(() -> texts(scan("a\n (* (* *)", FREE)))
        .hasMessage("f:2:2: this comment never ends");
  }

  @Test
  void aLineEndThatIsNoBlankOutlivesItsComment() {
    assertThat(texts(scan("a # b\nc", LINES))).containsExactly("a", "\n", "c");
  }

  @Test
  void linesWithoutTokensAreLeftOut() {
    TextScanner in = scan("\n # a\nb c # d\n\ne", LINES);
    assertThat(in.nextLine(in::next)).extracting(Token::text).containsExactly("b", "c");
    assertThat(in.peek()).isEqualTo('\n');
    assertThat(in.nextLine(in::next)).extracting(Token::text).containsExactly("e");
    assertThat(in.nextLine(in::next)).isEmpty();
  }

  @Test
  void aCharacterOfTwoUnitsIsNeverSplit() {
    assertThat(texts(scan("𝐀b😀c", FREE))).containsExactly("𝐀b", "😀", "c");
    TextScanner in = scan("𝐀😀", FREE);
    assertThat(in.takeWhile(Character::isLetter)).isEqualTo("𝐀");
    assertThat(in.expected("a word")).hasMessage("f:1:2: expected a word, found '😀'");
  }

  @Test
  void aWordIsNotTheStartOfALongerOne() {
    TextScanner in = scan("notes not", FREE);
    assertThat(in.acceptWord("not")).isFalse();
    assertThat(in.accept("not")).isTrue();
    assertThat(in.word("a word")).isEqualTo("es");
    assertThat(in.acceptWord("not")).isTrue();
    assertThat(in.accept('\0')).isFalse();
  }

  @Test
  void errorsSayWhereAndWhatWasFound() {
    assertThatThrownBy(() -> scan("\n  abcdefghij", FREE).expect(';'))
        .hasMessage("f:2:3: expected ';', found 'abcde...'");
    assertThatThrownBy(() -> scan(" # a", FREE).expect(":="))
        .hasMessage("f:1:5: expected ':=', found the end");
    assertThatThrownBy(() -> scan(" \n", LINES).word("a name"))
        .hasMessage("f:1:2: expected a name, found the end of the line");
  }

  @Test
  void nothingPastTheEndOfAPartIsSeen() {
    Input input = Input.ofText("f", "ab cdef (* *)");
    TextScanner in = new TextScanner(input, FREE, 2, 5);
    assertThat(in.sees("cde")).isFalse();
    assertThat(in.seesWord("cd")).isTrue();
    assertThat(in.charAt(5)).isEqualTo('\0');
    assertThat(in.match(Pattern.compile("\\w+"), Kind.WORD))
        .isEqualTo(new Token(Kind.WORD, "cd", "cd", 3));
    assertThat(in.next()).isEqualTo(Token.endAt(5));
    assertThatThrownBy(() -> new TextScanner(input, FREE, 7, 12))
        .hasMessage("f:1:9: this comment never ends");
  }

  @Test
  void aPatternThatMatchesNothingLeavesThePosition() {
    TextScanner in = scan("12 ab", FREE);
    assertThat(in.match(Pattern.compile("[a-z]*"), Kind.WORD)).isNull();
    Token number = Objects.requireNonNull(in.match(Pattern.compile("[0-9]+"), Kind.NUMBER));
    assertThat(number.end()).isEqualTo(2).isEqualTo(in.previousEnd());
    assertThat(in.offset()).isEqualTo(3);
  }

  @Test
  void knowsWhatStartsALineAndCanGoBack() {
    TextScanner in = scan(" a b ;\n\tc", FREE);
    assertThat(in.startsLine()).isTrue();
    in.next();
    assertThat(in.startsLine()).isFalse();
    in.skipRestOfLine();
    assertThat(in.startsLine()).isTrue();
    assertThat(in.peek()).isEqualTo('c');
    in.moveTo(2);
    assertThat(in.peek()).isEqualTo('b');
  }
}
