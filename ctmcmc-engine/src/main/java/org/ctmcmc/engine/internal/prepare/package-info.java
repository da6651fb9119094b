/** From a user's table to checked rows, their encoding and a calibrated prior. */
@NullMarked
package org.ctmcmc.engine.internal.prepare;

import org.jspecify.annotations.NullMarked;
