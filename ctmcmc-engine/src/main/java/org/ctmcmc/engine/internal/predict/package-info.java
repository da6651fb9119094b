/** Evaluating and summarising draws at new rows. */
@NullMarked
package org.ctmcmc.engine.internal.predict;

import org.jspecify.annotations.NullMarked;
