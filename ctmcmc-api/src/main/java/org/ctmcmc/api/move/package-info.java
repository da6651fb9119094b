/** The port for moves between trees. */
@NullMarked
package org.ctmcmc.api.move;

import org.jspecify.annotations.NullMarked;
