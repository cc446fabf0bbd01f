/**
 * Proves that a list of roots is complete, by interval branch-and-prune. Internal: no part of the
 * API.
 *
 * <p>{@code Prover} splits the system into blocks. {@code Lowering} turns a block into a {@code
 * Network} of simple nodes, and a box gives each node a range. {@code Search} narrows boxes by
 * {@code Propagation} and {@code Relaxation}, settles them by {@code Krawczyk}'s test, and splits
 * the rest by {@code Branching}. Floating-point arithmetic only ever suggests; whatever discards a
 * point or accepts a root is computed with outward rounding.
 */
package org.quiescent.proof;
