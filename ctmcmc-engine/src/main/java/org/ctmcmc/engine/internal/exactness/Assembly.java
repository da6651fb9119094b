package org.ctmcmc.engine.internal.exactness;

import static org.ctmcmc.engine.internal.exactness.SmallProblem.ordered;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.TreePrior;
import org.ctmcmc.api.model.VariablePrior;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.length.Schedule;
import org.ctmcmc.engine.internal.rows.Hardware;
import org.ctmcmc.engine.internal.rows.Workers;
import org.ctmcmc.engine.internal.sampler.chain.MarkovChain;
import org.ctmcmc.engine.internal.sampler.model.ForestModel;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.sampler.model.Problem;
import org.ctmcmc.engine.model.Gaussian;
import org.ctmcmc.engine.model.NormalLeafPrior;
import org.ctmcmc.engine.model.PowerTreePrior;
import org.ctmcmc.engine.model.UniformVariablePrior;

/** The parts of a small model: standard ones, among which the part on trial takes its place. */
final class Assembly {
  static final int TREES = 2;
  static final double LEAF_SD = 0.5;

  SmallProblem problem = SmallProblem.of("two variables", 1, 6, ordered("x", 2), ordered("y", 1));
  Likelihood likelihood = new Gaussian();
  TreePrior treePrior = new PowerTreePrior(0.85, 0.5);
  VariablePrior variablePrior = new UniformVariablePrior();
  LeafPrior leafPrior = new NormalLeafPrior(LEAF_SD);
  Map<String, MoveGenerator> moves = Map.of();

  /** The default sampler on these parts, with no warm-up, so that it never changes its tuning. */
  MarkovChain chain(Observations data, double[] offset, long seed) {
    Settings settings =
        Settings.defaults()
            .with(Settings.SEED, seed)
            .with(Settings.CENTRE, 0.0)
            .with(Settings.TREES, TREES)
            .with(Settings.WARMUP, 0);
    Settings filled = Schedule.withDefaults(model(settings, data, offset), Optional.empty());
    return new MarkovChain(
        Problem.of(model(filled, data, offset), Hardware.DEFAULT), 0, Workers.serial());
  }

  private Model model(Settings settings, Observations data, double[] offset) {
    return new Model(
        settings,
        problem.data(),
        data,
        offset,
        likelihood,
        List.of(new ForestModel(TREES, treePrior, variablePrior, leafPrior, moves)));
  }
}
