package org.tracecert.formats.c;

import java.util.Set;
import java.util.function.LongPredicate;

/**
 * What a thread's code is read with.
 *
 * @param macros the definitions of its calls
 * @param tagsAtomics whether the variant {@code lkmmv2} is set
 * @param modelNames the base sets and relations that the model looks at
 * @param isAddress the numbers that stand for pointers, which code may not spell
 */
public record CSetting(
    CMacros macros, boolean tagsAtomics, Set<String> modelNames, LongPredicate isAddress) {}
