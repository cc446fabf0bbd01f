/**
 * Finds the DC operating points of nonlinear circuits by homotopy continuation. Start at {@code
 * org.quiescent.notebook.Quiescent}; this package holds only the exception for faulty input.
 */
package org.quiescent;
