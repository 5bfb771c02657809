/** Programs for the robustness question: Trencher's format, and x86 litmus tests. */
@NullMarked
package org.tracecert.formats.robustness;

import org.jspecify.annotations.NullMarked;
