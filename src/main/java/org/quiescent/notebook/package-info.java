/**
 * What cells and programs call, starting from {@link org.quiescent.notebook.Quiescent}. Settings
 * and results are immutable, and results show themselves in a notebook.
 */
package org.quiescent.notebook;
