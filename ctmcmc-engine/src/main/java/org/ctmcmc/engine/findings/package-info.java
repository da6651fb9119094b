/** What a fit found, and how well it predicts. */
@NullMarked
package org.ctmcmc.engine.findings;

import org.jspecify.annotations.NullMarked;
