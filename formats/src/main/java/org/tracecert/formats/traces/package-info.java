/** Files of either sort, words or recorded executions, to problems about traces. */
@NullMarked
package org.tracecert.formats.traces;

import org.jspecify.annotations.NullMarked;
