/** Words, and relations in the .rel format. */
@NullMarked
package org.tracecert.formats.relations;

import org.jspecify.annotations.NullMarked;
