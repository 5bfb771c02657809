/** The path of every answer: solve within limits, check, write the certificate, print. */
@NullMarked
package org.tracecert.cli.answer;

import org.jspecify.annotations.NullMarked;
