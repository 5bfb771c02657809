/** The command that records a Java program. */
@NullMarked
package org.tracecert.cli.record;

import org.jspecify.annotations.NullMarked;
