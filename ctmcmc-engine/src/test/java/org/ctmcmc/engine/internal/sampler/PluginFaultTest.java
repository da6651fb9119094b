package org.ctmcmc.engine.internal.sampler;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ctmcmc.api.model.Differentiable;
import org.ctmcmc.api.model.LeafConstraint;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.RulePrior;
import org.ctmcmc.api.move.Draft;
import org.ctmcmc.api.move.Edit;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.move.PairMove;
import org.ctmcmc.api.move.PairProposal;
import org.ctmcmc.api.move.Proposal;
import org.ctmcmc.api.move.Proposer;
import org.ctmcmc.api.move.Site;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.model.SparseVariablePrior;
import org.ctmcmc.engine.model.internal.InteractionLimit;
import org.ctmcmc.engine.model.internal.Monotone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PluginFaultTest {
  private final SmallModel model = new SmallModel(50);

  private void assertStops(String... words) {
    assertThatThrownBy(() -> SmallModel.run(model.chain(), 200))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContainingAll(words);
  }

  static Stream<Edit> impossibleEdits() {
    return Stream.of(
        new Edit.MoveCut(99),
        new Edit.MoveCut(-1),
        new Edit.Grow(new SplitRule.Cut(0, 1)),
        new Edit.Prune(),
        new Edit.Replace(Tree.split(new SplitRule.Cut(7, 0), Tree.LEAF, Tree.LEAF)),
        new Edit.Replace(Tree.split(new SplitRule.Cut(2, 0), Tree.LEAF, Tree.LEAF)));
  }

  @ParameterizedTest
  @MethodSource("impossibleEdits")
  void anImpossibleEdit(Edit edit) {
    model.moves = Map.of("wild", site -> List.of(Proposal.of(edit, 1, 1)));
    assertStops("'wild'", "proposals()", "impossible edit");
  }

  @Test
  void aProposalRatioOfNaN() {
    model.moves =
        Map.of(
            "vague", site -> List.of(new Proposal(new Edit.Replace(site.tree()), 0, Double.NaN)));
    assertStops("'vague'", "NaN");
  }

  static Stream<Arguments> faultyProposers() {
    return Stream.of(
        faulty("log ratio NaN", draft -> draft.replace(draft.tree(), Double.NaN)),
        faulty("variable 3", draft -> draft.canSplit(3)),
        faulty("rule of a leaf", draft -> draft.split(draft.leaf(), draft.leaf(), draft.leaf())),
        faulty("no such level", draft -> draft.moveLevel(3, 0)),
        faulty(
            "keeps the size",
            draft -> {
              if (!draft.tree().left().isLeaf()) {
                draft.replace(draft.split(draft.tree(), draft.leaf(), draft.leaf()), 0);
              }
            }),
        faulty("which has none", draft -> draft.moveCut(draft.tree().cut(), 0)),
        faulty("which has none", draft -> draft.stepCut(1)),
        faulty(
            "by 0 steps",
            draft -> {
              if (!draft.tree().isLeaf() && draft.tree().cut() >= 0) {
                draft.stepCut(0);
              }
            }),
        faulty("does not act on leaves", draft -> draft.replace(draft.leaf(), 0)),
        faulty(
            "two proposals",
            draft -> IntStream.range(0, 2).forEach(twice -> draft.replace(draft.tree(), 0))));
  }

  private static Arguments faulty(String words, Consumer<Draft> proposer) {
    return Arguments.of(words, proposer);
  }

  @ParameterizedTest
  @MethodSource("faultyProposers")
  void aProposerThatMisusesItsDraft(String words, Consumer<Draft> proposer) {
    model.moves =
        Map.of(
            "hasty",
            new MoveGenerator() {
              @Override
              public List<Proposal> proposals(Site site) {
                return List.of();
              }

              @Override
              public boolean keepsSize() {
                return true;
              }

              @Override
              public Proposer proposer() {
                return (draft, random) -> proposer.accept(draft);
              }
            });
    model.with(Settings.TREES, 5);
    assertStops("'hasty'", "proposer()", words);
  }

  @Test
  void aLogDensityOfNaN() {
    model.likelihood = (data, row, eta) -> Double.NaN;
    assertStops("likelihood", "PluginFaultTest", "logDensity()", "NaN");
  }

  @Test
  void tooFewVariableWeights() {
    model.variablePrior = predictors -> new double[2];
    assertStops("variable prior", "PluginFaultTest", "logWeights()", "2 weights for 3");
  }

  @Test
  void aSplitProbabilityAboveOne() {
    model.treePrior = depth -> 1.5;
    assertStops("tree prior", "PluginFaultTest", "splitProbability()", "1.5");
  }

  @Test
  void aListedProbabilityOfNaNOrNoList() {
    model.moves =
        Map.of(
            "vague", site -> List.of(new Proposal(new Edit.Replace(site.tree()), Double.NaN, 0)));
    assertStops("'vague'", "proposals()", "NaN");
    model.moves = Map.of("mute", site -> null);
    assertStops("PluginFaultTest", "proposals()", "null");
  }

  @Test
  void aPairOfTreesThatDoesNotFit() {
    Tree wild = Tree.split(new SplitRule.Cut(0, 99), Tree.LEAF, Tree.LEAF);
    model.with(Settings.TREES, 2);
    model.moves =
        Map.of(
            "both",
            (PairMove) (first, second) -> List.of(new PairProposal(first.tree(), wild, 0, 0)));
    assertStops("'both'", "proposals()", "not available");
    model.moves =
        Map.of(
            "both",
            (PairMove)
                (first, second) ->
                    List.of(new PairProposal(first.tree(), second.tree(), 0, Double.NaN)));
    assertStops("'both'", "proposals()", "NaN");
  }

  private record Rules(double weight, int cuts, boolean goesOn) implements RulePrior {
    @Override
    public double variableWeight(int variable) {
      return weight;
    }

    @Override
    public double[] cutWeights(int variable) {
      return new double[variable == 0 ? cuts : 0];
    }

    @Override
    public RulePrior below(SplitRule rule, boolean left) {
      return goesOn ? this : null;
    }
  }

  static Stream<Arguments> faultyRulePriors() {
    return Stream.of(
        Arguments.of(new Rules(-1, 0, true), "variableWeight() gave -1.0"),
        Arguments.of(new Rules(1, 2, true), "cutWeights() gave 2 weights for 'x', which has 9"),
        Arguments.of(new Rules(1, 9, true), "cutWeights() gave 0.0"),
        Arguments.of(new Rules(1, 0, false), "below() returned null"));
  }

  @ParameterizedTest
  @MethodSource("faultyRulePriors")
  void aRulePriorIsNamedEvenWithinALimitOfOurs(RulePrior prior, String words) {
    model.rulePrior = InteractionLimit.of(2, List.of(), model.data.predictors(), prior);
    assertStops("rule prior", "PluginFaultTest$Rules", words);
  }

  @Test
  void unequalRuleWeightsBesideAVariablePriorThatLearns() {
    model.rulePrior = new Rules(2, 0, true);
    model.variablePrior = new SparseVariablePrior().preparedFor(model.data.predictors());
    assertStops("variableWeight()", "0 or 1");
  }

  @Test
  void aLimitOfNaN() {
    model.constraint = new Monotone("x:up", model.data.predictors(), (leaf, other) -> Double.NaN);
    assertStops("leaf constraint", "PluginFaultTest", "mostExcess()", "NaN");
  }

  @Test
  void limitsThatLeaveNoRoom() {
    model.constraint = (leaf, other) -> 0;
    assertStops("leaf constraint", "mostExcess()", "no room");
    model.constraint =
        new LeafConstraint() {
          @Override
          public double mostExcess(Region leaf, Region other) {
            return 1;
          }

          @Override
          public double lowest(Region leaf) {
            return Double.POSITIVE_INFINITY;
          }
        };
    assertStops("leaf constraint", "lowest()", "not below");
  }

  private record Faulty(String method) implements Differentiable {
    @Override
    public double logDensity(Observations data, int row, double eta) {
      return -eta * eta;
    }

    @Override
    public void derivatives(Observations data, double[] eta, double[] slope, double[] curvature) {
      Arrays.fill(slope, method.equals("derivatives()") ? Double.NaN : 0);
    }

    @Override
    public Likelihood refresh(Observations data, double[] eta, RandomGenerator random) {
      return method.equals("refresh()") ? null : this;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"derivatives()", "refresh()"})
  void aMethodOfALikelihood(String method) {
    model.likelihood = new Faulty(method);
    assertStops("likelihood", "PluginFaultTest$Faulty", method);
  }
}
