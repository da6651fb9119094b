package org.ctmcmc.examples.benchmark;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Table;

/** How often the model checks warn: of tables from the fitted family, and of tables from others. */
final class Misfit {
  static final List<Trial> RIGHT =
      List.of(
          new Trial(
              "normal noise, f from the prior", "gaussian", 300, 1, s -> s.fromPrior().noisy(0)),
          new Trial("normal noise, 40 rows", "gaussian", 40, 1, s -> s.noisy(0)),
          new Trial("t noise, 4 df", "student-t", 300, 1, s -> s.noisy(4)),
          new Trial("rate 0.1", "poisson", 200, 1, s -> s.counts(0.1, 1)),
          new Trial(
              "rate 20, f from the prior", "poisson", 200, 1, s -> s.fromPrior().counts(20, 1)),
          new Trial("events 50%", Trial.SURVIVAL, 300, 1, s -> s.times(0.5)));

  static final List<Trial> WRONG =
      List.of(
          new Trial("t noise, 3 df", "gaussian", 300, 1, s -> s.noisy(3)),
          new Trial("t noise, 1 df", "student-t", 300, 1, s -> s.noisy(1)),
          new Trial("noise that grows fourfold", "gaussian", 300, 1, Simulation::unequal),
          new Trial("negative binomial, rate 2", "poisson", 200, 1, s -> s.overdispersedCounts(2)),
          new Trial(
              "negative binomial, rate 20", "poisson", 200, 1, s -> s.overdispersedCounts(20)));

  private Misfit() {}

  static String table(List<Trial> trials, int tables) {
    return "| fitted family | tables | warned of |\n|---|---|---|\n"
        + trials.stream().map(trial -> row(trial, tables)).collect(Collectors.joining());
  }

  private static String row(Trial trial, int tables) {
    long warned = IntStream.range(0, tables).filter(table -> warns(trial, table)).count();
    return "| %s | %s | %d of %d |%n".formatted(trial.family(), trial.name(), warned, tables);
  }

  private static boolean warns(Trial trial, int table) {
    Table data = trial.simulate(Shape.of(table), table).table();
    return trial.fit(data, table).modelChecks().stream().anyMatch(c -> c.warning().isPresent());
  }
}
