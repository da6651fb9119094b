package org.ctmcmc.engine.internal.prepare;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.internal.TermLayout;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.engine.internal.math.Subsample;
import org.jspecify.annotations.Nullable;

/**
 * The rows that count, dealt at random to folds of near equal size: classes, events or arms evenly,
 * or else groups whole.
 */
public final class Folds {
  private final Table table;
  private final int folds;
  private final int[] foldOf;
  private final boolean keepsGroupsWhole;

  /** The columns of which a fit needs more than one value. */
  private final List<String> varying = new ArrayList<>();

  /** So many folds, each of which holds any group of a column whole. */
  public Folds(
      Table all,
      String response,
      Optional<String> whole,
      int folds,
      Settings settings,
      ResponseCoding kind) {
    table = Training.scored(all, response, settings, kind);
    this.folds = folds;
    keepsGroupsWhole = whole.isPresent();
    varying.add(response);
    kind.eventColumn().ifPresent(varying::add);
    varying.addAll(settings.list(Settings.TREATMENT));
    varying.addAll(new TermLayout(settings).columns(Term.Role.GROUP));
    foldOf = new int[table.rows()];
    int[] shuffled = Subsample.shuffled(table.rows(), settings.get(Settings.SEED));
    if (whole.isPresent()) {
      dealGroups(whole.get(), shuffled);
      return;
    }
    requireEnough(table.rows(), "rows");
    Column column = table.column(kind.eventColumn().orElse(response));
    Column strata =
        Classes.isTwoValued(column)
                || settings
                    .find(Settings.CLASSES)
                    .or(() -> settings.find(Settings.CAUSES))
                    .isPresent()
            ? column
            : settings
                .find(Settings.TREATMENT)
                .map(table::column)
                .orElse(Column.numeric("", new double[table.rows()]));
    List<Integer> order =
        IntStream.of(shuffled).boxed().sorted(Comparator.comparingDouble(strata::value)).toList();
    for (int i = 0; i < foldOf.length; i++) {
      foldOf[order.get(i)] = i % folds;
    }
  }

  /** Each group, the largest first, goes to the fold that has the fewest rows. */
  private void dealGroups(String name, int[] shuffled) {
    Cells.refuse(table, name, Double::isNaN, "the group is missing; fill it in or remove the row");
    Map<Double, List<Integer>> groups = new LinkedHashMap<>();
    for (int row : shuffled) {
      groups
          .computeIfAbsent(table.column(name).value(row) + 0.0, group -> new ArrayList<>())
          .add(row);
    }
    requireEnough(groups.size(), "groups in '" + name + "'");
    int[] sizes = new int[folds];
    for (List<Integer> rows :
        groups.values().stream().sorted(Comparator.comparingInt(rows -> -rows.size())).toList()) {
      int fold = Ints.indexOf(sizes, Ints.min(sizes));
      sizes[fold] += rows.size();
      rows.forEach(row -> foldOf[row] = fold);
    }
  }

  private void requireEnough(int count, String what) {
    if (folds < 2 || folds > count) {
      throw new BadInputException(
          Message.of("`folds` must be from 2 to the number of %s, %d, not %d", what, count, folds));
    }
  }

  /** Whether each fold has groups that no other has. */
  public boolean keepsGroupsWhole() {
    return keepsGroupsWhole;
  }

  /** The number of folds. */
  public int count() {
    return folds;
  }

  /** A refusal of the rows outside a fold, which says that it is true of them alone. */
  public BadInputException refusal(int fold, BadInputException cause) {
    for (String name : varying) {
      Set<@Nullable String> left =
          new HashSet<>(Arrays.asList(Cells.texts(rows(fold, false).column(name))));
      long others =
          Stream.of(Cells.texts(table.column(name))).filter(text -> !left.contains(text)).count();
      if (left.size() == 1 && others > 0) {
        return new BadInputException(
            "fold %d of %d holds %s whose '%s' is not '%s', so the other rows cannot be fitted; cross-validation needs more such rows"
                .formatted(
                    fold + 1,
                    folds,
                    others == 1 ? "the only row" : "all " + others + " rows",
                    name,
                    left.iterator().next()));
      }
    }
    return new BadInputException(
        Message.of(
            "the whole table can be fitted, but not the rows outside fold %d of %d: %s",
            fold + 1, folds, cause.message()));
  }

  /** The rows inside a fold, or outside it. */
  public Table rows(int fold, boolean inside) {
    return table.select(
        IntStream.range(0, foldOf.length).filter(row -> (foldOf[row] == fold) == inside).toArray());
  }
}
