package org.tracecert.formats.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.text.Lexicon.Comment;
import org.tracecert.formats.text.Token.Kind;

/**
 * A position in a text. Every move goes on past blanks and comments, so the position is always at
 * the start of a token or at the end.
 */
public final class TextScanner {
  /** The text of a line end, which is a token where the lexicon does not count it as a blank. */
  public static final String LINE_END = "\n";

  private final Input input;
  private final Lexicon lexicon;
  private final String text;
  private final int end;
  private int at;
  private int previousEnd;
  private @Nullable Matcher lastMatcher;

  public TextScanner(Input input, Lexicon lexicon) {
    this(input, lexicon, 0, input.text().length());
  }

  /** Scans only the part of the text between two offsets. */
  public TextScanner(Input input, Lexicon lexicon, int from, int to) {
    this.input = input;
    this.lexicon = lexicon;
    this.text = input.text();
    this.end = to;
    moveTo(from);
  }

  /** Where the next token starts. */
  public int offset() {
    return at;
  }

  /** Where the last move ended, before it went past blanks and comments. */
  public int previousEnd() {
    return previousEnd;
  }

  public boolean atEnd() {
    return at >= end;
  }

  /** Whether only blanks stand before the next token on its line. */
  public boolean startsLine() {
    int before = at - 1;
    while (before >= 0 && text.charAt(before) != '\n' && lexicon.isBlank(text.charAt(before))) {
      before--;
    }
    return before < 0 || text.charAt(before) == '\n';
  }

  /** The next character, or 0 at the end. */
  public char peek() {
    return charAt(at);
  }

  /** The character at an offset, or 0 past the end. */
  public char charAt(int offset) {
    return offset < end ? text.charAt(offset) : 0;
  }

  /** Whether these characters come next, whatever follows them. */
  public boolean sees(String characters) {
    return at + characters.length() <= end && text.startsWith(characters, at);
  }

  /** Whether this word comes next, and not a longer one. */
  public boolean seesWord(String word) {
    return sees(word) && wordEnd() == at + word.length();
  }

  /** Where the next word ends, which is {@link #offset} if no word comes next. */
  public int wordEnd() {
    int stop = at;
    while (stop < end) {
      char unit = text.charAt(stop);
      boolean pair = Character.isHighSurrogate(unit);
      if (!lexicon.isWordPart(pair ? text.codePointAt(stop) : unit)) {
        break;
      }
      stop += pair ? 2 : 1;
    }
    return stop;
  }

  /** Moves forwards or backwards, to the first token from an offset on. */
  public void moveTo(int offset) {
    previousEnd = offset;
    at = offset;
    while (at < end) {
      char c = text.charAt(at);
      if (lexicon.isBlank(c)) {
        at++;
      } else if (!lexicon.mayOpenComment(c) || !skipComment()) {
        return;
      }
    }
  }

  /** Moves to the end of this line, whatever is on it. */
  public void skipRestOfLine() {
    moveTo(lineEnd());
  }

  public boolean accept(char character) {
    boolean found = !atEnd() && peek() == character;
    if (found) {
      moveTo(at + 1);
    }
    return found;
  }

  public boolean accept(String characters) {
    boolean found = sees(characters);
    if (found) {
      moveTo(at + characters.length());
    }
    return found;
  }

  public boolean acceptWord(String word) {
    return seesWord(word) && accept(word);
  }

  public void expect(char character) {
    if (!accept(character)) {
      throw expected("'" + character + "'");
    }
  }

  public void expect(String characters) {
    if (!accept(characters)) {
      throw expected("'" + characters + "'");
    }
  }

  /** Reads a word. If none comes next, the error says what was expected. */
  public String word(String expected) {
    int stop = wordEnd();
    if (stop == at) {
      throw expected(expected);
    }
    return takeTo(stop);
  }

  /** Reads as many of these characters as come next, which may be none. */
  public String takeWhile(IntPredicate wanted) {
    int stop = at;
    while (stop < end && wanted.test(text.codePointAt(stop))) {
      stop = afterCharacter(stop);
    }
    return takeTo(stop);
  }

  /** Reads the next token: a word, else one character as a symbol, else the end. */
  public Token next() {
    Token token = upcoming();
    moveTo(token.end());
    return token;
  }

  /** Reads what a pattern matches here as one token. Gives null if that is nothing. */
  public @Nullable Token match(Pattern pattern, Kind kind) {
    Matcher matcher = lastMatcher;
    if (matcher == null || !matcher.pattern().equals(pattern)) {
      matcher = pattern.matcher(text);
      lastMatcher = matcher;
    }
    int start = at;
    if (!matcher.region(start, end).lookingAt() || matcher.end() == start) {
      return null;
    }
    String written = takeTo(matcher.end());
    return new Token(kind, written, written, start);
  }

  /**
   * Reads the next line that has any tokens, for a lexicon in which a line end is no blank. Stops
   * before that line end, and gives no token at the end of the text.
   *
   * @param token reads one token from this scanner
   */
  public List<Token> nextLine(Supplier<Token> token) {
    while (peek() == '\n') {
      moveTo(at + 1);
    }
    List<Token> line = new ArrayList<>();
    while (!atEnd() && peek() != '\n') {
      line.add(token.get());
    }
    return line;
  }

  /** The error that something else than the next token was expected. */
  public InputException expected(String what) {
    return error(at, lexicon.wording().mismatch(what, upcoming()));
  }

  public InputException error(int offset, String cause) {
    return input.errorAt(offset, cause);
  }

  private Token upcoming() {
    if (atEnd()) {
      return Token.endAt(at);
    }
    int stop = wordEnd();
    Kind kind = stop > at ? Kind.WORD : Kind.SYMBOL;
    String written = text.substring(at, stop > at ? stop : afterCharacter(at));
    return new Token(kind, written, written, at);
  }

  private int afterCharacter(int offset) {
    return offset + (Character.isHighSurrogate(text.charAt(offset)) ? 2 : 1);
  }

  private String takeTo(int stop) {
    String taken = text.substring(at, stop);
    moveTo(stop);
    return taken;
  }

  private int lineEnd() {
    int found = text.indexOf('\n', at);
    return found < 0 ? end : Math.min(found, end);
  }

  /** Whether a comment started here. */
  private boolean skipComment() {
    for (Comment comment : lexicon.comments()) {
      if (sees(comment.open())) {
        if (comment.close().equals(LINE_END)) {
          at = lineEnd();
        } else {
          skipNested(comment);
        }
        return true;
      }
    }
    return false;
  }

  private void skipNested(Comment comment) {
    int start = at;
    int depth = 0;
    do {
      if (atEnd()) {
        throw error(start, "this comment never ends");
      } else if (sees(comment.open())) {
        depth++;
        at += comment.open().length();
      } else if (sees(comment.close())) {
        depth--;
        at += comment.close().length();
      } else {
        at++;
      }
    } while (depth > 0);
  }
}
