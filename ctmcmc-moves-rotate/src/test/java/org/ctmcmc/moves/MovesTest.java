package org.ctmcmc.moves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ctmcmc.api.tree.Tree.LEAF;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.move.Proposal;
import org.ctmcmc.api.move.Site;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.junit.jupiter.api.Test;

/**
 * What each move reaches. Their detailed balance is tested with the exactness kit, in
 * ctmcmc-examples.
 */
class MovesTest {
  private static final List<Predictor> PREDICTORS =
      Stream.of("a", "b", "c")
          .map(
              name ->
                  new Predictor(
                      name,
                      ColumnType.NUMERIC,
                      IntStream.range(1, 10).mapToObj(cut -> cut / 10.0).toList(),
                      List.of(),
                      false))
          .toList();

  private static Tree split(int variable, int cut, Tree left, Tree right) {
    return Tree.split(new SplitRule.Cut(variable, cut), left, right);
  }

  private static Tree stump(int variable, int cut) {
    return split(variable, cut, LEAF, LEAF);
  }

  private static List<Tree> results(MoveGenerator move, Tree tree) {
    return move.proposals(new Site(tree, Region.of(PREDICTORS), 0)).stream()
        .map(proposal -> proposal.edit().applyTo(tree))
        .toList();
  }

  @Test
  void rotationOnOneVariableIsThatOfASearchTree() {
    assertThat(results(new Rotate(), split(0, 6, stump(0, 2), stump(1, 4))))
        .contains(split(0, 2, LEAF, split(0, 6, LEAF, stump(1, 4))));
  }

  @Test
  void rotationCutsTheOtherSubtreeAndMayMergeEitherSide() {
    assertThat(results(new Rotate(), split(1, 4, stump(0, 4), LEAF)))
        .containsExactlyInAnyOrder(
            split(0, 4, stump(1, 4), stump(1, 4)),
            split(0, 4, stump(1, 4), LEAF),
            split(0, 4, LEAF, stump(1, 4)));
  }

  @Test
  void rotationMergesSubtreesThatShareARule() {
    Tree tree = split(1, 4, split(0, 4, stump(2, 3), LEAF), stump(2, 3));

    assertThat(results(new Rotate(), tree))
        .contains(split(0, 4, stump(2, 3), split(1, 4, LEAF, stump(2, 3))));
  }

  @Test
  void perturbStopsAtItsDescendantsCuts() {
    assertThat(results(new Perturb(), split(0, 4, stump(0, 2), split(1, 0, stump(0, 7), LEAF))))
        .extracting(tree -> ((SplitRule.Cut) tree.rule()).cut())
        .containsExactlyInAnyOrder(3, 5, 6);
  }

  @Test
  void changeOfVariableFavoursTheMirroredSplit() {
    double[] a = new Random(1).doubles(300).toArray();
    Table table =
        Table.of(
            Column.numeric("a", a),
            Column.numeric("b", new Random(2).doubles(300).toArray()),
            Column.numeric("c", Arrays.stream(a).map(x -> 1 - x).toArray()));
    Tree tree = split(0, 2, stump(1, 4), LEAF);

    Proposal likeliest =
        Collections.max(
            new ChangeOfVariable()
                .preparedFor(BinnedData.of(PREDICTORS, table))
                .proposals(new Site(tree, Region.of(PREDICTORS), 0)),
            Comparator.comparingDouble(Proposal::logForward));

    assertThat(likeliest.edit().applyTo(tree)).isEqualTo(split(2, 6, LEAF, stump(1, 4)));
    assertThat(Math.exp(likeliest.logForward())).isGreaterThan(0.5);
  }
}
