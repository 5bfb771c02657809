/** Work on a thread of its own, with a deep stack and a time limit. */
@NullMarked
package org.tracecert.certificates.tasks;

import org.jspecify.annotations.NullMarked;
