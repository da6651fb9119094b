package org.ctmcmc.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.engine.findings.Score;
import org.ctmcmc.engine.internal.findings.Rows;
import org.ctmcmc.engine.internal.prepare.Classes;

/** Rows dealt at random to folds of near equal size, and the two classes of a response evenly. */
final class CrossValidation {
  private final Table table;
  private final int folds;
  private final int[] foldOf;

  CrossValidation(Table table, String response, int folds, long seed) {
    if (folds < 2 || folds > table.rows()) {
      throw new BadInputException(
          "--folds must be from 2 to the number of rows, %d, not %d"
              .formatted(table.rows(), folds));
    }
    this.table = table;
    this.folds = folds;
    Column column = table.column(response);
    boolean twoValued = Classes.isTwoValued(column);
    List<Integer> order =
        IntStream.of(Rows.shuffled(table.rows(), seed))
            .boxed()
            .sorted(Comparator.comparingDouble(row -> twoValued ? column.value(row) : 0))
            .toList();
    foldOf = new int[table.rows()];
    for (int i = 0; i < foldOf.length; i++) {
      foldOf[order.get(i)] = i % folds;
    }
  }

  /** Scores each fold by a fit that is given its number and the other rows, and nothing else. */
  List<Score> scores(BiFunction<Integer, Table, Posterior> fit, double level) {
    List<Score> scores = new ArrayList<>();
    for (int fold = 0; fold < folds; fold++) {
      scores.add(fit.apply(fold, rows(fold, false)).score(rows(fold, true), level));
    }
    return List.copyOf(scores);
  }

  private Table rows(int fold, boolean inside) {
    return table.select(
        IntStream.range(0, foldOf.length).filter(row -> (foldOf[row] == fold) == inside).toArray());
  }
}
