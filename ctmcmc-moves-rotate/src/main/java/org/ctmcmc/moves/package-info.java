/** The moves of Pratola (2016), written against the public ports alone. */
@NullMarked
package org.ctmcmc.moves;

import org.jspecify.annotations.NullMarked;
