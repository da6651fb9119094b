/** Scoring and making changes to one tree. Not public API. */
@NullMarked
package org.ctmcmc.engine.internal.sampler.edit;

import org.jspecify.annotations.NullMarked;
