package org.ctmcmc.api.run;

import org.ctmcmc.api.data.Schema;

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
  /** The same run under other settings. */
  public RunInfo with(Settings changed) {
    return new RunInfo(changed, schema, rows, dataHash, version);
  }
}
