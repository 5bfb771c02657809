package org.tracecert.formats.cat;

import org.tracecert.formats.cat.CatSyntax.Site;

/**
 * Why an expression has no value. herd7 works a definition out only when it is used, so an error is
 * itself what a name stands for until then.
 */
final class CatError extends RuntimeException implements CatValue {
  private static final long serialVersionUID = 1L;

  final transient Site site;
  final String reason;

  /** Whether herd7 fails here too, on every execution, so that {@code try} may catch it. */
  final boolean catchable;

  private CatError(Site site, String reason, boolean catchable) {
    super(reason, null, false, false);
    this.site = site;
    this.reason = reason;
    this.catchable = catchable;
  }

  /** A mistake in the model. */
  static CatError mistake(Site site, String reason) {
    return new CatError(site, reason, true);
  }

  /** What may have a meaning in herd7, but cannot be given it exactly here. */
  static CatError refusal(Site site, String reason) {
    return new CatError(site, reason, false);
  }

  /** An operator or a function has been given values that it does not take. */
  static CatError mismatch(Site site, String what, CatValue... values) {
    StringBuilder kinds = new StringBuilder();
    boolean known = true;
    for (CatValue value : values) {
      kinds.append(kinds.isEmpty() ? "" : " and ").append(value.kind());
      known &= value.isKnown();
    }
    return known
        ? mistake(site, what + " does not take " + kinds)
        : refusal(site, what + " is not supported on " + kinds);
  }

  /** The error as it shows at a use: the user has no file to open for a built-in definition. */
  CatError seenFrom(Site use) {
    return CatLibrary.isBuiltIn(site.file()) ? new CatError(use, reason, catchable) : this;
  }

  @Override
  public String kind() {
    return "an error";
  }
}
