package org.ctmcmc.examples.exactness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.NoisePrior;
import org.ctmcmc.api.model.RulePrior;
import org.ctmcmc.api.model.TreePrior;
import org.ctmcmc.api.model.VariablePrior;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.plugin.Plugin;
import org.ctmcmc.api.run.Estimator;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.term.ForestMove;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.engine.Catalogue;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.exactness.Check;
import org.ctmcmc.engine.exactness.Check.Outcome;
import org.ctmcmc.engine.exactness.Exactness;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Every part in the catalogue, the examples' among them, passes the kit. */
@Execution(ExecutionMode.CONCURRENT)
class BuiltInPartsTest {
  private static final Catalogue CATALOGUE = Ctmcmc.builder().build().catalogue();

  private static final Settings SETTINGS =
      Settings.defaults().with(Settings.LEAF_SD, 0.3).with(Settings.SIGMA_SCALE, 0.8);

  private static final Map<String, String> OPTIONS =
      Map.of(
          "poisson",
          ":exposure=years",
          "negative-binomial",
          ":exposure=years",
          "binomial",
          ":trials=n",
          "quantile",
          ":p=0.8",
          "log-normal-survival",
          ":event=died",
          "mixture-survival",
          ":event=died",
          "hazard",
          ":event=died,degree=1,ceiling=4",
          "weights",
          ":columns=x1:0.2,x2:3");

  /** The checks that a part must have been put to, beside the joint distribution. */
  private static final Map<String, List<String>> EXPECTED =
      Map.ofEntries(
          Map.entry("rotate", List.of("detailed balance", "ways back", "draws")),
          Map.entry("perturb", List.of("detailed balance", "ways back", "draws")),
          Map.entry("change-variable", List.of("detailed balance", "ways back", "draws")),
          Map.entry(
              "poisson", List.of("sufficient statistics", "marginal under LogGammaLeafPrior")),
          Map.entry("student-t", List.of("augment", "refresh", "weight of the data", "simulate")),
          Map.entry("mixture", List.of("augment", "refresh", "noise quantiles", "normalisation")),
          Map.entry(
              "mixture-survival", List.of("case weights", "augment", "refresh", "censored rows")),
          Map.entry("hazard", List.of("augment for eta 1", "refresh", "censored rows", "mean")),
          Map.entry("sparse", List.of("refresh")),
          Map.entry("informed-birth", List.of("detailed balance", "draws")),
          Map.entry("exchange", List.of("detailed balance", "draws")),
          Map.entry("varying-noise", List.of("given for eta 1", "augment for eta 0", "simulate")),
          Map.entry("hierarchical", List.of("normalisation", "refresh", "weight of the data")),
          Map.entry("multinomial", List.of("case weights", "augment for eta 2", "simulate")),
          Map.entry("ordinal", List.of("case weights", "augment", "refresh", "simulate")),
          Map.entry("negative-binomial", List.of("case weights", "augment", "refresh", "simulate")),
          Map.entry("binomial", List.of("case weights", "augment", "simulate")),
          Map.entry("quantile", List.of("case weights", "augment", "refresh")));

  /** The kit takes no ForestMove, and that of soft trees has exact tests in its own module. */
  @TestFactory
  Stream<DynamicTest> everyPartPasses() {
    assertThat(CATALOGUE.plugins()).extracting(Plugin::name).containsAll(EXPECTED.keySet());
    return CATALOGUE.plugins().stream()
        .filter(plugin -> plugin.port() != Estimator.class && plugin.port() != ForestMove.class)
        .map(plugin -> DynamicTest.dynamicTest(plugin.name(), () -> verify(plugin)));
  }

  private static void verify(Plugin<?> plugin) {
    String choice = plugin.name() + OPTIONS.getOrDefault(plugin.name(), "");
    assertThat(kit(CATALOGUE.create(plugin.port(), choice, SETTINGS)).verify().checks())
        .filteredOn(check -> check.outcome() == Outcome.PASSED)
        .extracting(Check::name)
        .containsAll(
            plugin.port() == TreePrior.class
                ? List.of("probabilities")
                : EXPECTED.getOrDefault(plugin.name(), List.of()))
        .anyMatch(name -> name.startsWith("joint distribution"));
  }

  private static Exactness kit(Object part) {
    if (part instanceof MoveGenerator move) {
      return Exactness.of(move);
    } else if (part instanceof Likelihood likelihood) {
      return Exactness.of(likelihood);
    } else if (part instanceof Term term) {
      return Exactness.of(term);
    } else if (part instanceof TreePrior prior) {
      return Exactness.of(prior);
    } else if (part instanceof RulePrior prior) {
      return Exactness.of(prior);
    } else if (part instanceof VariablePrior prior) {
      return Exactness.of(prior);
    }
    return part instanceof LeafPrior prior ? Exactness.of(prior) : Exactness.of((NoisePrior) part);
  }
}
