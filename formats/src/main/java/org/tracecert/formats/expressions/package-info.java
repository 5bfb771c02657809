/** Expressions as text, with the relation and the word that go with them. */
@NullMarked
package org.tracecert.formats.expressions;

import org.jspecify.annotations.NullMarked;
