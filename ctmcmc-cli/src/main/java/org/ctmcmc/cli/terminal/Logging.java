package org.ctmcmc.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.util.Arrays;
import java.util.Objects;
import org.ctmcmc.api.message.Message;
import org.slf4j.helpers.MessageFormatter;

/** Sends the library's notices and warnings to standard error. In code, as XML is slow to load. */
public final class Logging extends ContextAwareBase implements Configurator {
  @Override
  public ExecutionStatus configure(LoggerContext loggers) {
    AppenderBase<ILoggingEvent> lines =
        new AppenderBase<>() {
          @Override
          protected void append(ILoggingEvent event) {
            String kind = event.getLevel().isGreaterOrEqual(Level.WARN) ? "warning: " : "note: ";
            String line = kind + Text.printable(worded(event));
            System.err.writeBytes((line + System.lineSeparator()).getBytes(UTF_8));
          }
        };
    lines.setContext(loggers);
    lines.start();
    Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
    root.setLevel(Level.WARN);
    root.addAppender(lines);
    loggers.getLogger("org.ctmcmc").setLevel(Level.INFO);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  private static String worded(ILoggingEvent event) {
    Object[] values =
        Arrays.stream(Objects.requireNonNullElse(event.getArgumentArray(), new Object[0]))
            .map(value -> value instanceof Message message ? Flags.worded(message) : value)
            .toArray();
    return MessageFormatter.basicArrayFormat(
        Flags.inTemplate(String.valueOf(event.getMessage())), values);
  }
}
