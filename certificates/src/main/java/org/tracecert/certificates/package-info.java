/** The certificate as data. Each question has a package of records below this one. */
@NullMarked
package org.tracecert.certificates;

import org.jspecify.annotations.NullMarked;
