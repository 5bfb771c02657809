/** What the checkers of lock programs share: well-formedness and control flow. */
@NullMarked
package org.tracecert.certificates.locks.check;

import org.jspecify.annotations.NullMarked;
