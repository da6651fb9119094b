/** Tables in; runs, draws and reports out. */
@NullMarked
package org.ctmcmc.io;

import org.jspecify.annotations.NullMarked;
