/**
 * The simulation study of Mohammadi, Pratola and Kaptein (2020), and the bias of its schedule as
 * printed.
 */
@NullMarked
package org.ctmcmc.examples.study;

import org.jspecify.annotations.NullMarked;
