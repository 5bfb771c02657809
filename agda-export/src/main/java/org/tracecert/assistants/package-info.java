/** What the exports to Agda and to Lean, and the running of the two, have in common. */
@NullMarked
package org.tracecert.assistants;

import org.jspecify.annotations.NullMarked;
