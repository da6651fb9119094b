package org.ctmcmc.engine.internal.sampler.process;

import org.ctmcmc.engine.internal.sampler.model.Model;

/**
 * Brings the likelihood of a sum of trees in gradually, so that the first trees do not seize large
 * effects with rules that they can never drop.
 *
 * @param tuned the iterations in which a sampler may tune itself
 * @param firstPower that of the likelihood at the start
 */
public record Tempering(int tuned, double firstPower) {
  /** The likelihood starts at this power, or at a lower one that makes it worth so many rows. */
  private static final double FIRST_POWER = 0.1, FIRST_ROWS = 1000;

  private static final int MOST_TEMPERED = 150;

  /** That of a model. */
  public static Tempering of(Model model) {
    return new Tempering(
        model.spec().trees() > 1 ? Math.min(model.spec().warmup(), Model.TUNED_ITERATIONS) : 0,
        Math.min(FIRST_POWER, FIRST_ROWS / model.data().rows()));
  }

  /** The iterations that are tempered. */
  int length() {
    return Math.min(MOST_TEMPERED, tuned / 2);
  }

  /** What the likelihood is raised to, after so many iterations. */
  public double power(long done) {
    return done < length() ? Math.pow(firstPower, 1 - done / (double) length()) : 1;
  }
}
