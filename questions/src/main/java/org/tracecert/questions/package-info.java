/**
 * The one way from a user's inputs and options to a checked result. The command line and the Java
 * API both stand on it.
 */
@NullMarked
package org.tracecert.questions;

import org.jspecify.annotations.NullMarked;
