/** The commands that take a certificate of any kind. */
@NullMarked
package org.tracecert.cli.certificate;

import org.jspecify.annotations.NullMarked;
