package org.ctmcmc.engine.internal.attribution;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.engine.internal.predict.DrawnTerm;
import org.ctmcmc.engine.internal.predict.ModelRows;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.prepare.Forests;
import org.ctmcmc.engine.internal.spec.FittedTerm;
import org.ctmcmc.engine.internal.store.FirstDraw;

/**
 * The things among which a run's etas are shared out, by number: the predictors in the schema's
 * order, any other columns that multiply a forest, any offset, and each term that cannot be taken
 * apart.
 */
public final class Players {
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Set<String> unranked = new HashSet<>();
  private final Set<String> hidden = new HashSet<>();
  private final OptionalInt offset;
  private final List<Optional<String>> multipliers;

  /** For each term, who gets all of it; empty if it has products. */
  private final List<Optional<String>> wholes = new ArrayList<>();

  /** Those of a run, whose terms are tried at some rows. */
  public Players(OpenRun run, ModelRows rows) {
    Settings settings = run.settings();
    List<String> predictors =
        run.info().schema().predictors().stream().map(Predictor::name).toList();
    predictors.forEach(this::add);
    multipliers =
        settings.forests().stream()
            .map(name -> settings.forest(name).find(Settings.MULTIPLIER))
            .toList();
    Stream.concat(multipliers.stream(), Stream.of(settings.find(Settings.OFFSET)))
        .flatMap(Optional::stream)
        .filter(name -> !numbers.containsKey(name))
        .forEachOrdered(name -> unranked.add(add(name)));
    offset = settings.find(Settings.OFFSET).stream().mapToInt(this::of).findAny();
    unranked.addAll(run.info().columns(Term.Role.GROUP));
    unranked.addAll(settings.list(Settings.TREATMENT));
    if (!run.terms().isEmpty()) {
      Iterator<DrawnTerm> drawn = rows.terms(FirstDraw.of(run.stored()).orElseThrow()).iterator();
      run.terms().forEach(term -> wholes.add(whole(term, drawn.next())));
    }
    Forests.ofTermsAlone(run.info()).stream().filter(hidden::contains).forEach(unranked::add);
  }

  private Optional<String> whole(FittedTerm term, DrawnTerm drawn) {
    Set<String> columns = term.term().columns().keySet();
    boolean hasTrees = !drawn.state().trees().trees().isEmpty();
    if (!drawn.products().isEmpty()) {
      return Optional.empty();
    } else if (columns.size() == 1 && !hasTrees) {
      return columns.stream().findAny();
    }
    hidden.addAll(hasTrees ? names : columns);
    return Optional.of(add("term " + term.name()));
  }

  private String add(String name) {
    numbers.put(name, names.size());
    names.add(name);
    return name;
  }

  /** Their names. */
  public List<String> names() {
    return List.copyOf(names);
  }

  /** The number of the one that has a name. */
  public int of(String name) {
    return Objects.requireNonNull(numbers.get(name), name);
  }

  /**
   * Whether one has a share of the influence, as groups, a treatment, multipliers and offsets have
   * not.
   */
  boolean isRanked(int player) {
    return !unranked.contains(names.get(player));
  }

  /** Whether a column may act within a term that cannot be taken apart. */
  public boolean hides(String column) {
    return hidden.contains(column);
  }

  OptionalInt offset() {
    return offset;
  }

  Optional<Integer> multiplier(int forest) {
    return multipliers.get(forest).map(this::of);
  }

  Optional<Integer> whole(int term) {
    return wholes.get(term).map(this::of);
  }
}
