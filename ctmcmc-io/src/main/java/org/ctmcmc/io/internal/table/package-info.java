/** From the bytes of a file to typed columns. */
@NullMarked
package org.ctmcmc.io.internal.table;

import org.jspecify.annotations.NullMarked;
