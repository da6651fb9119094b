/** The Markov chains. Not public API. */
@NullMarked
package org.ctmcmc.engine.internal.sampler;

import org.jspecify.annotations.NullMarked;
