package org.ctmcmc.engine.internal.predict;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.VectorLikelihood;

/**
 * Stands in for a family, so that something else that it says of a row is taken for the mean
 * response.
 */
public final class Aspect implements VectorLikelihood {
  private final Likelihood family;
  private final Function<Likelihood, ToDoubleFunction<double[]>> ofDraw;
  private final Supplier<ToDoubleFunction<double[]>> value;

  /** Of a family, which at each draw's parameters gives a function of a row's etas. */
  public Aspect(Likelihood family, Function<Likelihood, ToDoubleFunction<double[]>> ofDraw) {
    this.family = family;
    this.ofDraw = ofDraw;
    value = Suppliers.memoize(() -> ofDraw.apply(family));
  }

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
    return value.get().applyAsDouble(etas);
  }

  @Override
  public boolean hasCaseWeights() {
    return family.hasCaseWeights();
  }

  @Override
  public Aspect withParameters(Map<String, Double> values) {
    return new Aspect(family.withParameters(values), ofDraw);
  }

  /** It as a response, which this combination of the etas explains. */
  public Response explainedBy(Output output, int linkCost) {
    record Part(Aspect family, List<Output> outputs, int linkCost) implements Response {}
    return new Part(this, List.of(new Output("", output.ofEtas())), linkCost);
  }
}
