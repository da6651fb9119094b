package org.ctmcmc.engine.model;

import java.util.List;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.model.VariablePrior;

/** Every variable that is available at a node is as likely as any other. */
public final class UniformVariablePrior implements VariablePrior {
  @Override
  public double[] logWeights(List<Predictor> predictors) {
    return new double[predictors.size()];
  }
}
