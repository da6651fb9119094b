package org.ctmcmc.engine.internal.response;

import java.util.List;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.prepare.Cells;
import org.ctmcmc.engine.internal.prepare.Classes;

/** One of two values, of which the probability of the second is predicted. */
record TwoValues(Likelihood family) implements Category {
  /** The higher of two ordered classes is the positive one by default. */
  @Override
  public Settings coded(Settings given, Table table, String response) {
    Settings settings = Category.super.coded(given, table, response);
    Column column = table.column(response);
    double[] codes = Classes.firstValues(column);
    return column.isOrdered() && codes.length == 2 && given.find(Settings.POSITIVE).isEmpty()
        ? settings.with(Settings.POSITIVE, Cells.text(column, Math.max(codes[0], codes[1])))
        : settings;
  }

  @Override
  public List<String> classes(Table table, String response, Settings settings) {
    return Classes.of(table, response, settings.find(Settings.POSITIVE));
  }

  @Override
  public double accuracy(double[] expected, double response) {
    return (expected[0] > 0.5) == (response == 1) ? 1 : 0;
  }
}
