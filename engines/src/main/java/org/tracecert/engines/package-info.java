/** Searches that turn a problem into a certificate. Each question has a package below this one. */
@NullMarked
package org.tracecert.engines;

import org.jspecify.annotations.NullMarked;
