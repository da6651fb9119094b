/** The options and arguments that commands of several kinds share. */
@NullMarked
package org.ctmcmc.cli.options;

import org.jspecify.annotations.NullMarked;
