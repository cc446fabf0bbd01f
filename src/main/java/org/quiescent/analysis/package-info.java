/** What users ask for: one operating point, all of them, a proof, stability and sweeps. */
package org.quiescent.analysis;
