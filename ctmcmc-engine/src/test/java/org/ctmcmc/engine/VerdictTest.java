package org.ctmcmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ctmcmc.engine.ScriptedRun.ON_A;
import static org.ctmcmc.engine.ScriptedRun.ON_B;

import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.ctmcmc.api.run.MoveCount;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.ScriptedRun.State;
import org.ctmcmc.engine.diagnostics.Check;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.diagnostics.Verdict;
import org.junit.jupiter.api.Test;

class VerdictTest {
  private final Random random = new Random(1);

  /** Independent draws, but for what each chain does to the tree and to f. */
  private Posterior run(int draws, IntFunction<Tree> tree, IntToDoubleFunction shift) {
    return ScriptedRun.of(
        "gaussian",
        4,
        draws,
        (chain, draw) ->
            new State(
                1,
                1 + random.nextDouble(),
                tree.apply(chain),
                shift.applyAsDouble(chain) + random.nextGaussian(),
                random.nextGaussian()));
  }

  private static Object[] missed(Verdict verdict) {
    return verdict.checks().stream()
        .filter(check -> !verdict.target().isMetBy(check))
        .map(Check::quantity)
        .toArray();
  }

  @Test
  void aQuantityThatNeverChangesIsNoFailure() {
    Verdict verdict = run(200, chain -> ON_A, chain -> 0).verdict();
    assertThat(verdict.checks()).extracting(Check::quantity).containsExactly("f", "sigma");
    assertThat(verdict.converged()).isTrue();
    assertThat(verdict.moreDraws()).isZero();
  }

  @Test
  void fCanFailWhileSigmaPasses() {
    Verdict verdict = run(200, chain -> ON_A, chain -> chain).verdict();
    assertThat(missed(verdict)).containsExactly("f");
    assertThat(verdict.toString()).startsWith("Not converged: the chains disagree.");
  }

  @Test
  void chainsThatFitAlikeOnDifferentVariablesDisagree() {
    for (int onA = 1; onA <= 2; onA++) {
      int chainsOnA = onA;
      Verdict verdict = run(200, chain -> chain < chainsOnA ? ON_A : ON_B, chain -> 0).verdict();
      assertThat(missed(verdict)).containsExactly("splits[a]", "splits[b]");
      assertThat(verdict.toString()).contains("disagree", "infinite");
    }
  }

  @Test
  void aHigherTargetAsksForDrawsInProportion() {
    Verdict verdict = run(500, chain -> ON_A, chain -> 0).verdict(new Target(4000, 1.05));
    assertThat(verdict.toString()).contains("too few effective draws");
    assertThat(verdict.moreDraws()).isBetween(500, 1500);
  }

  @Test
  void aLongRunIsThinnedOnlyAsFarAsTheTargetAllows() {
    Posterior fit = run(10_000, chain -> ON_A, chain -> 0);
    assertThat(fit.verdict().checks()).allMatch(check -> check.ess() < 20_000);
    assertThat(fit.verdict(new Target(30_000, 1.01)).converged()).isTrue();
    assertThat(fit.convergence().get("sigma").essBulk()).isGreaterThan(30_000);
  }

  @Test
  void aVeryShortRunCannotBeJudged() {
    Posterior fit = run(3, chain -> ON_A, chain -> 0);
    assertThat(fit.verdict(new Target(1, 100)).converged()).isFalse();
    assertThat(fit.verdict().moreDraws()).isPositive();
    assertThat(fit.convergence()).containsOnlyKeys("sigma", "leaves", "splits[a]", "splits[b]");
    assertThat(fit.moves()).containsExactly(new MoveCount("birth", 40, 12, 4));
  }
}
