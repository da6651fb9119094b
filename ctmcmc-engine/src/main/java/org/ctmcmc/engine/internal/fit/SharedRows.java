package org.ctmcmc.engine.internal.fit;

import java.util.List;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.engine.internal.prepare.Training;
import org.ctmcmc.engine.internal.spec.ForestSpec;

/**
 * The training rows as a cluster's workers get them. Stepwise trees read only the predictors' bins,
 * and the few columns that have other roles. Soft rules and linear leaves read the values, and so
 * get the whole table.
 *
 * @param bins by variable and row; none if the table is whole
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SharedRows(Table table, char[][] bins) {
  /** The bins, their copy in the model, and the bytes in which they came. */
  private static final int BYTES_OF_BINS = 3 * Character.BYTES;

  static SharedRows of(Fit fit) {
    if (!fit.info().isStepwise()) {
      return new SharedRows(fit.table(), new char[0][]);
    }
    BinnedData data = fit.model().data();
    char[][] bins = new char[data.predictors().size()][data.rows()];
    for (int variable = 0; variable < bins.length; variable++) {
      for (int row = 0; row < data.rows(); row++) {
        bins[variable][row] = (char) data.bin(row, variable);
      }
    }
    List<String> roles =
        Training.roles(
            fit.info().schema().response(), fit.info().settings(), fit.model().likelihood());
    return new SharedRows(Table.of(roles.stream().map(fit.table()::column).toList()), bins);
  }

  static int bytesPerCell(List<ForestSpec> forests) {
    return BYTES_OF_BINS + (forests.stream().allMatch(ForestSpec::stepwise) ? 0 : 2 * Double.BYTES);
  }

  BinnedData data(List<Predictor> predictors) {
    return bins.length == 0
        ? BinnedData.of(predictors, table)
        : BinnedData.of(predictors, table.rows(), (row, variable) -> bins[variable][row]);
  }
}
