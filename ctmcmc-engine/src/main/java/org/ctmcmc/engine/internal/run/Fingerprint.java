package org.ctmcmc.engine.internal.run;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.NoisePrior;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.move.Proposal;
import org.ctmcmc.api.move.Site;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.internal.sampler.model.Model;

/**
 * A part's answers to a few fixed questions, by which a run knows it again. Parts that answer
 * differently differ; parts that answer alike may still differ elsewhere. Saved runs hold these
 * numbers, so the questions must never change.
 */
public final class Fingerprint {
  /** Matches every other. */
  public static final Fingerprint NONE = new Fingerprint(new double[0]);

  /** Far above what the rounding of another JVM can change. */
  private static final double TOLERANCE = 1e-6;

  private static final int DEPTHS = 8;
  private static final int PROPOSALS = 16;

  private final double[] answers;

  private Fingerprint(double[] answers) {
    this.answers = answers;
  }

  /** Reads what {@link #toString} wrote. */
  public static Fingerprint parse(String text) {
    return text.isEmpty()
        ? NONE
        : new Fingerprint(
            Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray());
  }

  /** The log likelihood of the data at the prior mean of f. */
  public static Fingerprint ofLikelihood(Model model) {
    double centre = model.settings().get(Settings.CENTRE);
    double[] eta = Arrays.stream(model.offset()).map(offset -> centre + offset).toArray();
    return ask(() -> DoubleStream.of(model.likelihood().logDensity(model.observations(), eta)));
  }

  /** The chance of a split at the first depths, down to one that no node reaches. */
  public static Fingerprint ofTreePrior(Model model) {
    return ask(
        () ->
            IntStream.range(0, DEPTHS)
                .mapToDouble(model.forests().get(0).treePrior()::splitProbability)
                .takeWhile(chance -> chance > 0));
  }

  /** Two sums of the weights, one of which heeds their order, and one of the parameters. */
  public static Fingerprint ofVariablePrior(Model model) {
    return ask(
        () -> {
          double[] logs =
              model.forests().get(0).variablePrior().logWeights(model.data().predictors());
          return DoubleStream.of(
              IntStream.range(0, logs.length)
                  .mapToDouble(v -> Math.sqrt(v) * (1 + Math.abs(logs[v] - logs[0])))
                  .sum(),
              IntStream.range(0, logs.length)
                  .mapToDouble(variable -> Math.exp(logs[variable] - logs[0]))
                  .sum(),
              model.forests().get(0).variablePrior().parameters().values().stream()
                  .mapToDouble(Math::abs)
                  .sum());
        });
  }

  /** The width, and the density at a few multiples of it. */
  public static Fingerprint ofLeafPrior(Model model) {
    LeafPrior prior = model.forests().get(0).leafPrior();
    return ask(
        () ->
            DoubleStream.concat(
                DoubleStream.of(prior.sd()),
                DoubleStream.of(-2, 0.5, 3).map(z -> Math.exp(prior.logDensity(z * prior.sd())))));
  }

  /** The start, and one update. */
  public static Fingerprint of(NoisePrior prior) {
    return ask(
        () -> {
          double sigma = prior.initial();
          return DoubleStream.of(sigma, prior.draw(sigma, 5, 7 * sigma * sigma, new FixedRandom()));
        });
  }

  /** The rate, and the probabilities of some proposals at a small tree. */
  public static Fingerprint of(MoveGenerator move, List<Predictor> predictors) {
    return ask(
        () -> {
          Region root = Region.of(predictors);
          Tree tree = smallTree(predictors);
          Random random = new FixedRandom();
          double proposed = 0;
          double chances = 0;
          for (int i = 0; i < PROPOSALS && (!tree.isLeaf() || move.actsOnLeaves()); i++) {
            Proposal proposal = move.sample(new Site(tree, root, 0), random);
            if (proposal != null) {
              proposed++;
              chances += Math.exp(proposal.logForward()) + 2 * Math.exp(proposal.logReverse());
            }
          }
          return DoubleStream.of(move.rate(), move.actsOnLeaves() ? 1 : 0, proposed, chances);
        });
  }

  /** The middle cut of the first variable that has cuts, above that of the second. */
  private static Tree smallTree(List<Predictor> predictors) {
    int[] ordered =
        IntStream.range(0, predictors.size())
            .filter(variable -> !predictors.get(variable).cuts().isEmpty())
            .limit(2)
            .toArray();
    Tree tree = Tree.LEAF;
    for (int i = ordered.length - 1; i >= 0; i--) {
      int middle = predictors.get(ordered[i]).cuts().size() / 2;
      tree = Tree.split(new SplitRule.Cut(ordered[i], middle), tree, Tree.LEAF);
    }
    return tree;
  }

  /**
   * A part that cannot answer, or that answers differently each time, has no fingerprint. The
   * sampler might never have asked it this, so it is no reason to refuse a fit.
   */
  private static Fingerprint ask(Supplier<DoubleStream> questions) {
    try {
      double[] answers = questions.get().toArray();
      return Arrays.equals(answers, questions.get().toArray()) ? new Fingerprint(answers) : NONE;
    } catch (RuntimeException e) {
      return NONE;
    }
  }

  /** Whether the two may be of the same part. */
  public boolean matches(Fingerprint other) {
    return answers.length == 0
        || other.answers.length == 0
        || (answers.length == other.answers.length
            && IntStream.range(0, answers.length)
                .allMatch(i -> isClose(answers[i], other.answers[i])));
  }

  private static boolean isClose(double a, double b) {
    return Double.compare(a, b) == 0
        || Math.abs(a - b) <= TOLERANCE * Math.min(Math.abs(a), Math.abs(b));
  }

  /** The answers, separated by commas. */
  @Override
  public String toString() {
    return Arrays.stream(answers).mapToObj(String::valueOf).collect(joining(","));
  }

  /** The same numbers in every JVM: it avoids the algorithms that Java leaves unspecified. */
  private static final class FixedRandom extends Random {
    private static final long serialVersionUID = 1;

    FixedRandom() {
      super(1);
    }

    @Override
    public double nextExponential() {
      return -StrictMath.log1p(-nextDouble());
    }

    @Override
    public double nextGaussian(double mean, double sd) {
      return mean + sd * nextGaussian();
    }
  }
}
