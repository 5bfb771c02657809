package org.tracecert.certificates.locks;

import java.util.List;

/** A procedure, thread or process. Its parameters are locks, and its body is not empty. */
public record Definition(String name, List<String> parameters, List<LockStatement> body) {}
