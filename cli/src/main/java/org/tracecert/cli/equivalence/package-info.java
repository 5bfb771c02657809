/** The commands equiv, normalize and relation, and their certificates in words and pictures. */
@NullMarked
package org.tracecert.cli.equivalence;

import org.jspecify.annotations.NullMarked;
