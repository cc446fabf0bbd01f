/**
 * Device models: immutable sets of SPICE parameters, and the pure functions from voltages to
 * currents that they stand for. Equations, constants and defaults are those of ngspice 39.
 */
package org.quiescent.device;
