package org.tracecert.formats.relations;

import java.util.List;
import org.tracecert.formats.text.Lexicon;
import org.tracecert.formats.text.Lexicon.Comment;
import org.tracecert.formats.text.Wording;

/** Relations and words are lines of names. A name is anything between white space and comments. */
final class RelationSyntax {
  static final Wording WORDING = new Wording(60, "the end of the line");

  static final Lexicon LEXICON =
      new Lexicon(
          c -> c != '\n' && Lexicon.isSpaceOrSeparator(c),
          List.of(Comment.HASH),
          c -> c != '#' && !Lexicon.isSpaceOrSeparator(c),
          WORDING);

  private RelationSyntax() {}
}
