package org.ctmcmc.engine.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.Span;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.internal.sampler.tree.Node;
import org.ctmcmc.engine.internal.sampler.tree.NodePool;
import org.ctmcmc.engine.internal.sampler.tree.Reach;
import org.ctmcmc.engine.internal.sampler.tree.Rule;

/** Holds the mutable trees' view of a region to the immutable one that moves get. */
class ReachTest {
  private static final List<Predictor> PREDICTORS =
      List.of(
          ordered(3, false),
          ordered(2, true),
          levels(3, true),
          levels(64, false),
          levels(130, false));
  private static final Region ROOT = Region.of(PREDICTORS);

  private final NodePool nodes = new NodePool(PREDICTORS);
  private final Reach reach = new Reach(PREDICTORS);

  private static Predictor ordered(int cuts, boolean missing) {
    List<Double> grid = IntStream.range(0, cuts).asDoubleStream().boxed().toList();
    return new Predictor("x" + cuts, ColumnType.NUMERIC, grid, List.of(), missing);
  }

  private static Predictor levels(int count, boolean missing) {
    List<String> names = IntStream.range(0, count).mapToObj(String::valueOf).toList();
    return new Predictor("g" + count, ColumnType.CATEGORICAL, List.of(), names, missing);
  }

  private static Tree grow(Region region, int depth, Random random) {
    Span span = region.span(random.nextInt(region.variables()));
    if (depth == 0 || !span.canSplit()) {
      return Tree.LEAF;
    }
    SplitRule rule = span.randomRule(random);
    return Tree.split(
        rule,
        grow(region.left(rule), depth - 1, random),
        grow(region.right(rule), depth - 1, random));
  }

  @Property(seed = "1", tries = 40)
  void agreesWithTheSpanAtEveryNode(@ForAll long seed) {
    Random random = new Random(seed);
    Tree tree = grow(ROOT, 5, random);
    Node root = nodes.root(tree);
    assertThat(nodes.candidate(root, root).tree()).isEqualTo(tree);
    root.forEach(
        node -> IntStream.range(0, ROOT.variables()).forEach(v -> assertAgrees(node, v, random)));
  }

  private void assertAgrees(Node node, int variable, Random random) {
    Span span = node.site(ROOT).region().span(variable);
    reach.find(node, variable);
    assertThat(reach.canSplit()).isEqualTo(span.canSplit());
    SplitRule any = ROOT.span(variable).randomRule(random);
    assertThat(reach.allows(nodes.root(Tree.split(any, Tree.LEAF, Tree.LEAF)).rule))
        .isEqualTo(span.allows(any));
    if (span instanceof Span.Levels levels) {
      assertThat(IntStream.range(0, reach.levelCount()).map(reach::level).toArray())
          .containsExactly(IntStream.range(0, 200).filter(levels.levels()::testBit).toArray());
    }
    if (span.canSplit()) {
      assertThat(reach.logRuleCount()).isCloseTo(span.logRuleCount(), within(1e-12));
      Rule drawn = nodes.rule();
      reach.draw(drawn, random);
      Node stump = nodes.root(Tree.LEAF);
      nodes.split(stump, drawn);
      SplitRule rule = stump.tree().rule();
      assertThat(span.allows(rule)).isTrue();
      assertThat(reach.canSplitAfter(drawn, true)).isEqualTo(span.left(rule).canSplit());
      assertThat(reach.canSplitAfter(drawn, false)).isEqualTo(span.right(rule).canSplit());
    }
  }
}
