package org.ctmcmc.examples.extend;

import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.Predictions;
import org.ctmcmc.examples.Figures;
import org.ctmcmc.io.RunFolder;

/**
 * The model y = a(x) + b1(x) z1 + b2(x) z2 + noise of Deshpande, Bai, Balocchi, Starling and Weiss
 * (2020), in which the intercept and each coefficient is a sum of trees.
 */
public final class VaryingCoefficients {
  private VaryingCoefficients() {}

  /** Fits generated data into a new folder, and reads the coefficients back from there. */
  public static Figures run(Path folder) {
    Ctmcmc sampler =
        Ctmcmc.builder()
            .trees(50)
            .forest(
                "b1", b -> b.set(Settings.MULTIPLIER, "z1").set(Settings.VARIABLE_PRIOR, "sparse"))
            .forest(
                "b2",
                b -> b.set(Settings.MULTIPLIER, "z2").set(Settings.SPLITS_ON, "x2,x3").trees(20))
            .seed(1)
            .build();
    try (RunStore store = RunFolder.create(folder, false)) {
      sampler.fit(generate(600, 1), "y", store);
    }

    Posterior fit = Ctmcmc.builder().build().open(RunFolder.open(folder));
    Table rows = generate(500, 2);
    Predictions b1 = fit.forest("b1").predict(rows);
    double[] truth = each(rows, row -> b1(rows, row));
    double[] lower = b1.lower();
    double[] upper = b1.upper();
    return new Figures()
        .add("converged", fit.verdict().converged() ? 1 : 0)
        .addError("error of new responses", fit.predict(rows).mean(), rows.column("y").values())
        .addError("error of b1", b1.mean(), truth)
        .add(
            "share of b1 in its 95% interval",
            StatUtils.mean(
                each(rows, row -> lower[row] <= truth[row] && truth[row] <= upper[row] ? 1 : 0)))
        .addError(
            "error of b2", fit.forest("b2").predict(rows).mean(), each(rows, row -> b2(rows, row)));
  }

  private static double b1(Table x, int row) {
    return 2 * Math.sin(2 * Math.PI * x.column("x1").value(row));
  }

  private static double b2(Table x, int row) {
    return x.column("x2").value(row) < 0.5 ? -1 : 2;
  }

  /** The intercept is 4 x3, and the noise has an sd of 1. */
  private static Table generate(int rows, long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    Table x =
        Table.of(
            Stream.of("x1", "x2", "x3")
                .map(name -> Column.numeric(name, random.doubles(rows).toArray()))
                .toList());
    double[] z1 = each(x, row -> random.nextGaussian());
    double[] z2 = each(x, row -> random.nextGaussian());
    double[] y =
        each(
            x,
            row ->
                4 * x.column("x3").value(row)
                    + b1(x, row) * z1[row]
                    + b2(x, row) * z2[row]
                    + random.nextGaussian());
    return x.with(Column.numeric("z1", z1))
        .with(Column.numeric("z2", z2))
        .with(Column.numeric("y", y));
  }

  private static double[] each(Table table, IntToDoubleFunction value) {
    return IntStream.range(0, table.rows()).mapToDouble(value).toArray();
  }
}
