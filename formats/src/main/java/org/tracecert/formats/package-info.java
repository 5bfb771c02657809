/** Users' files to problems. This package opens and decodes; each format has its own below it. */
@NullMarked
package org.tracecert.formats;

import org.jspecify.annotations.NullMarked;
