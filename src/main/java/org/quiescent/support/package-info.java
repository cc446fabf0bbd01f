/** Internal: deadlines, progress, parallel work and spelling hints, which every package may use. */
package org.quiescent.support;
