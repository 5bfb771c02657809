/** Self-contained HTML pages. */
@NullMarked
package org.tracecert.cli.report;

import org.jspecify.annotations.NullMarked;
