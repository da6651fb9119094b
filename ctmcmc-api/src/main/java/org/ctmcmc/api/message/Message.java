package org.ctmcmc.api.message;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.UnaryOperator;

/**
 * A message whose own words are kept apart from the values in it, so that a program can put the
 * words in its own terms and never touch a user's text.
 *
 * <p>A template names a setting or a Java call between backticks, as in {@code `min-leaf`}, {@code
 * `family=student-t`} or {@code `TableFile.withSheet`}. The library's log templates do the same,
 * and their arguments may be messages.
 */
public final class Message implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String template;
  private final Object[] values;

  private Message(String template, Object[] values) {
    this.template = template;
    this.values = values;
  }

  /**
   * A template for {@link String#format}, and its values.
   *
   * @param template never holds a user's text
   * @param values numbers, other messages, or anything else, which stands as its text
   */
  public static Message of(String template, Object... values) {
    return new Message(
        template,
        Arrays.stream(values)
            .map(v -> v instanceof Number || v instanceof Message ? v : String.valueOf(v))
            .toArray());
  }

  /**
   * The message of a text that has no user's text after its last semicolon, such as the warning of
   * a model check. Only that remedy can be reworded.
   */
  public static Message endingInRemedy(String text) {
    int remedy = text.contains(";") ? text.lastIndexOf(';') : text.length();
    return of("%s" + text.substring(remedy).replace("%", "%%"), text.substring(0, remedy));
  }

  /** The text, after a change to the template and to those of any messages among the values. */
  public String reworded(UnaryOperator<String> change) {
    return String.format(
        Locale.ROOT,
        change.apply(template),
        Arrays.stream(values)
            .map(v -> v instanceof Message inner ? inner.reworded(change) : v)
            .toArray());
  }

  /** The text, in the library's terms. */
  @Override
  public String toString() {
    return reworded(UnaryOperator.identity());
  }
}
