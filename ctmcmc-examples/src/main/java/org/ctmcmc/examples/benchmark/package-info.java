/** Benchmarks of mixing, scaling, threads and the hot kernels. */
@NullMarked
package org.ctmcmc.examples.benchmark;

import org.jspecify.annotations.NullMarked;
