/** The mutable trees of a running chain. Not public API. */
@NullMarked
package org.ctmcmc.engine.internal.sampler.tree;

import org.jspecify.annotations.NullMarked;
