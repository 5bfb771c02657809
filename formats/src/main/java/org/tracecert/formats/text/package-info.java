/**
 * The scanner that the readers of text share. A format states its {@link
 * org.tracecert.formats.text.Lexicon}, and reads characters and tokens from a {@link
 * org.tracecert.formats.text.TextScanner}. A grammar that looks several tokens ahead puts a {@link
 * org.tracecert.formats.text.TokenCursor} on top.
 */
@NullMarked
package org.tracecert.formats.text;

import org.jspecify.annotations.NullMarked;
