/** SPICE netlists to circuits, and back. Start at {@link org.quiescent.netlist.Netlist}. */
package org.quiescent.netlist;
