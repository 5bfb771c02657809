/** What the commands that answer a question share: options, batches, printing and progress. */
@NullMarked
package org.tracecert.cli.command;

import org.jspecify.annotations.NullMarked;
