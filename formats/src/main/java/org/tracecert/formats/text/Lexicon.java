package org.tracecert.formats.text;

import java.util.List;
import java.util.function.IntPredicate;

/** What a format counts as a blank, a comment and a word, and how it speaks of its tokens. */
public final class Lexicon {
  /** A comment. One that runs to the end of its line leaves that line end; any other may nest. */
  public record Comment(String open, String close) {
    public static final Comment HASH = toLineEnd("#");

    public static Comment toLineEnd(String open) {
      return new Comment(open, TextScanner.LINE_END);
    }
  }

  private static final int ASCII = 128;

  private final IntPredicate blank;
  private final List<Comment> comments;
  private final IntPredicate wordPart;
  private final Wording wording;

  // Nearly all text is ASCII, and a table is quicker than a predicate that differs by format.
  private final boolean[] asciiBlank = new boolean[ASCII];
  private final boolean[] asciiWordPart = new boolean[ASCII];
  private final boolean[] asciiCommentStart = new boolean[ASCII];

  /**
   * A lexicon. Its predicates are asked about code points.
   *
   * @param blank the characters between tokens; a line end that is not one of them is a symbol
   * @param comments what else is skipped between tokens; each opens with an ASCII character
   * @param wordPart the characters that run together into a word
   * @param wording how errors speak of tokens
   */
  public Lexicon(
      IntPredicate blank, List<Comment> comments, IntPredicate wordPart, Wording wording) {
    this.blank = blank;
    this.comments = List.copyOf(comments);
    this.wordPart = wordPart;
    this.wording = wording;
    for (int c = 0; c < ASCII; c++) {
      asciiBlank[c] = blank.test(c);
      asciiWordPart[c] = wordPart.test(c);
    }
    for (Comment comment : comments) {
      asciiCommentStart[comment.open().charAt(0)] = true;
    }
  }

  /** White space of any script, with the spaces that do not break. */
  public static boolean isSpace(int c) {
    return c == '\t' || (c >= '\n' && c <= '\r') || Character.isSpaceChar(c);
  }

  /** White space, and ASCII's separators of files, groups, records and units. */
  public static boolean isSpaceOrSeparator(int c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  boolean isBlank(int c) {
    return c < ASCII ? asciiBlank[c] : blank.test(c);
  }

  boolean isWordPart(int c) {
    return c < ASCII ? asciiWordPart[c] : wordPart.test(c);
  }

  boolean mayOpenComment(int c) {
    return c < ASCII && asciiCommentStart[c];
  }

  List<Comment> comments() {
    return comments;
  }

  Wording wording() {
    return wording;
  }
}
