package org.ctmcmc.engine.internal.predict;

import java.util.Arrays;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.engine.internal.sampler.model.Etas;

/**
 * A combination of a row's etas that is to be explained.
 *
 * @param name that of a class or a forest; empty for f
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Output(String name, double[] ofEtas) {
  /** One of a family's etas. */
  public static Output of(String name, int eta, Likelihood family) {
    double[] ofEtas = new double[Etas.count(family)];
    ofEtas[eta] = 1;
    return new Output(name, ofEtas);
  }

  /** Its value at a row's etas. */
  public double at(double[] etas) {
    double sum = 0;
    for (int eta = 0; eta < ofEtas.length; eta++) {
      sum += ofEtas[eta] * etas[eta];
    }
    return sum;
  }

  /** This, less the mean of all the etas. */
  public Output centred() {
    return new Output(
        name, Arrays.stream(ofEtas).map(weight -> weight - 1.0 / ofEtas.length).toArray());
  }
}
