/** What the rows say of one tree's leaves, given all else. Not public API. */
@NullMarked
package org.ctmcmc.engine.internal.sampler.likelihood;

import org.jspecify.annotations.NullMarked;
