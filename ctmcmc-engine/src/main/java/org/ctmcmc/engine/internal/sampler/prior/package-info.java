/** The prior on a tree's shape and rules. Not public API. */
@NullMarked
package org.ctmcmc.engine.internal.sampler.prior;

import org.jspecify.annotations.NullMarked;
