/** Leaf values, integrated out or kept in the state. Not public API. */
@NullMarked
package org.ctmcmc.engine.internal.sampler.leaf;

import org.jspecify.annotations.NullMarked;
