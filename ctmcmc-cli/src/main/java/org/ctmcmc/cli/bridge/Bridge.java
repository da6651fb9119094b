package org.ctmcmc.cli.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.google.common.base.Throwables;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.cli.terminal.Failures;
import org.ctmcmc.cli.terminal.LogLines;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;

/** The process that answers requests: one line in, and lines of events out. */
public final class Bridge {
  private static final long PAUSE_MILLIS = 500, TIDY_MILLIS = 10_000;
  private static final int DELETIONS = 20;

  private final JsonMapper json =
      JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
  private final BlockingQueue<String> requests = new LinkedBlockingQueue<>();
  private final PrintStream out;
  private final Session session = new Session(new LoadedRuns());
  private volatile @Nullable Request current;
  private volatile @Nullable Request latest;

  /** The size of the heap when it was last tidied. */
  private long tidyBytes;

  private Bridge(PrintStream out) {
    this.out = out;
  }

  /** Serves until the caller has gone or no request has come for so long, and then exits. */
  @SuppressWarnings("FutureReturnValueIgnored") // Leaving halts the process, whatever fails.
  public static void serve(Duration patience) {
    Bridge bridge = new Bridge(System.out);
    // Whatever a plug-in prints must not pass for an event.
    System.setOut(System.err);
    new Thread(bridge::listen, "ctmcmc-requests").start();
    // A fork of the caller may hold standard input open after the caller has died.
    ProcessHandle.current().parent().ifPresent(caller -> caller.onExit().thenRun(bridge::leave));
    bridge.relayLog();
    try {
      String line;
      while ((line = bridge.next(patience)) != null) {
        bridge.answer(line);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      System.exit(0);
    }
  }

  /** The next request. A pause before it is used to get ready, and to give memory back. */
  private @Nullable String next(Duration patience) throws InterruptedException {
    String line = requests.poll(PAUSE_MILLIS, TimeUnit.MILLISECONDS);
    if (line != null) {
      return line;
    }
    session.rehearse(() -> !requests.isEmpty());
    long early = Math.min(patience.toMillis(), TIDY_MILLIS);
    line = requests.poll(early, TimeUnit.MILLISECONDS);
    if (line != null) {
      return line;
    }
    Runtime runtime = Runtime.getRuntime();
    if (runtime.totalMemory() > tidyBytes) {
      runtime.gc();
      tidyBytes = runtime.totalMemory();
    }
    return requests.poll(patience.toMillis() - early, TimeUnit.MILLISECONDS);
  }

  private void listen() {
    try {
      new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().forEach(requests::add);
    } finally {
      leave();
    }
  }

  /** The caller may have died before it could delete the folder of its last request. */
  private void leave() {
    try {
      Request abandoned = latest;
      if (abandoned != null) {
        delete(abandoned.folder());
      }
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  /** A fit may still be writing there, and another thread that is leaving may be deleting. */
  private static void delete(Path folder) {
    for (int tries = 0; tries < DELETIONS && Files.exists(folder); tries++) {
      try {
        MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
      } catch (IOException e) {
        // The caller has gone, so there is nobody to tell.
      }
    }
  }

  private void answer(String line) {
    send("started", true);
    Map.Entry<String, Object> last;
    try {
      Request request = new Request(json.readTree(line), text -> send("progress", text), session);
      current = request;
      latest = request;
      last = outcome(request);
    } catch (JsonProcessingException malformed) {
      last = Map.entry("failed", malformed.getOriginalMessage());
    }
    current = null;
    session.release();
    send(last.getKey(), last.getValue());
  }

  private static Map.Entry<String, Object> outcome(Request request) {
    try {
      return Map.entry("answer", Answering.answer(request));
    } catch (SentRun.Wanted withheld) {
      return Map.entry("wanted", true);
    } catch (BadInputException refusal) {
      return Map.entry("refused", request.vocabulary().worded(refusal.message()));
    } catch (IOException | UncheckedIOException failure) {
      return Map.entry("failed", failure.toString());
    } catch (RuntimeException | Error failure) {
      return Throwables.getRootCause(failure) instanceof OutOfMemoryError
          ? Map.entry("refused", request.vocabulary().worded(Failures.outOfMemory()))
          : Map.entry("failed", Throwables.getStackTraceAsString(failure));
    }
  }

  private void relayLog() {
    Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
    AppenderBase<ILoggingEvent> events =
        new AppenderBase<>() {
          @Override
          protected void append(ILoggingEvent event) {
            Request request = current;
            if (request != null) {
              String text =
                  LogLines.text(event.getMessage(), event.getArgumentArray(), request.vocabulary());
              relay(event, text);
            }
          }
        };
    events.setContext(root.getLoggerContext());
    events.start();
    root.detachAndStopAllAppenders();
    root.addAppender(events);
  }

  private synchronized void relay(ILoggingEvent event, String text) {
    List<String> codes =
        Objects.requireNonNullElse(event.getMarkerList(), List.<Marker>of()).stream()
            .map(Marker::getName)
            .toList();
    if (session.hushes(codes)) {
      return;
    }
    session.subject(codes).ifPresent(run -> send("once", run + " " + text.hashCode()));
    String warning = codes.contains("not-converged") ? "unconverged" : "warning";
    send(event.getLevel().isGreaterOrEqual(Level.WARN) ? warning : "note", text);
  }

  private synchronized void send(String kind, Object value) {
    try {
      out.writeBytes((json.writeValueAsString(Map.of(kind, value)) + "\n").getBytes(UTF_8));
      out.flush();
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
