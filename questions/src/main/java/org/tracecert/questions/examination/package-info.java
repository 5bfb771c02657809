/** What is done with a certificate that a user brings: checking, comparing and judging it. */
@NullMarked
package org.tracecert.questions.examination;

import org.jspecify.annotations.NullMarked;
