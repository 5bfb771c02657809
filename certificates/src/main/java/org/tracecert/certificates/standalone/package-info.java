/** The command line of the stand-alone checker jar. */
@NullMarked
package org.tracecert.certificates.standalone;

import org.jspecify.annotations.NullMarked;
