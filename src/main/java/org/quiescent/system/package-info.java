/**
 * Systems of equations F(x) = 0 with named unknowns and an exact sparse Jacobian. Circuits assemble
 * into these, and every solver works on them.
 */
package org.quiescent.system;
