/** The command line. It is a program, and nothing here is for other code to call. */
@NullMarked
package org.ctmcmc.cli;

import org.jspecify.annotations.NullMarked;
