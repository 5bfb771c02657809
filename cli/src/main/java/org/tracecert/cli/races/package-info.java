/** The commands and pictures for races. */
@NullMarked
package org.tracecert.cli.races;

import org.jspecify.annotations.NullMarked;
