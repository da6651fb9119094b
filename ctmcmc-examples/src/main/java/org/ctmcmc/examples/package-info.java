/** Examples that run: extension, embedding, the paper's study and benchmarks. */
@NullMarked
package org.ctmcmc.examples;

import org.jspecify.annotations.NullMarked;
