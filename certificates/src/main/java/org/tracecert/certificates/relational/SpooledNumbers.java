package org.tracecert.certificates.relational;

import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOError;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.NoSuchElementException;
import java.util.PrimitiveIterator;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.json.CustomJson;
import org.tracecert.certificates.json.ValueReader;

/**
 * A list of numbers that is written once and read in order, and may be larger than the heap. All
 * but its last block lies in a temporary file, which has no name and so vanishes with the list. If
 * that file cannot be written, the rest stays in memory.
 */
public final class SpooledNumbers implements CustomJson {
  private static final int BLOCK = 1 << 16;

  private @Nullable RandomAccessFile file;
  private long blocks;
  private int[] rest = new int[16];
  private int restLength;

  public static SpooledNumbers of(int... numbers) {
    SpooledNumbers list = new SpooledNumbers();
    Arrays.stream(numbers).forEach(list::add);
    return list;
  }

  /** Only the list's maker may call this. */
  public void add(int number) {
    if (restLength == BLOCK && spool()) {
      restLength = 0;
    } else if (restLength == rest.length) {
      rest = Arrays.copyOf(rest, 2 * restLength);
    }
    rest[restLength++] = number;
  }

  public long size() {
    return blocks * BLOCK + restLength;
  }

  private boolean spool() {
    ByteBuffer bytes = ByteBuffer.allocate(BLOCK * Integer.BYTES);
    bytes.asIntBuffer().put(rest);
    try {
      if (file == null) {
        file = nameless();
      }
      file.seek(blocks * bytes.capacity());
      file.write(bytes.array());
      blocks++;
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Windows removes no open file, so there it is closed and removed when the process ends. */
  private static RandomAccessFile nameless() throws IOException {
    Path named = Files.createTempFile("tracecert", ".tree");
    RandomAccessFile opened = new RandomAccessFile(named.toFile(), "rw");
    if (!named.toFile().delete()) {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(opened, named)));
    }
    return opened;
  }

  private static boolean remove(RandomAccessFile opened, Path named) {
    try {
      opened.close();
      return Files.deleteIfExists(named);
    } catch (IOException e) {
      return false;
    }
  }

  private synchronized int[] block(long index) {
    if (file == null || index == blocks) {
      return rest;
    }
    stopIfInterrupted();
    byte[] bytes = new byte[BLOCK * Integer.BYTES];
    try {
      file.seek(index * bytes.length);
      file.readFully(bytes);
    } catch (IOException e) {
      // A failing disk says nothing about the certificate, so this must not become a rejection.
      throw new IOError(e);
    }
    int[] block = new int[BLOCK];
    ByteBuffer.wrap(bytes).asIntBuffer().get(block);
    return block;
  }

  public PrimitiveIterator.OfInt iterator() {
    return new PrimitiveIterator.OfInt() {
      private long left = size();
      private long nextBlock;
      private int[] block = {};
      private int position;

      @Override
      public boolean hasNext() {
        return left > 0;
      }

      @Override
      public int nextInt() {
        if (left-- <= 0) {
          throw new NoSuchElementException();
        } else if (position == block.length) {
          block = block(nextBlock++);
          position = 0;
        }
        return block[position++];
      }
    };
  }

  @Override
  public void writeJson(JsonGenerator out) throws IOException {
    out.writeStartArray();
    for (PrimitiveIterator.OfInt numbers = iterator(); numbers.hasNext(); ) {
      out.writeNumber(numbers.nextInt());
    }
    out.writeEndArray();
  }

  /** Reads a JSON list of numbers. */
  public static SpooledNumbers readJson(JsonParser in) throws IOException {
    ValueReader values = new ValueReader(in);
    values.expect(JsonToken.START_ARRAY, "a list");
    SpooledNumbers list = new SpooledNumbers();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      list.add(values.readInt());
    }
    return list;
  }
}
