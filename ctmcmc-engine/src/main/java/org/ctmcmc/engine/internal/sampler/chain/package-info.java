/** Whole chains: their terms, iterations and checkpoints. Not public API. */
@NullMarked
package org.ctmcmc.engine.internal.sampler.chain;

import org.jspecify.annotations.NullMarked;
