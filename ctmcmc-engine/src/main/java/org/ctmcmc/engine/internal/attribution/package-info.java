/**
 * A draw as a sum of products, and what follows from that: Shapley values, influence and
 * interactions.
 */
@NullMarked
package org.ctmcmc.engine.internal.attribution;

import org.jspecify.annotations.NullMarked;
