/** A report as one HTML file that needs no network. Not part of the API. */
@NullMarked
package org.ctmcmc.io.internal.report;

import org.jspecify.annotations.NullMarked;
