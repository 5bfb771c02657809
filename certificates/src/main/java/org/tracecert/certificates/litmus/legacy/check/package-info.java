/** The rules for litmus and audit certificates of format 1, which no command writes any more. */
@NullMarked
package org.tracecert.certificates.litmus.legacy.check;

import org.jspecify.annotations.NullMarked;
