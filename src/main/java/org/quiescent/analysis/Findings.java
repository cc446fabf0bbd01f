package org.quiescent.analysis;

import java.util.List;
import java.util.Optional;
import org.quiescent.support.Internal;
import org.quiescent.system.EquationSystem;
import org.quiescent.tracking.Work;

/**
 * The answer to a request for operating points.
 *
 * @param proved the region in which the list is proved complete, if it is
 * @param method what found the points
 * @param seconds all work from assembly on
 */
@Internal
public record Findings(
    EquationSystem system,
    List<OperatingPoint> points,
    Optional<Bounds.Range> proved,
    String method,
    List<String> messages,
    Work work,
    double seconds) {}
