/** What is read from a run's draws, and how. Not part of the API. */
@NullMarked
package org.ctmcmc.engine.internal.findings;

import org.jspecify.annotations.NullMarked;
