/**
 * The {@code op} and {@code sweep} commands. Their flags and JSON are public; the classes are not.
 */
package org.quiescent.cli;
