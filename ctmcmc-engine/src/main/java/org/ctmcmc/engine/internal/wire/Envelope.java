package org.ctmcmc.engine.internal.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.run.RunInfo;

/**
 * Bytes that can be told from others and from damaged ones: a mark, a version, the contents, and
 * the CRC-32C of all that.
 *
 * @param mark in ASCII
 * @param what the contents, in words
 */
public record Envelope(String mark, int version, String what) {
  /**
   * This envelope for the trees of a run, which need only the first version if they are stepwise.
   */
  public Envelope of(RunInfo run) {
    return run.isStepwise() ? new Envelope(mark, 1, what) : this;
  }

  /** The bytes of some contents. */
  public byte[] seal(byte[] contents) {
    ByteBuffer out = ByteBuffer.allocate(mark.length() + contents.length + 2 * Integer.BYTES);
    out.put(mark.getBytes(US_ASCII)).putInt(version).put(contents);
    return out.putInt(checksum(out.array(), out.position())).array();
  }

  /** Reads the contents back, or refuses the bytes. */
  public WireReader open(byte[] bytes) {
    int head = mark.length() + Integer.BYTES;
    int end = bytes.length - Integer.BYTES;
    if (end < head || !new String(bytes, 0, mark.length(), US_ASCII).equals(mark)) {
      throw new BadInputException("these bytes are not those of a " + what);
    }
    ByteBuffer in = ByteBuffer.wrap(bytes);
    if (in.getInt(end) != checksum(bytes, end)) {
      throw new BadInputException("the " + what + " is damaged or cut short");
    }
    int written = in.getInt(mark.length());
    if (written > version) {
      throw new BadInputException(
          "the " + what + " has version " + written + ", which needs a newer ctmcmc");
    }
    return new WireReader(Arrays.copyOfRange(bytes, head, end));
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
