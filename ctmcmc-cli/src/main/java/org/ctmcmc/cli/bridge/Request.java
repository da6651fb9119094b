package org.ctmcmc.cli.bridge;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.cli.options.EngineOptions;
import org.ctmcmc.cli.options.Measure;
import org.ctmcmc.cli.terminal.ProgressBar;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.Predictions;
import org.ctmcmc.engine.diagnostics.Target;

/**
 * A request, and the keys that several commands share.
 *
 * @param shown takes the text that shows progress
 */
record Request(JsonNode json, Consumer<String> shown, Session session) {
  /** Notebooks and R's consoles know a carriage return, but no code that erases. */
  private static final String BLANK_LINE = "\r" + " ".repeat(64) + "\r";

  Optional<JsonNode> find(String key) {
    return Optional.ofNullable(json.get(key)).filter(value -> !value.isNull());
  }

  Optional<String> text(String key) {
    return find(key).map(RequestedSettings::plain);
  }

  List<String> texts(String key) {
    return find(key).stream()
        .flatMap(RequestedSettings::entries)
        .map(RequestedSettings::plain)
        .toList();
  }

  String required(String key) {
    return text(key).orElseThrow(() -> new BadInputException(key + " must be given"));
  }

  Optional<Double> number(String key) {
    return find(key).map(value -> number(key, value));
  }

  Optional<Integer> whole(String key) {
    return number(key)
        .map(
            value -> {
              if (value != value.intValue()) {
                throw new BadInputException(
                    Message.of("`" + key + "` must be a whole number, not %s", value));
              }
              return value.intValue();
            });
  }

  List<Double> numbers(String key) {
    return find(key).stream()
        .flatMap(RequestedSettings::entries)
        .map(value -> number(key, value))
        .toList();
  }

  private static double number(String key, JsonNode value) {
    if (!value.isNumber()) {
      throw new BadInputException(Message.of("`" + key + "` must be a number, not %s", value));
    }
    return value.doubleValue();
  }

  Path folder() {
    return Path.of(required("folder"));
  }

  Path run() {
    return folder().resolve("run");
  }

  SentRun sent() {
    return text("key")
        .map(key -> new SentRun(run(), false, key, 0))
        .orElseGet(() -> SentRun.of(run(), texts("withheld")));
  }

  Vocabulary vocabulary() {
    return new Vocabulary(json.path("words"));
  }

  double level() {
    return number("level").orElse(Predictions.DEFAULT_LEVEL);
  }

  Target target() {
    return new Target(
        number("target_ess").orElse(Target.DEFAULT.ess()),
        number("target_rhat").orElse(Target.DEFAULT.rhat()));
  }

  Table table() throws IOException {
    return IncomingTable.read(json.path("table"), folder().resolve("table.bin"));
  }

  /** The rows that were sent, or else those of the run. */
  Table rows(Posterior posterior) throws IOException {
    return find("table").isPresent() ? table() : posterior.run().training();
  }

  Ctmcmc.Builder builder() {
    Ctmcmc.Builder builder =
        EngineOptions.withPlugins(texts("plugins").stream().map(Path::of).toList(), session::hold);
    whole("threads").ifPresent(builder::threads);
    return builder;
  }

  Posterior posterior() {
    return session.open(this);
  }

  /** The run's posterior, or that of the forest, class or measure of survival that was named. */
  Posterior focus() {
    Posterior whole = posterior();
    Posterior part = text("forest").map(whole::forest).orElse(whole);
    Posterior chosen =
        new Measure(
                number("at"),
                number("restricted_mean"),
                json.path("median").asBoolean(),
                text("cause"))
            .of(text("class").map(part::ofClass).orElse(part));
    return json.path("link").asBoolean() ? chosen.ofLink() : chosen;
  }

  ProgressBar progress() {
    Optional<String> style = text("progress");
    StringWriter drawn =
        new StringWriter() {
          @Override
          public void flush() {
            if (style.isPresent()) {
              shown.accept(toString().replace(ProgressBar.ERASE_LINE, BLANK_LINE));
            }
            getBuffer().setLength(0);
          }
        };
    return new ProgressBar(
        new PrintWriter(drawn), style.equals(Optional.of("bar")), System::nanoTime);
  }
}
