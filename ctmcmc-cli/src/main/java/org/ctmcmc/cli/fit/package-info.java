/** The commands that sample: fit, resume and cross-validate. */
@NullMarked
package org.ctmcmc.cli.fit;

import org.jspecify.annotations.NullMarked;
