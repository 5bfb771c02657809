package org.tracecert.formats.cat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.tracecert.formats.Input;
import org.tracecert.formats.cat.CatSyntax.Operator;
import org.tracecert.formats.cat.CatSyntax.Site;
import org.tracecert.formats.cat.CatValue.Factors;
import org.tracecert.formats.cat.CatValue.Listed;
import org.tracecert.formats.cat.CatValue.Primitive;
import org.tracecert.formats.cat.CatValue.Untyped;
import org.tracecert.formats.text.TokenCursor;

/**
 * The function {@code cross} of herd7's library. From a set of sets of relations, it makes all
 * unions of one relation from each. herd7 defines it in cat, by listing them. A user who has that
 * file gets this meaning for that very definition, which is known by the hash of its tokens. It
 * mentions no name from outside, so its tokens settle what it means.
 */
final class LibraryCross {
  private static final String SHA_256 =
      "aaec41cd391e4056850201454c40dd6acdf8925711b491aedae6e81bcd4ec2af";

  private LibraryCross() {}

  static boolean isDefinedBy(String definition) {
    TokenCursor tokens = CatTokens.of(Input.ofText("cross", definition));
    StringBuilder spelling = new StringBuilder();
    while (!tokens.atEnd()) {
      spelling.append(tokens.next().written()).append(' ');
    }
    return CatLibrary.sha256(spelling.toString()).equals(SHA_256);
  }

  static CatValue function(CatOperators operators) {
    return new Primitive((site, sets) -> cross(operators, site, sets));
  }

  private static CatValue cross(CatOperators operators, Site site, CatValue sets) {
    if (sets instanceof Factors factors) {
      return factors.crossed();
    }
    CatValue unions = new Listed(Set.of(operators.term(site, "cross", Untyped.NOTHING, false)));
    for (CatValue set : members(site, sets)) {
      List<CatValue> longer = new ArrayList<>();
      for (CatValue union : members(site, unions)) {
        for (CatValue relation : members(site, set)) {
          longer.add(operators.combine(site, Operator.UNION, union, relation));
        }
        CatOperators.listed(site, longer);
      }
      unions = CatOperators.listed(site, longer);
    }
    return unions;
  }

  private static Set<CatValue> members(Site site, CatValue set) {
    if (set instanceof Listed listed) {
      return listed.members();
    } else if (set == Untyped.NOTHING) {
      return Set.of();
    }
    throw CatError.refusal(site, "cross is not supported on " + set.kind());
  }
}
