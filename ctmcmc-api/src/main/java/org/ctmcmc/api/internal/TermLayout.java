package org.ctmcmc.api.internal;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.Regressor;
import org.ctmcmc.api.tree.Tree;

/**
 * The terms of a run beside its forests: their columns, and where its draws hold their states.
 *
 * <p>A draw's trees are those of the forests, and then those of each term. After the leaf values
 * come each term's numbers and, if there are several terms, each one's count of trees and numbers.
 * The slopes of linear leaves count as a last term, whose numbers are, for each forest: the count
 * of its regressors, the variable, mean and sd of each, and its slopes.
 */
public final class TermLayout {
  private final Map<String, Map<String, Term.Role>> terms = new LinkedHashMap<>();
  private final int[] trees;
  private final double[] centres;
  private final boolean hasSlopes;

  /** That of a fit. A run that lists no terms has at most one grouping. */
  public TermLayout(Settings settings) {
    List<Settings> own = settings.forests().stream().map(settings::forest).toList();
    hasSlopes = own.stream().anyMatch(forest -> !forest.list(Settings.LINEAR_LEAVES).isEmpty());
    trees = own.stream().mapToInt(forest -> forest.get(Settings.TREES)).toArray();
    centres =
        own.stream().mapToDouble(forest -> forest.find(Settings.CENTRE).orElse(0.0)).toArray();
    Optional<String> listed = settings.find(Settings.TERM_COLUMNS);
    if (listed.isEmpty()) {
      settings
          .find(Settings.GROUP)
          .ifPresent(name -> terms.put(name, Map.of(name, Term.Role.GROUP)));
    }
    for (String term : listed.map(TextList::split).orElse(List.of())) {
      Iterator<String> words = TextList.split(term).iterator();
      Map<String, Term.Role> columns = terms.computeIfAbsent(words.next(), name -> new TreeMap<>());
      while (words.hasNext()) {
        columns.put(words.next(), Term.Role.valueOf(words.next()));
      }
    }
  }

  /** Some settings, with the columns of these terms by name. */
  public static Settings write(Map<String, Term> terms, Settings settings) {
    List<String> entries = new ArrayList<>();
    terms.forEach(
        (name, term) -> {
          List<String> words = new ArrayList<>(List.of(name));
          new TreeMap<>(term.columns())
              .forEach((column, role) -> words.addAll(List.of(column, role.name())));
          entries.add(TextList.join(words));
        });
    return terms.isEmpty()
        ? settings
        : settings.with(Settings.TERM_COLUMNS, TextList.join(entries));
  }

  /** The columns of each term, by its name. */
  public Map<String, Map<String, Term.Role>> terms() {
    return terms;
  }

  /** The columns that some term reads in one of these roles. */
  public List<String> columns(Term.Role... roles) {
    return terms.values().stream()
        .flatMap(columns -> columns.entrySet().stream())
        .filter(column -> List.of(roles).contains(column.getValue()))
        .map(Map.Entry::getKey)
        .distinct()
        .toList();
  }

  /** The forest in which a draw holds some forests and then the states of other terms. */
  public static Forest join(List<Forest> forests, List<Term.State> others) {
    boolean sloped = forests.stream().anyMatch(forest -> !forest.regressors().isEmpty());
    List<Term.State> states = new ArrayList<>(others);
    if (sloped) {
      states.add(new Term.State(slopes(forests), Map.of()));
    }
    List<Tree> trees = new ArrayList<>();
    DoubleStream.Builder numbers = DoubleStream.builder();
    for (Forest forest :
        Stream.concat(forests.stream(), states.stream().map(Term.State::trees)).toList()) {
      trees.addAll(forest.trees());
      Arrays.stream(forest.values()).forEach(numbers);
    }
    states.forEach(state -> Arrays.stream(state.numbers()).forEach(numbers));
    if (states.size() > 1) {
      states.forEach(
          state -> numbers.add(state.trees().trees().size()).add(state.numbers().length));
    }
    boolean alone = !sloped && trees.size() == forests.get(0).trees().size();
    return FlatForest.of(
        alone ? forests.get(0).centre() : Double.NaN, trees, numbers.build().toArray());
  }

  private static double[] slopes(List<Forest> forests) {
    DoubleStream.Builder numbers = DoubleStream.builder();
    for (Forest forest : forests) {
      numbers.add(forest.regressors().size());
      forest
          .regressors()
          .forEach(each -> numbers.add(each.variable()).add(each.mean()).add(each.sd()));
      Arrays.stream(forest.slopes()).forEach(numbers);
    }
    return numbers.build().toArray();
  }

  /** The state of each term in a draw, by its name. */
  public Map<String, Term.State> states(Draw draw) {
    Iterator<Term.State> states =
        states(draw.forest(), IntStream.of(trees).sum(), terms.size(), hasSlopes, draw.values())
            .iterator();
    Map<String, Term.State> named = new LinkedHashMap<>();
    terms.keySet().forEach(name -> named.put(name, states.next()));
    return named;
  }

  /**
   * The states of so many terms that were joined after so many trees, and then that of any slopes.
   */
  public static List<Term.State> states(
      Forest all, int ownTrees, int terms, boolean hasSlopes, Map<String, Double> parameters) {
    int count = terms + (hasSlopes ? 1 : 0);
    double[] numbers = all.groupEffects();
    double[] counts =
        count == 1
            ? new double[] {all.trees().size() - ownTrees, numbers.length}
            : Arrays.copyOfRange(numbers, numbers.length - 2 * count, numbers.length);
    List<Term.State> states = new ArrayList<>();
    int tree = ownTrees;
    int number = 0;
    for (int term = 0; term < count; term++) {
      Forest trees = FlatForest.part(all, 0, tree, tree += (int) counts[2 * term]);
      double[] own = Arrays.copyOfRange(numbers, number, number += (int) counts[2 * term + 1]);
      states.add(new Term.State(trees, own, parameters));
    }
    return states;
  }

  /** A draw's forests, each with its own centre and any slopes. */
  public List<Forest> forests(Draw draw) {
    return Double.isNaN(draw.forest().centre())
        ? forests(draw.forest(), trees, centres, terms.size(), hasSlopes)
        : List.of(draw.forest());
  }

  /** The forests of these sizes and centres that were joined with so many terms. */
  public static List<Forest> forests(
      Forest all, int[] trees, double[] centres, int terms, boolean hasSlopes) {
    List<Forest> forests = new ArrayList<>();
    int tree = 0;
    for (int forest = 0; forest < trees.length; forest++) {
      forests.add(FlatForest.part(all, centres[forest], tree, tree += trees[forest]));
    }
    return List.copyOf(
        hasSlopes
            ? withSlopes(forests, states(all, tree, terms, true, Map.of()).get(terms))
            : forests);
  }

  private static List<Forest> withSlopes(List<Forest> forests, Term.State slopes) {
    DoubleBuffer numbers = DoubleBuffer.wrap(slopes.numbers());
    List<Forest> sloped = new ArrayList<>();
    for (Forest forest : forests) {
      List<Regressor> regressors = new ArrayList<>();
      for (int left = (int) numbers.get(); left > 0; left--) {
        regressors.add(new Regressor((int) numbers.get(), numbers.get(), numbers.get()));
      }
      double[] own = new double[forest.leaves() * regressors.size()];
      numbers.get(own);
      sloped.add(forest.withSlopes(regressors, own));
    }
    return sloped;
  }
}
