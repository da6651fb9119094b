package org.ctmcmc.engine.internal.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.spec.Warn;

/** How much the training rows say of each arm of a treatment. */
public final class ArmSizes {

  private final String source;
  private final String column;
  private final List<String> arms;
  private final double[] units;

  /** The times that are not censored, if any can be. */
  private final Optional<double[]> events;

  /** Those of a column with these two values, the treated one last. */
  public ArmSizes(
      Table training,
      String column,
      List<String> arms,
      String response,
      Settings settings,
      ResponseCoding family) {
    source = training.source();
    this.column = column;
    this.arms = arms;
    int[] counted = Training.counted(training, response, settings, family);
    Table rows = counted.length == training.rows() ? training : training.select(counted);
    double[] codes = Treatments.code(rows, column, arms);
    units = Weights.bySet(Training.units(rows, settings, family), codes, 2);
    events =
        family
            .eventColumn()
            .map(
                name ->
                    Weights.bySet(
                        Arrays.stream(Events.code(rows, training, name, settings))
                            .map(Math::signum)
                            .toArray(),
                        codes,
                        2));
  }

  /** Refuses an arm in which no row counts, and logs any {@link #warning}. */
  public void require() {
    if (units[lesser(units)] == 0) {
      throw new BadInputException(
          "%s: every row in which the treatment '%s' is '%s' has a weight, exposure or trials of 0, so there is nothing to compare"
              .formatted(source, column, arms.get(lesser(units))));
    }
    warning().ifPresent(Warn::log);
  }

  /** A warning if an arm has few rows, or few that are not censored. */
  public Optional<Message> warning() {
    return warning(units, Weights.rows(units[lesser(units)]))
        .or(() -> events.flatMap(sizes -> warning(sizes, ofEvents(sizes[lesser(sizes)]))));
  }

  private Optional<Message> warning(double[] sizes, String held) {
    return sizes[lesser(sizes)] < Weights.FEWEST_ROWS
        ? Optional.of(
            Message.of(
                    "in the treatment '%s', the arm '%s' has %s; the effects rest on so little, and otherwise on the prior, so check the column or add rows of that arm",
                    column, arms.get(lesser(sizes)), held)
                .withCode("small-arm"))
        : Optional.empty();
  }

  private static String ofEvents(double count) {
    return count == 0 ? "only censored times" : Weights.rows(count) + " with an event";
  }

  private static int lesser(double[] sizes) {
    return sizes[0] < sizes[1] ? 0 : 1;
  }
}
