/** herd7's options, and the files that they name: configurations, kinds and lists of names. */
@NullMarked
package org.tracecert.formats.herd;

import org.jspecify.annotations.NullMarked;
