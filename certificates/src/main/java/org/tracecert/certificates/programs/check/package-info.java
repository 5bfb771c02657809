/**
 * The checker of final states. The definition is {@link WhileSemantics}, over the models of {@link
 * ActionEffects}. The rules are {@link FinalStateRuns} and {@link ClosedConfigurations}, with
 * {@link PivotRule} for a reduced search. The wording is {@link ProgramWording}.
 */
@NullMarked
package org.tracecert.certificates.programs.check;

import org.jspecify.annotations.NullMarked;
