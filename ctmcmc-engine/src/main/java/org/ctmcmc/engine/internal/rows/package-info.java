/**
 * Sets of rows as bits, and the passes over them in which a sampler spends its time. Not public
 * API.
 */
@NullMarked
package org.ctmcmc.engine.internal.rows;

import org.jspecify.annotations.NullMarked;
