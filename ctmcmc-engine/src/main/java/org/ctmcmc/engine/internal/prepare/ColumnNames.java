package org.ctmcmc.engine.internal.prepare;

import java.util.List;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.message.Spelling;
import org.ctmcmc.api.run.Setting;

/** Reads the lists of columns in settings. A backslash keeps a comma or semicolon in a name. */
public final class ColumnNames {
  private ColumnNames() {}

  /** The entries between commas. */
  public static List<String> list(String text) {
    return Stream.of(text.split("(?<!\\\\),", -1))
        .map(name -> name.replaceAll("\\\\([,;])", "$1").strip())
        .toList();
  }

  /** The lists between semicolons. */
  public static List<List<String>> groups(String text) {
    return Stream.of(text.split("(?<!\\\\);", -1)).map(ColumnNames::list).toList();
  }

  /** The position of a predictor that a setting names. */
  public static int find(String name, List<Predictor> predictors, Setting<?> setting) {
    List<String> names = predictors.stream().map(Predictor::name).toList();
    require(name, names, setting);
    return names.indexOf(name);
  }

  static void require(String name, List<String> predictors, Setting<?> setting) {
    if (!predictors.contains(name)) {
      throw new BadInputException(
          Message.of(
              "`" + setting + "` names '%s', which is not a predictor%s",
              name,
              Spelling.suggest(name, predictors)));
    }
  }
}
