/** The continuous-time processes and the reversible-jump kernel on one tree. Not public API. */
@NullMarked
package org.ctmcmc.engine.internal.sampler.process;

import org.jspecify.annotations.NullMarked;
