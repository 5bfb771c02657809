/** Tests of litmus results and audits. */
@NullMarked
package org.tracecert.tests.litmus;

import org.jspecify.annotations.NullMarked;
