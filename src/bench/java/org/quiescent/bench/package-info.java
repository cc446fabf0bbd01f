/** The measurements behind {@code quiescent bench}. They are no part of the library. */
package org.quiescent.bench;
