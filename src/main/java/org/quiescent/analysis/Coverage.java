package org.quiescent.analysis;

import org.quiescent.support.Internal;

/** The range of voltages in which a list of points is proved complete. */
@Internal
public record Coverage(double low, double high) {}
