package org.ctmcmc.api.run;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.message.Message;
import org.jspecify.annotations.Nullable;

/**
 * One setting of a fit: its name, which is also its command-line option, its meaning and its range.
 *
 * @param <T> the type of its value
 */
public final class Setting<T> {
  private final String name;
  private final String description;
  private final String expected;
  private final Function<String, Optional<T>> parser;
  private final @Nullable T fallback;

  private Setting(
      String name,
      String description,
      String expected,
      Function<String, Optional<T>> parser,
      @Nullable T fallback) {
    this.name = name;
    this.description = description;
    this.expected = expected;
    this.parser = parser;
    this.fallback = fallback;
  }

  static <T> Setting<T> of(
      String name,
      String description,
      String expected,
      Function<String, T> parser,
      Predicate<T> valid) {
    return new Setting<>(
        name, description, expected, text -> Optional.of(parser.apply(text)).filter(valid), null);
  }

  static Setting<Integer> count(String name, String description, int least, int most) {
    return of(
        name,
        description,
        "a whole number from " + least + " to " + most,
        Integer::valueOf,
        n -> least <= n && n <= most);
  }

  static Setting<Double> number(
      String name, String description, String expected, Predicate<Double> valid) {
    return of(
        name, description, expected, Double::valueOf, x -> Double.isFinite(x) && valid.test(x));
  }

  static Setting<Double> positive(String name, String description) {
    return number(name, description, "a positive number", x -> x > 0);
  }

  static Setting<String> text(String name, String description) {
    return of(name, description, "a name", text -> text, text -> !text.isEmpty());
  }

  static <T> Setting<T> choice(String name, String description, List<T> choices) {
    return new Setting<>(
        name,
        description,
        "one of " + choices,
        text -> choices.stream().filter(choice -> choice.toString().equals(text)).findFirst(),
        null);
  }

  Setting<T> byDefault(T value) {
    return new Setting<>(name, description, expected, parser, value);
  }

  /** The name, such as {@code min-leaf}. */
  public String name() {
    return name;
  }

  /** What the setting does, in a sentence or two. */
  public String description() {
    return description;
  }

  /** The default; empty when there is none, or when it comes from the data. */
  public Optional<T> defaultValue() {
    return Optional.ofNullable(fallback);
  }

  T parse(String text) {

    try {
      return parser.apply(text).orElseThrow(() -> refusal(text));
    } catch (NumberFormatException e) {
      throw refusal(text);
    }
  }

  private BadInputException refusal(String text) {
    return new BadInputException(Message.of("`" + name + "` must be %s, not '%s'", expected, text));
  }

  @Override
  public String toString() {
    return name;
  }
}
