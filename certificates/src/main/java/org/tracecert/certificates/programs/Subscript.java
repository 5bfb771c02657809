package org.tracecert.certificates.programs;

/**
 * Picks a cell of an array. The cells are consecutive variables, and whoever holds the subscript
 * names the first. The index is taken modulo the length, so it always picks one; that it lies
 * within the bounds is an assertion of its own, which stands before the access.
 */
public record Subscript(int length, Formula index) {}
