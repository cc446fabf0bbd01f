/** Interval arithmetic with outward rounding. Internal: no part of the API. */
package org.quiescent.interval;
