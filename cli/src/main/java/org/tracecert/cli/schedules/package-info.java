/** The commands and printing for the question "schedules". */
@NullMarked
package org.tracecert.cli.schedules;

import org.jspecify.annotations.NullMarked;
