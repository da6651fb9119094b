package org.ctmcmc.engine.term;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.term.Rows;
import org.ctmcmc.api.term.Term;

/** Some rows, each of which gets its group's effect, times any column of which that is a slope. */
final class GroupDesign implements Term.Evaluator {
  private final String group;
  private final Optional<String> sloped;
  private final int known;
  private final double[] covariate;
  private final String sd;

  /** Each row's group. Those that training never saw are numbered after the others. */
  private final int[] groups;

  private final Map<String, Integer> unseen = new LinkedHashMap<>();

  /** Rows whose effects have the sd of this name. Those with no group are all in one new group. */
  GroupDesign(Rows rows, String group, Optional<String> sloped, String sd) {
    this.group = group;
    this.sloped = sloped;
    covariate =
        sloped
            .map(rows::numbers)
            .orElseGet(() -> DoubleStream.generate(() -> 1).limit(rows.size()).toArray());
    this.sd = sd;
    known = rows.levels(group).size();
    groups = rows.codes(group);
    for (int row = 0; row < groups.length; row++) {
      if (groups[row] < 0) {
        groups[row] =
            unseen.computeIfAbsent(
                rows.level(row, group).orElse(""), name -> known + unseen.size());
      }
    }
  }

  /** The effects in a new chain, if these are the training rows. */
  GroupSampler sampler(double priorScale) {
    return new GroupSampler(groups, known, covariate, sd, priorScale);
  }

  @Override
  public double[] values(Term.State state, ToDoubleFunction<String> deviate) {
    return MathArrays.ebeMultiply(effects(state, deviate), covariate);
  }

  @Override
  public List<Map<String, double[]>> products(Term.State state, ToDoubleFunction<String> deviate) {
    Map<String, double[]> factors = new LinkedHashMap<>(Map.of(group, effects(state, deviate)));
    sloped.ifPresent(column -> factors.put(column, covariate.clone()));
    return List.of(factors);
  }

  private double[] effects(Term.State state, ToDoubleFunction<String> deviate) {
    if (state.numbers().length != known) {
      throw new BadInputException(
          "this run is damaged: its store has not kept the groups' effects");
    }
    double[] effects = Arrays.copyOf(state.numbers(), known + unseen.size());
    unseen.forEach((name, at) -> effects[at] = state.parameter(sd) * deviate.applyAsDouble(name));
    double[] values = new double[groups.length];
    Arrays.setAll(values, row -> effects[groups[row]]);
    return values;
  }
}
