package org.tracecert.formats.litmus;

import java.util.function.Consumer;
import org.tracecert.formats.lowering.ThreadRun;

/** What an instruction does. It may be run many times, so it keeps no state. */
@FunctionalInterface
interface Meaning extends Consumer<ThreadRun> {

  Meaning NOTHING = run -> {};
}
