package org.tracecert.agda;

import java.util.List;

/**
 * A claim as a compiled checker takes it.
 *
 * @param module the library module whose {@code checker} is compiled, such as {@code Native.Memory}
 * @param theorem the name of the soundness theorem that is applied
 * @param arguments its problem and its witness
 */
public record CompiledClaim(String module, String theorem, List<Datum> arguments) {}
