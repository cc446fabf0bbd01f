/** The circuits of the five papers that the notebooks reproduce, ready to solve or change. */
package org.quiescent.catalog;
