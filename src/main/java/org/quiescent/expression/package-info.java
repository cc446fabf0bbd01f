/** Formulas as immutable trees: parsing, values, exact derivatives and LaTeX. */
package org.quiescent.expression;
