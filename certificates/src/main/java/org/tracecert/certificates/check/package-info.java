/** The checker's entry point, and what the rules of every question have in common. */
@NullMarked
package org.tracecert.certificates.check;

import org.jspecify.annotations.NullMarked;
