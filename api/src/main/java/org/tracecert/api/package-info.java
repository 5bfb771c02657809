/**
 * The public Java API: read a {@link Problem}, then solve and check it with {@link Tracecert}. No
 * other package is public.
 */
@NullMarked
package org.tracecert.api;

import org.jspecify.annotations.NullMarked;
