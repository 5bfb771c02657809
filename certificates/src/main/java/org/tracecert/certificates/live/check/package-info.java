/** Checks run trees and strategies against the emptiness game, without solving it. */
@NullMarked
package org.tracecert.certificates.live.check;

import org.jspecify.annotations.NullMarked;
