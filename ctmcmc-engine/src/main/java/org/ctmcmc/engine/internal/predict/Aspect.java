package org.ctmcmc.engine.internal.predict;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.VectorLikelihood;

/**
 * Stands in for a family, so that something else that it says of a row is taken for the mean
 * response.
 *
 * @param family the family
 * @param value that, from the family at a draw's parameters and a row's etas
 */
public record Aspect(Likelihood family, ToDoubleBiFunction<Likelihood, double[]> value)
    implements VectorLikelihood {
  @Override
  public List<String> forests() {
    return family instanceof VectorLikelihood vector ? vector.forests() : List.of();
  }

  @Override
  public double logDensity(Observations data, int row, double[] etas) {
    throw new UnsupportedOperationException("a part of a posterior has no response");
  }

  @Override
  public double mean(double eta) {
    return mean(new double[] {eta});
  }

  @Override
  public double mean(double[] etas) {
    return value.applyAsDouble(family, etas);
  }

  @Override
  public boolean hasCaseWeights() {
    return family.hasCaseWeights();
  }

  @Override
  public Aspect withParameters(Map<String, Double> values) {
    return new Aspect(family.withParameters(values), value);
  }

  /** It as a response, which this combination of the etas explains. */
  public Response explainedBy(Output output) {
    record Part(Aspect family, List<Output> outputs) implements Response {}
    return new Part(this, List.of(new Output("", output.ofEtas())));
  }
}
