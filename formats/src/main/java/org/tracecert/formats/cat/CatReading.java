package org.tracecert.formats.cat;

import java.util.List;
import org.tracecert.certificates.relational.CatModel;
import org.tracecert.formats.Warning;

/**
 * A model as read for the tests of one architecture.
 *
 * @param model its term
 * @param builtIn whether it is one of the built-in models, none of which looks at a branch
 * @param catdep whether it asks for register events, to work out dependencies by itself
 * @param asksForMixed whether it is another model with the variant {@code mixed}
 * @param warnings likely slips
 */
public record CatReading(
    CatModel model, boolean builtIn, boolean catdep, boolean asksForMixed, List<Warning> warnings) {

  /** An {@code assert} becomes a flag whose name is this, and then its place and its own name. */
  public static final String FAILED_ASSERTION = "failed assertion at ";
}
