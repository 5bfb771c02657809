/**
 * The checkers of claims about an expression. The definition of its language is {@link
 * DerivationTree}, and that of its derivatives is {@link ReorderingDerivatives} and {@link
 * RefinedDerivatives}. The rules are in the three checkers, {@link InclusionRules} and {@link
 * AutomatonCompleteness}. The wording is {@link ExpressionWording}.
 */
@NullMarked
package org.tracecert.certificates.expressions.check;

import org.jspecify.annotations.NullMarked;
