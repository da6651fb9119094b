package org.ctmcmc.moves;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.move.Draft;
import org.ctmcmc.api.move.Edit;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.move.Proposal;
import org.ctmcmc.api.move.Proposer;
import org.ctmcmc.api.move.Site;
import org.ctmcmc.api.move.Subtree;
import org.ctmcmc.api.tree.Span;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Changes a rule a little (Pratola 2016): moves a cut a few grid steps, within the range that its
 * ancestors and descendants allow, or sends one level, or the missing values, the other way. Each
 * change is as likely as its undoing.
 */
public final class Perturb implements MoveGenerator {
  private static final int LONGEST_STEP = 8;

  /** With r rows in a bin, the longest step is the square root of this over r. */
  private static final double STEP_SCALE = 100;

  private static final double FLIP_CHANCE = 0.125;

  /** The longest step on each variable; empty before the move has seen data. */
  private final int[] longestSteps;

  /** The move, whose steps {@link #preparedFor} fits to the data. */
  public Perturb() {
    this(new int[0]);
  }

  private Perturb(int[] longestSteps) {
    this.longestSteps = longestSteps;
  }

  @Override
  public MoveGenerator preparedFor(BinnedData data) {
    return new Perturb(
        data.predictors().stream()
            .mapToInt(predictor -> longestStep(predictor.cuts().size(), data.rows()))
            .toArray());
  }

  private static int longestStep(int cuts, int rows) {
    long step = Math.max(2, Math.round(Math.sqrt(STEP_SCALE * cuts / rows)));
    return (int) Math.max(1, Math.min(step, Math.min(LONGEST_STEP, cuts / 2)));
  }

  private int longestStep(int variable) {
    return longestSteps.length == 0 ? LONGEST_STEP : longestSteps[variable];
  }

  @Override
  public boolean keepsSize() {
    return true;
  }

  @Override
  public double rate() {
    return 2;
  }

  @Override
  public List<Proposal> proposals(Site site) {
    SplitRule rule = site.tree().rule();
    Span span = site.region().span(rule.variable());
    List<@Nullable Proposal> all = new ArrayList<>();
    if (rule instanceof SplitRule.Cut cut && span instanceof Span.Interval interval) {
      for (int step = 1; step <= longestStep(cut.variable()); step++) {
        all.add(shift(site, cut, interval, -step));
        all.add(shift(site, cut, interval, step));
      }
      all.add(interval.missing() ? flip(site, cut) : null);
    } else if (rule instanceof SplitRule.Subset subset && span instanceof Span.Levels levels) {
      for (int nth = 0; nth < levels.levels().bitCount(); nth++) {
        all.add(moveLevel(site, subset, levels.levels(), nth));
      }
    }
    return all.stream().filter(Objects::nonNull).toList();
  }

  @Override
  public @Nullable Proposal sample(Site site, RandomGenerator random) {
    SplitRule rule = site.tree().rule();
    Span span = site.region().span(rule.variable());
    if (rule instanceof SplitRule.Cut cut && span instanceof Span.Interval interval) {
      if (interval.missing() && random.nextDouble() < FLIP_CHANCE) {
        return flip(site, cut);
      }
      int longest = longestStep(cut.variable());
      int step = random.nextInt(2 * longest) - longest;
      return shift(site, cut, interval, step < 0 ? step : step + 1);
    }
    return rule instanceof SplitRule.Subset subset && span instanceof Span.Levels levels
        ? moveLevel(site, subset, levels.levels(), random.nextInt(levels.levels().bitCount()))
        : null;
  }

  @Override
  public Proposer proposer() {
    return this::propose;
  }

  private void propose(Draft draft, RandomGenerator random) {
    Subtree node = draft.tree();
    int variable = node.variable();
    if (node.cut() < 0) {
      int levels = draft.levels(variable);
      if (levels > 0) {
        draft.moveLevel(random.nextInt(levels), 0);
      }
    } else if (draft.reachesMissing(variable) && random.nextDouble() < FLIP_CHANCE) {
      draft.replace(
          draft.split(variable, node.cut(), !node.missingLeft(), node.left(), node.right()), 0);
    } else {
      draft.stepCut(1 + random.nextInt(longestStep(variable)));
    }
  }

  private @Nullable Proposal shift(Site site, SplitRule.Cut rule, Span.Interval span, int step) {
    int cut = rule.cut() + step;
    Tree squeezed = step < 0 ? site.tree().left() : site.tree().right();
    if (cut < span.low() || cut >= span.high() || passes(squeezed, rule.variable(), cut, step)) {
      return null;
    }
    double chance = (span.missing() ? 1 - FLIP_CHANCE : 1) / (2 * longestStep(rule.variable()));
    return Proposal.of(new Edit.MoveCut(cut), chance, chance);
  }

  /**
   * Whether a cut that has stepped into a subtree's range has reached or passed one of its cuts.
   */
  private static boolean passes(Tree tree, int variable, int cut, int step) {
    return !tree.isLeaf()
        && ((tree.rule() instanceof SplitRule.Cut other
                && other.variable() == variable
                && (cut - other.cut()) * step >= 0)
            || passes(tree.left(), variable, cut, step)
            || passes(tree.right(), variable, cut, step));
  }

  private static @Nullable Proposal flip(Site site, SplitRule.Cut rule) {
    return replaceRule(
        site, new SplitRule.Cut(rule.variable(), rule.cut(), !rule.missingLeft()), FLIP_CHANCE);
  }

  private static @Nullable Proposal moveLevel(
      Site site, SplitRule.Subset rule, BigInteger levels, int nth) {
    int level = -1;
    for (int seen = 0; seen <= nth; ) {
      seen += levels.testBit(++level) ? 1 : 0;
    }
    return replaceRule(
        site,
        new SplitRule.Subset(rule.variable(), rule.levels().flipBit(level)),
        1.0 / levels.bitCount());
  }

  private static @Nullable Proposal replaceRule(Site site, SplitRule rule, double chance) {
    Tree result = Tree.split(rule, site.tree().left(), site.tree().right());
    return site.region().allows(result)
        ? Proposal.of(new Edit.Replace(result), chance, chance)
        : null;
  }
}
