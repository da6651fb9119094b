/** Generated data sets. */
@NullMarked
package org.ctmcmc.examples.data;

import org.jspecify.annotations.NullMarked;
