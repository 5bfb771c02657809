/**
 * The threads of a litmus test in C, and the macro file that defines their calls. The language is
 * the part of C that herd7 reads, with its primitives for the Linux kernel and C11's atomics.
 */
@NullMarked
package org.tracecert.formats.c;

import org.jspecify.annotations.NullMarked;
