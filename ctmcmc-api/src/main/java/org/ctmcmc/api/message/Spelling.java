package org.ctmcmc.api.message;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Finds the name that a misspelt one was meant to be. */
public final class Spelling {
  private static final int LONGEST_COMPARED = 100;

  private Spelling() {}

  /** The end of a message that offers the nearest known name; empty when none is known. */
  public static String suggest(String name, Collection<String> known) {
    return known.stream()
        .min(Comparator.comparingInt(other -> distance(folded(name), folded(other))))
        .map(nearest -> "; the nearest is '" + nearest + "'")
        .orElse("");
  }

  private static String folded(String name) {
    return name.substring(0, Math.min(name.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
  }

  /** The Levenshtein distance. */
  private static int distance(String a, String b) {
    int[] costs = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 0; i < a.length(); i++) {
      int diagonal = costs[0]++;
      for (int j = 0; j < b.length(); j++) {
        int replace = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
        diagonal = costs[j + 1];
        costs[j + 1] = Math.min(replace, Math.min(diagonal, costs[j]) + 1);
      }
    }
    return costs[b.length()];
  }
}
