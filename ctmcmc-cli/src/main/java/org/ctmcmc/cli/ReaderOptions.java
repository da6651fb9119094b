package org.ctmcmc.cli;

import java.nio.file.Path;
import org.ctmcmc.io.TableFile;
import picocli.CommandLine.Command;

/** The options that say how to read a table whose form is ambiguous. */
@Command
final class ReaderOptions {
  /** A file, or standard input for "-". */
  TableFile open(Path file) {
    return file.toString().equals("-")
        ? TableFile.of(System.in, "standard input")
        : TableFile.of(file);
  }
}
