/** The schedules command, and the words and pictures of its certificates. */
@NullMarked
package org.tracecert.cli.schedules;

import org.jspecify.annotations.NullMarked;
