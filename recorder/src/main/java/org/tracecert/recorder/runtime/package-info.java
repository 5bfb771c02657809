/** What rewritten code calls while the program runs: names, threads, accesses and locks. */
@NullMarked
package org.tracecert.recorder.runtime;

import org.jspecify.annotations.NullMarked;
