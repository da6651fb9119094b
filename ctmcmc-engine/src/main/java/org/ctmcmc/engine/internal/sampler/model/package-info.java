/** What is to be sampled, and the random stream that samples it. Not public API. */
@NullMarked
package org.ctmcmc.engine.internal.sampler.model;

import org.jspecify.annotations.NullMarked;
