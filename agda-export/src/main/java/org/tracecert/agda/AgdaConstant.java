package org.tracecert.agda;

/** An argument of a soundness theorem, with its name and its type in an exported folder. */
public record AgdaConstant(String name, String type, Datum value) {}
