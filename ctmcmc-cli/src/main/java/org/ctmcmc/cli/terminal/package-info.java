/** What goes to standard output and standard error, and in what form. */
@NullMarked
package org.ctmcmc.cli.terminal;

import org.jspecify.annotations.NullMarked;
