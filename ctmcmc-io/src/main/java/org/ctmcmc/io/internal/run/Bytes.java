package org.ctmcmc.io.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A growing buffer of the values that binary run files are made of, and how to read them back. */
final class Bytes {
  private byte[] bytes = new byte[256];
  private int size;

  /** Adds a count: seven bits a byte, lowest first, with the top bit set on all but the last. */
  Bytes count(long value) {
    makeRoom(10);
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      bytes[size++] = (byte) (rest | 0x80);
    }
    bytes[size++] = (byte) rest;
    return this;
  }

  Bytes word(int value) {
    next(Integer.BYTES).putInt(value);
    return this;
  }

  Bytes number(double value) {
    next(Double.BYTES).putDouble(value);
    return this;
  }

  Bytes numbers(double[] values) {
    next(Math.multiplyExact(Double.BYTES, values.length)).asDoubleBuffer().put(values);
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

  Bytes add(ByteBuffer more) {
    next(more.remaining()).put(more);
    return this;
  }

  int size() {
    return size;
  }

  /** What has been added, without a copy. */
  ByteBuffer view() {
    return ByteBuffer.wrap(bytes, 0, size);
  }

  void clear() {
    size = 0;
  }

  void writeTo(OutputStream out) throws IOException {
    out.write(bytes, 0, size);
  }

  void writeTo(RandomAccessFile out) throws IOException {
    out.write(bytes, 0, size);
  }

  /** Adds so many bytes, for the caller to fill. */
  private ByteBuffer next(int length) {
    makeRoom(length);
    size += length;
    return ByteBuffer.wrap(bytes, size - length, length);
  }

  private void makeRoom(int length) {
    if (bytes.length - size < length) {
      bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, size + length));
    }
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
