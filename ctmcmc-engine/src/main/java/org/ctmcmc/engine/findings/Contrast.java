package org.ctmcmc.engine.findings;

import java.util.Optional;

/**
 * Which effect to estimate: that of changing a column from one value to another, in which rows, and
 * by which subgroups.
 *
 * <pre>{@code
 * fit.effects(rows, Contrast.TREATMENT.among(Among.TREATED).by("sex"), 0.95);
 * fit.effects(rows, Contrast.of("dose").from("10").to("20"), 0.95);
 * }</pre>
 *
 * @param treatment the column; by default, the treatment of a causal forest
 * @param from its value in an untreated row, as its table writes it; of two values, by default the
 *     other
 * @param to its value in a treated row; of two values, by default as for {@link
 *     org.ctmcmc.api.run.Settings#TREATED}
 * @param among the rows that count
 * @param by a column of the rows, each of whose levels gets an average of its own
 */
public record Contrast(
    Optional<String> treatment,
    Optional<String> from,
    Optional<String> to,
    Among among,
    Optional<String> by) {
  /** The average treatment effect (ATE) of a causal forest. */
  public static final Contrast TREATMENT =
      new Contrast(
          Optional.empty(), Optional.empty(), Optional.empty(), Among.ALL, Optional.empty());

  /** The rows that count. */
  public enum Among {
    /** All, for the ATE. */
    ALL,
    /** Those that have the value {@code to}, for the ATT. */
    TREATED,
    /** Those that have the value {@code from}, for the ATU. */
    UNTREATED
  }

  /** The average effect of any predictor. */
  public static Contrast of(String treatment) {
    return new Contrast(
        Optional.of(treatment), Optional.empty(), Optional.empty(), Among.ALL, Optional.empty());
  }

  /** This, from some level or dose. */
  public Contrast from(String value) {
    return new Contrast(treatment, Optional.of(value), to, among, by);
  }

  /** This, to some level or dose. */
  public Contrast to(String value) {
    return new Contrast(treatment, from, Optional.of(value), among, by);
  }

  /** This, in some of the rows. */
  public Contrast among(Among rows) {
    return new Contrast(treatment, from, to, rows, by);
  }

  /**
   * This, by the levels of a column. More than 20 distinct numbers or dates are parted at their
   * quartiles.
   */
  public Contrast by(String column) {
    return new Contrast(treatment, from, to, among, Optional.of(column));
  }
}
