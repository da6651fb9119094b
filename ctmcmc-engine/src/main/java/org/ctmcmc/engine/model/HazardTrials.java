package org.ctmcmc.engine.model;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.Survival;

/**
 * The latent variables of {@link Hazard}. While a row is at risk, trials come at the rate of the
 * ceiling, and each is an event with a logistic probability (Adams, Murray and MacKay 2009). Given
 * those that failed, the etas have a logistic regression, and given its Polya-Gamma precisions they
 * are all Gaussian.
 */
final class HazardTrials {
  private final HazardGrid grid;
  private int size;
  private int[] rows = {};
  private int[] cells = {};
  private double[] outcomes = {};
  private double[] counts = {};
  private double[] logOdds = {};
  private final double[] targets;
  private final double[] precisions;

  /** Draws them, given the ceiling of each cell and the etas of each row. */
  HazardTrials(
      HazardGrid grid,
      double[] ceilings,
      Observations data,
      IntFunction<double[]> ofRow,
      RandomGenerator random) {
    this.grid = grid;
    int pieces = grid.ends.length;
    // The next trial's distance, as an integral of the rate, carries over from cell to cell.
    double wait = random.nextExponential();
    for (int row = 0; row < data.rows(); row++) {
      double[] etas = ofRow.apply(row);
      int last = HazardGrid.piece(grid.ends, data.response(row));
      for (int piece = 0; piece <= last; piece++) {
        double exposure = data.weight(row) * HazardGrid.exposure(grid.ends, piece, data, row);
        for (int cell = piece; cell < ceilings.length; cell += pieces) {
          wait -= exposure * ceilings[cell];
          if (wait < 0) {
            double odds = grid.logOdds(cell, etas);
            double against = 1 + Math.exp(odds);
            int failures = 0;
            for (; wait < 0; wait += random.nextExponential()) {
              failures += random.nextDouble() * against < 1 ? 1 : 0;
            }
            add(row, cell, 0, failures, odds);
          }
        }
      }
      if (!Survival.isCensored(data, row)) {
        int cell = HazardGrid.cell(grid.ends, data, row);
        add(row, cell, 1, data.weight(row), grid.logOdds(cell, etas));
      }
    }
    targets = new double[size];
    precisions = new double[size];
    new Logit()
        .augment(
            Observations.of(Arrays.copyOf(outcomes, size)).withWeights(Arrays.copyOf(counts, size)),
            logOdds,
            random,
            targets,
            precisions);
  }

  private void add(int row, int cell, double outcome, double count, double odds) {
    if (size == rows.length) {
      int room = 1024 + 4 * size;
      rows = Arrays.copyOf(rows, room);
      cells = Arrays.copyOf(cells, room);
      outcomes = Arrays.copyOf(outcomes, room);
      counts = Arrays.copyOf(counts, room);
      logOdds = Arrays.copyOf(logOdds, room);
    }
    rows[size] = row;
    cells[size] = cell;
    outcomes[size] = outcome;
    counts[size] = count;
    logOdds[size++] = odds;
  }

  /** Fills in the Gaussian likelihood of one eta, given these and the present etas. */
  void describe(int which, IntFunction<double[]> ofRow, double[] target, double[] precision) {
    int at = 0;
    for (int row = 0; row < target.length; row++) {
      double[] etas = ofRow.apply(row);
      double slope = 0;
      precision[row] = 0;
      for (; at < size && rows[at] == row; at++) {
        double shape = grid.ofEtas[cells[at]][which];
        slope += precisions[at] * shape * (targets[at] - grid.logOdds(cells[at], etas));
        precision[row] += precisions[at] * shape * shape;
      }
      target[row] = etas[which] + (precision[row] > 0 ? slope / precision[row] : 0);
    }
  }
}
