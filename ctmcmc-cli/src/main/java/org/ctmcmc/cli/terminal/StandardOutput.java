package org.ctmcmc.cli.terminal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Standard output whose first failure stops the command, where a print stream would swallow it. */
public final class StandardOutput extends OutputStream {
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private boolean failed;

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) {
    try {
      if (!failed) {
        out.write(bytes, from, length);
      }
    } catch (IOException e) {
      failed = true;
      throw new Failure(e);
    }
  }

  /** The output could not be written. */
  public static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Failure(IOException cause) {
      super("the output is incomplete: " + cause.getMessage(), cause);
    }

    /** Whether the reader left on purpose, as {@code head} does. */
    boolean isClosedPipe() {
      return String.valueOf(getMessage()).endsWith("Broken pipe");
    }
  }
}
