package org.ctmcmc.examples.extend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.ctmcmc.api.move.Edit;
import org.ctmcmc.api.move.InformedMove;
import org.ctmcmc.api.move.NodeData;
import org.ctmcmc.api.move.Proposal;
import org.ctmcmc.api.move.Site;
import org.ctmcmc.api.tree.SplitRule;
import org.jspecify.annotations.Nullable;

/**
 * A locally informed birth (Zanella 2020), and the death that undoes it. A leaf picks a variable
 * uniformly, and then one of its rules in proportion to t / (1 + t), where t is the posterior odds
 * of that birth.
 */
public final class InformedBirth implements InformedMove {
  /** The subsets of many levels are too many to score. */
  private static final double MOST_LOG_RULES = Math.log(1000);

  @Override
  public boolean actsOnLeaves() {
    return true;
  }

  @Override
  public double rate() {
    return 0.1;
  }

  @Override
  public List<Proposal> proposals(Site site, NodeData data) {
    if (!site.tree().isLeaf()) {
      return Stream.ofNullable(death(site, data)).toList();
    }
    List<Proposal> all = new ArrayList<>();
    for (int variable = 0; variable < site.region().variables(); variable++) {
      double[] chances = chances(site, data, variable);
      for (int rule = 0; rule < chances.length; rule++) {
        if (chances[rule] > 0) {
          all.add(birth(site, variable, rule, chances));
        }
      }
    }
    return all;
  }

  /** Scores one variable, where the list scores all. */
  @Override
  public @Nullable Proposal sample(Site site, NodeData data, RandomGenerator random) {
    if (!site.tree().isLeaf()) {
      return death(site, data);
    }
    int variable = random.nextInt(site.region().variables());
    double[] chances = chances(site, data, variable);
    double rest = random.nextDouble() / site.region().variables();
    for (int rule = 0; rule < chances.length; rule++) {
      if ((rest -= chances[rule]) < 0) {
        return birth(site, variable, rule, chances);
      }
    }
    return null;
  }

  private static Proposal birth(Site site, int variable, int rule, double[] chances) {
    return Proposal.of(
        new Edit.Grow(site.region().span(variable).rules().get(rule)), chances[rule], 1);
  }

  /** The scores are the same with the rule as without, so they also give the way back. */
  private static @Nullable Proposal death(Site site, NodeData data) {
    if (site.tree().leaves() != 2) {
      return null;
    }
    SplitRule rule = site.tree().rule();
    double[] chances = chances(site, data, rule.variable());
    double back =
        chances.length == 0
            ? 0
            : chances[site.region().span(rule.variable()).rules().indexOf(rule)];
    return back > 0 ? Proposal.of(new Edit.Prune(), 1, back) : null;
  }

  /** The probability that a leaf here proposes each of a variable's rules. */
  private static double[] chances(Site site, NodeData data, int variable) {
    if (site.region().span(variable).logRuleCount() > MOST_LOG_RULES) {
      return new double[0];
    }
    double[] weights = data.birthScores(variable);
    Arrays.setAll(weights, rule -> 1 / (1 + Math.exp(-weights[rule])));
    double total = Arrays.stream(weights).sum() * site.region().variables();
    Arrays.setAll(weights, rule -> total > 0 ? weights[rule] / total : 0);
    return weights;
  }
}
