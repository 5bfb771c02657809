/**
 * What running Agda and running Lean have in common: a temporary folder, a cache and a time limit.
 */
@NullMarked
package org.tracecert.assistants;

import org.jspecify.annotations.NullMarked;
