/** Fitting, stepping and predicting. Start at {@link org.ctmcmc.engine.Ctmcmc}. */
@NullMarked
package org.ctmcmc.engine;

import org.jspecify.annotations.NullMarked;
