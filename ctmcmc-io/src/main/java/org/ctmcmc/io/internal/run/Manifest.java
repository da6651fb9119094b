package org.ctmcmc.io.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.zip.CRC32C;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.io.internal.table.TableForm;

/**
 * run.json, which says what was fitted. It is written last, so a folder that has it is a run.
 *
 * @param modelHash tells this run's chains from those of another model of the same data and seed.
 *     It is fixed when the run begins, and some releases wrote none.
 */
record Manifest(RunInfo info, TableForm form, Optional<String> modelHash) {
  static final String FILE = "run.json";

  private static final String FORMAT = "ctmcmc-run";

  /** Soft rules and linear leaves need the second, and every other run has the first. */
  private static final int FORMAT_VERSION = 2;

  private static final String CHECKSUM = "\"checksum\"";

  /** That of a run that begins. The hash leaves out the number of draws, which changes no draw. */
  static Manifest of(RunInfo info, TableForm form) {
    Map<String, String> settings = new TreeMap<>(info.settings().toMap());
    settings.remove(Settings.DRAWS.name());
    byte[] model = (settings + " " + info.schema()).getBytes(UTF_8);
    return new Manifest(info, form, Optional.of(UUID.nameUUIDFromBytes(model).toString()));
  }

  void write(Path folder) {
    Disk.replace(folder.resolve(FILE), out -> out.write(text().getBytes(UTF_8)));
  }

  private String text() throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
      json.writeStartObject();
      json.writeStringField("format", FORMAT);
      json.writeNumberField("format_version", info.isStepwise() ? 1 : FORMAT_VERSION);
      Json.putFit(json, info);
      FormJson.put(json, form);
      if (modelHash.isPresent()) {
        json.writeStringField("model_hash", modelHash.get());
      }
      json.writeFieldName("checksum");
      json.flush();
      json.writeString(checksum(text.toString()));
      json.writeEndObject();
    }
    return text + "\n";
  }

  /** Covers the text before the last key, but for carriage returns, which version control adds. */
  private static String checksum(String text) {
    CRC32C crc = new CRC32C();
    crc.update(text.substring(0, text.lastIndexOf(CHECKSUM)).replace("\r", "").getBytes(UTF_8));
    return "%08x".formatted(crc.getValue());
  }

  /** Whether a folder's run.json is ours, sound or not. */
  static boolean isIn(Path folder) {
    try (InputStream in = Files.newInputStream(folder.resolve(FILE))) {
      return new String(in.readNBytes(256), UTF_8).contains('"' + FORMAT + '"');
    } catch (IOException e) {
      return false;
    }
  }

  static Manifest read(Path folder) {
    Path file = folder.resolve(FILE);
    String text;
    Map<?, ?> root;
    try {
      text = new String(Files.readAllBytes(file), UTF_8);
      root = Json.readObject(text);
    } catch (JsonEOFException e) {
      throw Damage.truncated(file);
    } catch (JsonProcessingException e) {
      throw Damage.damaged(file, "is truncated or is not JSON", e);
    } catch (IOException e) {
      throw Damage.unreadable(file, e);
    }
    if (root.get("format_version") instanceof Number version
        && version.intValue() > FORMAT_VERSION) {
      throw new BadInputException(
          "%s is in the newer format %s, from ctmcmc %s, and this version reads up to format %d; upgrade ctmcmc"
              .formatted(folder, version.intValue(), root.get("version"), FORMAT_VERSION));
    }
    if (!text.contains(CHECKSUM) || !checksum(text).equals(root.get("checksum"))) {
      throw Damage.checksum(file);
    }
    try {
      RunInfo info = parse(root);
      return new Manifest(
          info,
          FormJson.read(root, info.schema()),
          Optional.ofNullable((String) root.get("model_hash")));
    } catch (BadInputException e) {
      throw new BadInputException(
          "%s, from ctmcmc %s, needs a newer version than this: %s"
              .formatted(folder, root.get("version"), e.getMessage()),
          e);
    } catch (RuntimeException e) {
      throw Damage.damaged(file, "does not describe a run", e);
    }
  }

  private static RunInfo parse(Map<?, ?> root) {
    Map<String, String> settings = new TreeMap<>();
    Map<?, ?> given = field(root, "settings", Map.class);
    given.forEach((name, value) -> settings.put((String) name, (String) value));
    List<Predictor> predictors = new ArrayList<>();
    for (Object each : field(root, "predictors", List.class)) {
      Map<?, ?> fields = (Map<?, ?>) each;
      predictors.add(
          new Predictor(
              field(fields, "name", String.class),
              ColumnType.valueOf(field(fields, "type", String.class).toUpperCase(Locale.ROOT)),
              list(fields, "cuts", Double.class),
              list(fields, "levels", String.class),
              field(fields, "has_missing", Boolean.class)));
    }
    return new RunInfo(
        Settings.of(settings),
        new Schema(
            predictors, field(root, "response", String.class), list(root, "classes", String.class)),
        field(root, "rows", Double.class).intValue(),
        field(root, "data_hash", String.class),
        field(root, "version", String.class));
  }

  static <T> T field(Map<?, ?> object, String name, Class<T> type) {
    return type.cast(Objects.requireNonNull(object.get(name), name));
  }

  static <T> List<T> list(Map<?, ?> object, String name, Class<T> type) {
    List<?> items = field(object, name, List.class);
    return items.stream().map(type::cast).toList();
  }
}
