/**
 * Fits the library into a Java kernel of Jupyter: imports, rich output, progress bars and the
 * {@code %%spice} magic. Internal, but for {@link
 * org.quiescent.notebook.kernel.NotebookSetup#load}.
 */
package org.quiescent.notebook.kernel;
