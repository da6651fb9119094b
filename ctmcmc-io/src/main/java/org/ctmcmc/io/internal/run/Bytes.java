package org.ctmcmc.io.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A growing buffer of the values that binary run files are made of, and how to read them back. */
final class Bytes {
  private ByteBuffer buffer = ByteBuffer.allocate(256);

  /** Adds a count: seven bits a byte, lowest first, with the top bit set on all but the last. */
  Bytes count(long value) {
    ByteBuffer out = room(10);
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      out.put((byte) (rest | 0x80));
    }
    out.put((byte) rest);
    return this;
  }

  Bytes word(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  Bytes number(double value) {
    room(Double.BYTES).putDouble(value);
    return this;
  }

  Bytes blob(byte[] value) {
    return count(value.length).add(ByteBuffer.wrap(value));
  }

  Bytes text(String value) {
    return blob(value.getBytes(UTF_8));
  }

  Bytes texts(Collection<String> values) {
    count(values.size());
    values.forEach(this::text);
    return this;
  }

  Bytes add(ByteBuffer bytes) {
    room(bytes.remaining()).put(bytes);
    return this;
  }

  int size() {
    return buffer.position();
  }

  /** What has been added, without a copy. */
  ByteBuffer view() {
    return buffer.duplicate().flip();
  }

  void clear() {
    buffer.clear();
  }

  void writeTo(OutputStream out) throws IOException {
    out.write(buffer.array(), buffer.arrayOffset(), size());
  }

  void writeTo(RandomAccessFile out) throws IOException {
    out.write(buffer.array(), buffer.arrayOffset(), size());
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      buffer = ByteBuffer.allocate(Math.max(2 * buffer.capacity(), size() + bytes)).put(view());
    }
    return buffer;
  }

  static long readLong(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  static int readCount(ByteBuffer in) {
    return Math.toIntExact(readLong(in));
  }

  static byte[] readBlob(ByteBuffer in) {
    int length = readCount(in);
    byte[] blob = new byte[Objects.checkIndex(length, in.remaining() + 1)];
    in.get(blob);
    return blob;
  }

  static String readText(ByteBuffer in) {
    return new String(readBlob(in), UTF_8);
  }

  static List<String> readTexts(ByteBuffer in) {
    return Stream.generate(() -> readText(in)).limit(readCount(in)).toList();
  }
}
