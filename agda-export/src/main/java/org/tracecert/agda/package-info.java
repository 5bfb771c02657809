/**
 * Claims as Agda folders, and Agda to check them. Each question has its export in a package below.
 */
@NullMarked
package org.tracecert.agda;

import org.jspecify.annotations.NullMarked;
