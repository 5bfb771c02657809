/** Certificates about the strongly fair runs of programs that spawn processes and create locks. */
@NullMarked
package org.tracecert.certificates.live;

import org.jspecify.annotations.NullMarked;
