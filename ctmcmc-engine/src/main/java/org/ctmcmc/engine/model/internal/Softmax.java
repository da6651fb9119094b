package org.ctmcmc.engine.model.internal;

import com.google.common.primitives.Doubles;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.model.Observations;

/** Draws among classes, and probabilities that are proportional to exp(eta). */
public final class Softmax {
  private Softmax() {}

  /** The probabilities. */
  public static double[] of(double... etas) {
    double top = Doubles.max(etas);
    double[] probabilities = new double[etas.length];
    double sum = 0;
    for (int k = 0; k < etas.length; k++) {
      probabilities[k] = Math.exp(etas[k] - top);
      sum += probabilities[k];
    }
    for (int k = 0; k < etas.length; k++) {
      probabilities[k] /= sum;
    }
    return probabilities;
  }

  /** Objects to a response that is not the code of one of so many classes. */
  public static Optional<String> objection(Observations data, int row, int classes) {
    return Rates.isCount(data.response(row)) && data.response(row) < classes
        ? Optional.empty()
        : Optional.of("a class must be coded as a whole number from 0 to " + (classes - 1));
  }

  /** The code of a class that is drawn with these probabilities. */
  public static int draw(double[] probabilities, RandomGenerator random) {
    double left = random.nextDouble();
    int drawn = 0;
    while (drawn < probabilities.length - 1 && left >= probabilities[drawn]) {
      left -= probabilities[drawn++];
    }
    return drawn;
  }
}
