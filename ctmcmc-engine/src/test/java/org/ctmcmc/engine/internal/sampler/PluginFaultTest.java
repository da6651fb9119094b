package org.ctmcmc.engine.internal.sampler;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ctmcmc.api.move.Draft;
import org.ctmcmc.api.move.Edit;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.move.Proposal;
import org.ctmcmc.api.move.Proposer;
import org.ctmcmc.api.move.Site;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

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
    assertStops("'wild'", "impossible edit");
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
    assertStops("'hasty'", words);
  }

  @Test
  void aLogDensityOfNaN() {
    model.likelihood = (data, row, eta) -> Double.NaN;
    assertStops("likelihood", "PluginFaultTest", "NaN");
  }

  @Test
  void tooFewVariableWeights() {
    model.variablePrior = predictors -> new double[2];
    assertStops("variable prior", "PluginFaultTest", "2 weights for 3");
  }

  @Test
  void aSplitProbabilityAboveOne() {
    model.treePrior = depth -> 1.5;
    assertStops("tree prior", "PluginFaultTest", "1.5");
  }
}
