/**
 * Immutable circuits: the fluent builder, the rules that a circuit must keep, and its assembly into
 * equations by modified nodal analysis. Start at {@link org.quiescent.circuit.Circuit#named}.
 */
package org.quiescent.circuit;
