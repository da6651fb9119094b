package org.ctmcmc.api.data;

/** What a column holds. All but {@link #CATEGORICAL} are ordered, and split at a cut. */
public enum ColumnType {
  /** Numbers. */
  NUMERIC,
  /** False and true, held as 0 and 1. */
  BOOLEAN,
  /** Dates and times, held as days since 1970-01-01T00:00Z. */
  DATE,
  /** Unordered levels, held as positions in {@link Column#levels()}. */
  CATEGORICAL
}
