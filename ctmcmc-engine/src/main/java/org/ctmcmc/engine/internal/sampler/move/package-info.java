/** Proposals of births, deaths and plug-in moves. Not public API. */
@NullMarked
package org.ctmcmc.engine.internal.sampler.move;

import org.jspecify.annotations.NullMarked;
