package org.tracecert.questions;

import java.util.function.Function;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.certificates.Certificate;
import org.tracecert.smt.Script;

/**
 * How one kind of certificate goes back to its files, and on to the judges. An encoder may be given
 * an unchecked certificate, and throws {@code NoOpinion} if the claim is past what its judge can
 * do.
 *
 * @param smt gives a script that is unsatisfiable only if the claim holds
 * @param agda gives a folder that Agda accepts only if the claim holds
 */
public record QuestionKind<C extends Certificate>(
    Class<C> type, Rereader<C> rereader, Function<C, Script> smt, Function<C, AgdaClaim> agda) {}
