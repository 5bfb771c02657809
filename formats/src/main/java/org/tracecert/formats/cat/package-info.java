/** Reads memory models in herd7's cat language, and turns them into first-order terms. */
@NullMarked
package org.tracecert.formats.cat;

import org.jspecify.annotations.NullMarked;
