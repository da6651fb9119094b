package org.ctmcmc.engine.internal.sampler;

/**
 * An iteration that gives each tree a turn and then updates the parameters. Its draws are equally
 * weighted.
 */
final class Sweep implements Iteration {
  private final Ensemble ensemble;
  private final TreeKernel kernel;
  private final Tallies tallies;
  private final Tally leaves;
  private final Tally parameters;

  Sweep(Ensemble ensemble, TreeKernel kernel, Tallies tallies) {
    this.ensemble = ensemble;
    this.kernel = kernel;
    this.tallies = tallies;
    leaves = tallies.named("leaf values");
    parameters = tallies.named("parameters");
  }

  @Override
  public void run() {
    ensemble.begin();
    tallies.charge(parameters);
    for (Node tree : ensemble.trees()) {
      ensemble.turn.open(tree);
      tallies.charge(leaves);
      kernel.update();
      ensemble.turn.close();
      leaves.record(true);
    }
    ensemble.end();
    parameters.record(true);
    tallies.charge(parameters);
  }

  @Override
  public double logWeight() {
    return 0;
  }

  @Override
  public double[] sums() {
    return ensemble.sums();
  }

  @Override
  public ChainMemory memory() {
    return ChainMemory.of(ensemble, tallies);
  }
}
