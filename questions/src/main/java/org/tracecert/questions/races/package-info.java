/** The questions about races: a log's racy events, one pair, and the audit of a report. */
@NullMarked
package org.tracecert.questions.races;

import org.jspecify.annotations.NullMarked;
