/** A posterior for people to read: as one HTML page, or as tables and words. */
@NullMarked
package org.ctmcmc.report;

import org.jspecify.annotations.NullMarked;
