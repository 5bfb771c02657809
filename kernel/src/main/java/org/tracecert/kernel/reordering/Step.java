package org.tracecert.kernel.reordering;

/**
 * One step of the {@link Semantics}, with the configuration that it leads to.
 *
 * @param position which instruction of the program ran, counted from the left
 * @param instruction that instruction, as its left context has changed it
 * @param overtaken what is left of the instructions that it passed
 * @param state the state afterwards
 * @param rest the program afterwards
 */
public record Step<S, I>(
    int position, I instruction, Program<I> overtaken, S state, Program<I> rest) {}
