/** The file formats of herd7 and litmus7: tests, lists of tests, and logs. */
@NullMarked
package org.tracecert.formats.litmus;

import org.jspecify.annotations.NullMarked;
