/** The exactness kit: tells the author of a move, a likelihood or a prior whether it is right. */
@NullMarked
package org.ctmcmc.engine.exactness;

import org.jspecify.annotations.NullMarked;
