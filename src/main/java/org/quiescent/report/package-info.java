/** Results as Tablesaw tables, XChart charts, HTML and CSV. Not part of the public API. */
package org.quiescent.report;
