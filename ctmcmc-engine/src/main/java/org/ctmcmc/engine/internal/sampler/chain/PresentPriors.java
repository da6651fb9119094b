package org.ctmcmc.engine.internal.sampler.chain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.LearnedTreePrior;
import org.ctmcmc.api.model.Slice;
import org.ctmcmc.api.model.VariablePrior;
import org.ctmcmc.api.move.Site;
import org.ctmcmc.api.term.WorkingProblem;
import org.ctmcmc.engine.internal.sampler.model.Contract;
import org.ctmcmc.engine.internal.sampler.model.ForestModel;
import org.ctmcmc.engine.internal.sampler.model.ParameterNames;
import org.ctmcmc.engine.internal.sampler.prior.StructurePrior;
import org.ctmcmc.engine.internal.sampler.tree.Node;
import org.ctmcmc.engine.internal.spec.ForestSpec;

/** The priors of one forest in a running chain, at the present values of their parameters. */
final class PresentPriors {
  private final String prefix;
  private final ForestModel model;
  private final StructurePrior structure;
  private LeafPrior leaves;
  private VariablePrior variables;
  private Optional<LearnedTreePrior> shapes;

  /** At their starting values. Each change is passed on to the prior on the trees' structure. */
  PresentPriors(ForestModel model, StructurePrior structure) {
    this.model = model;
    this.structure = structure;
    prefix = ForestSpec.prefix(model.name());
    leaves = model.priors().leaves();
    variables = model.priors().variables();
    shapes = model.priors().learnedTrees();
  }

  LeafPrior leaves() {
    return leaves;
  }

  /** The parameters, under the names that they have in a draw. */
  Map<String, Double> parameters() {
    Map<String, Double> own = new LinkedHashMap<>();
    ParameterNames.add("leaf prior", leaves, prefix, own);
    shapes.ifPresent(prior -> ParameterNames.add("tree prior", prior, prefix, own));
    ParameterNames.add("variable prior", variables, prefix, own);
    return own;
  }

  /** Checks other values of the parameters, and gives the action that takes them. */
  Runnable change(Map<String, Double> values) {
    Map<String, Double> own = ParameterNames.seenBy(model, values);
    LeafPrior ofLeaves = Contract.rebuilt(leaves, own, "leaf prior");
    VariablePrior ofVariables = Contract.rebuilt(variables, own, "variable prior");
    Optional<LearnedTreePrior> ofShapes =
        shapes.map(prior -> Contract.rebuilt(prior, own, "tree prior"));
    return () -> {
      use(ofVariables);
      ofShapes.ifPresent(this::use);
      leaves = ofLeaves;
    };
  }

  private void use(VariablePrior prior) {
    structure.use(prior);
    variables = prior;
  }

  private void use(LearnedTreePrior prior) {
    structure.shapes.use(prior);
    shapes = Optional.of(prior);
  }

  /** Updates the leaves' prior, given all their values. */
  void refreshLeaves(Supplier<double[]> values, RandomGenerator random) {
    if (!leaves.parameters().isEmpty()) {
      leaves = Contract.refreshed(leaves, leaves.refresh(values.get(), random), "leaf prior");
    }
  }

  /**
   * Updates the scale of the leaves' prior given their ratios to it (Yu and Meng 2011), if it has
   * one, and scales the trees with it. Latent variables play no part, since they would hold the
   * scale still.
   *
   * @param sums the trees' sum at each row
   * @return the factor by which the leaf values and those sums were multiplied
   */
  double rescale(TreeList trees, double[] sums, WorkingProblem given) {
    if (leaves.rescaled(1).isEmpty()) {
      return 1;
    }
    double[] multiplier = model.multiplier();
    DoubleUnaryOperator logPosterior =
        log -> {
          double factor = Math.exp(log);
          double sum = log + leaves.rescaled(factor).orElseThrow().declaredLogPrior().orElseThrow();
          for (int row = 0; row < sums.length; row++) {
            sum +=
                given.logDensity(
                    row, factor * sums[row] * (multiplier == null ? 1 : multiplier[row]));
          }
          return sum;
        };
    double factor = Math.exp(Slice.step(logPosterior, 0, 1, given.random()));
    leaves = leaves.rescaled(factor).orElseThrow();
    trees.forEachNode(node -> node.value *= factor);
    MathArrays.scaleInPlace(factor, sums);
    return factor;
  }

  /** Whether the prior on variables or on shapes has parameters. */
  boolean learnsRules() {
    return shapes.isPresent() || !variables.parameters().isEmpty();
  }

  /**
   * Updates those.
   *
   * @param refused the leaves that picked a rule and did not keep it, as if they had
   */
  void refreshRules(TreeList trees, List<Site> refused, RandomGenerator random) {
    if (!variables.parameters().isEmpty()) {
      List<Site> splits = new ArrayList<>(refused);
      trees.forEachNode(
          node -> {
            if (!node.isLeaf()) {
              splits.add(structure.siteOfChoice(node));
            }
          });
      use(Contract.refreshed(variables, variables.refresh(splits, random), "variable prior"));
    }
    if (shapes.isPresent()) {
      int[] splits = new int[Stream.of(trees.roots).mapToInt(Node::leafCount).max().orElseThrow()];
      int[] stops = new int[splits.length];
      trees.forEachNode(
          node -> {
            if (!node.isLeaf()) {
              splits[node.depth()]++;
            } else if (structure.selectNode(node) > 0) {
              stops[node.depth()]++;
            }
          });
      for (Site leaf : refused) {
        splits[leaf.depth()]++;
        stops[leaf.depth()]--;
      }
      use(
          Contract.refreshed(
              shapes.get(), shapes.get().refresh(splits, stops, random), "tree prior"));
    }
  }
}
