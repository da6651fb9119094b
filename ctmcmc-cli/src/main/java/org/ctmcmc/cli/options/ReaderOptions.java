package org.ctmcmc.cli.options;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Spelling;
import org.ctmcmc.api.model.Hazards;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.io.RunFolder;
import org.ctmcmc.io.TableFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to read a table whose form is ambiguous. */
public final class ReaderOptions {
  public static final String HEADING = "%nForm of the file:%n";

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "The character between cells, or tab or space. Default: from the file.")
  private @Nullable String delimiter;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "point or comma. Default: from the numbers.")
  private @Nullable String decimal;

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "day-first or month-first, for dates like 01/02/2024. Default: from the dates.")
  private @Nullable String dateOrder;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "A code page, such as windows-1251. Default: UTF-8, UTF-16 or windows-1252.")
  private @Nullable String encoding;

  @Option(
      names = "--header-row",
      paramLabel = "N",
      description = "The row of the column names. Default: the first below any titles.")
  private @Nullable Integer headerRow;

  @Option(
      names = "--no-header",
      description = "The first row is data; the columns are V1, V2, ... The run remembers it.")
  private boolean noHeader;

  @Option(
      names = "--row-names",
      negatable = true,
      description = "Each row starts with a cell that has no name above it, as from R.")
  private @Nullable Boolean rowNames;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of a workbook. Default: the first.")
  private @Nullable String sheet;

  @Option(
      names = "--na",
      paramLabel = "TEXT",
      description = "A cell that means missing, as NA and NaN do. The run remembers it.")
  private List<String> missing = new ArrayList<>();

  @Option(
      names = "--not-na",
      paramLabel = "TEXT",
      description = "A cell that does not mean missing, such as NA for Namibia.")
  private List<String> notMissing = new ArrayList<>();

  /** A training file, or standard input for "-". */
  public TableFile open(Path file) {
    return configured(source(file));
  }

  /** New rows for a run, in the form of its training file wherever they are ambiguous. */
  public TableFile open(Path file, Path run) {
    return configured(RunFolder.likeTraining(run, source(file)));
  }

  /** A test file's predictors and response, typed as they were in training. */
  public Table testRows(Path file, Path run, Posterior posterior) {
    Map<String, ColumnType> columns = new LinkedHashMap<>(posterior.columns());
    String response = posterior.info().schema().response();
    Table training = posterior.run().training();
    columns.put(response, training.column(response).type());
    posterior
        .likelihood()
        .auxiliaryColumn()
        .ifPresent(c -> columns.put(c, training.column(c).type()));
    if (posterior.likelihood() instanceof Hazards hazards) {
      hazards.entryColumn().ifPresent(c -> columns.put(c, training.column(c).type()));
    }
    List<Table> whole = new ArrayList<>();
    open(file, run).read(columns, Integer.MAX_VALUE, whole::add);
    return whole.get(0);
  }

  private static TableFile source(Path file) {
    UnsafeNotice.omit();
    return file.toString().equals("-")
        ? TableFile.of(System.in, "standard input")
        : TableFile.of(file);
  }

  private TableFile configured(TableFile source) {
    TableFile marked = source.withAlsoMissing(missing);
    Set<String> cells = new HashSet<>(marked.missing());
    notMissing.forEach(cells::remove);
    TableFile file = marked.withMissing(cells);
    if (delimiter != null) {
      file = file.withDelimiter(character(delimiter));
    }
    if (decimal != null) {
      String word = Map.of(".", "point", ",", "comma").getOrDefault(decimal, decimal);
      file = file.withDecimalComma(isFirst("--decimal", word, "comma", "point"));
    }
    if (dateOrder != null) {
      file = file.withDayFirst(isFirst("--date-order", dateOrder, "day-first", "month-first"));
    }
    if (encoding != null) {
      file = file.withEncoding(charset(encoding));
    }
    if (noHeader && headerRow != null) {
      throw new BadInputException("--no-header and --header-row cannot both be given");
    }
    if (noHeader) {
      file = file.withoutHeader();
    }
    if (rowNames != null) {
      file = file.withRowNames(rowNames);
    }
    if (headerRow != null) {
      file = file.withHeaderRow(headerRow);
    }
    return sheet == null ? file : file.withSheet(sheet);
  }

  private static char character(String name) {
    String text =
        Map.of("tab", "\t", "\\t", "\t", "space", " ", "comma", ",", "semicolon", ";")
            .getOrDefault(name, name);
    if (text.length() != 1) {
      throw new BadInputException("--delimiter must be one character, or tab, not '" + name + "'");
    }
    return text.charAt(0);
  }

  private static boolean isFirst(String option, String given, String first, String second) {
    if (!given.equals(first) && !given.equals(second)) {
      throw new BadInputException(
          "%s must be %s or %s, not '%s'".formatted(option, first, second, given));
    }
    return given.equals(first);
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "--encoding: there is no code page '"
              + name
              + "'"
              + Spelling.suggest(name, Charset.availableCharsets().keySet()),
          e);
    }
  }
}
