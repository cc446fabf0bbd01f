/**
 * Following the curve H(x, λ) = 0. A {@link org.quiescent.tracking.Tracker} takes single steps;
 * what happens between steps, such as folds and solutions, is found the same way for all of them.
 * {@link org.quiescent.tracking.Trackers} makes the built-in ones.
 */
package org.quiescent.tracking;
