package org.ctmcmc.engine.internal.prepare;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;

/** The fingerprint of a table's names, types and values. */
public final class DataHash {
  private DataHash() {}

  /** The SHA-256, in hexadecimal. */
  public static String of(Table table) {
    Hasher hasher = Hashing.sha256().newHasher().putInt(table.rows());
    for (Column column : table.columns()) {
      put(hasher, column.name());
      put(hasher, column.type().name());
      hasher.putInt(column.levels().size());
      column.levels().forEach(level -> put(hasher, level));
      for (int row = 0; row < column.size(); row++) {
        hasher.putLong(Double.doubleToLongBits(column.value(row)));
      }
    }
    return hasher.hash().toString();
  }

  private static void put(Hasher hasher, String text) {
    hasher.putInt(text.length()).putString(text, UTF_8);
  }
}
