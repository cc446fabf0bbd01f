/**
 * Homotopies H(x, λ): easy at λ = 0, and equal to F(x) at λ = 1. {@link
 * org.quiescent.homotopy.Homotopies} makes the built-in ones. Nothing here follows a path.
 */
package org.quiescent.homotopy;
