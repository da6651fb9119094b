package org.ctmcmc.api.run;

import java.util.List;
import java.util.Map;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.internal.TermLayout;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.api.tree.Forest;

/**
 * What a run fitted, and how.
 *
 * @param settings the settings, with the seed and every data-driven default filled in; while {@link
 *     Settings#PROVISIONAL_LENGTH} is set, the warm-up and the thinning may still grow
 * @param schema the encoding of the data
 * @param rows the number of training rows
 * @param dataHash the SHA-256 of the training table, in hexadecimal
 * @param version the version of ctmcmc that began the run
 */
public record RunInfo(Settings settings, Schema schema, int rows, String dataHash, String version) {
  /** This run under other settings. */
  public RunInfo with(Settings changed) {
    return new RunInfo(changed, schema, rows, dataHash, version);
  }

  /** A draw's forests, each with its own centre, in the order of {@link Settings#forests}. */
  public List<Forest> forests(Draw draw) {
    return new TermLayout(settings).forests(draw);
  }

  /**
   * The state of each term beside the forests in a draw, by its name: a grouping's column, {@code
   * GROUP=COLUMN} for slopes, {@code linear term}, or the name that a term was given.
   */
  public Map<String, Term.State> terms(Draw draw) {
    return new TermLayout(settings).states(draw);
  }

  /**
   * Whether every forest has hard rules and constant leaves, and so is a step function of the bins.
   */
  public boolean isStepwise() {
    return settings.forests().stream().map(settings::forest).allMatch(Settings::isStepwise);
  }

  /** Whether it is a small copy, for predicting, of a run that had more draws. */
  public boolean isThinned() {
    return settings.find(Settings.THINNED_FROM).isPresent();
  }

  /** The columns that some term reads in one of these roles. */
  public List<String> columns(Term.Role... roles) {
    return new TermLayout(settings).columns(roles);
  }
}
