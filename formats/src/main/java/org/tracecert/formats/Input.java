package org.tracecert.formats;

import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.ClosedByInterruptException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Source;
import org.tracecert.certificates.io.Gzip;

/** A named source of bytes: a file, standard input, or text from the command line. */
public final class Input {
  /** The most bytes of a file that is read whole. Recorded executions are streamed. */
  public static final int MAX_TEXT_BYTES = 1 << 28;

  private static final int SMALL_TEXT_BYTES = 1 << 20;

  private interface Opener {
    InputStream open() throws IOException;
  }

  private final String name;
  private final @Nullable Path path;
  private final boolean inline;
  private final Opener opener;
  private final AtomicLong bytesRead = new AtomicLong();
  private @Nullable String argument;
  private final Set<Warning> warnings = new LinkedHashSet<>();
  private boolean hashed;
  private volatile @Nullable String sha256;
  private @Nullable String text;
  private String savedLineEnd = "\n";
  private int @Nullable [] lineEnds;

  private Input(String name, @Nullable Path path, boolean inline, Opener opener) {
    this.name = name;
    this.path = path;
    this.inline = inline;
    this.opener = opener;
  }

  public static Input of(Path path) {
    return of(path, Pipes.OF_PROCESS);
  }

  public static Input of(Path path, Pipes pipes) {
    return new Input(path.toString(), path, false, () -> openFile(path, pipes));
  }

  /** A command-line argument: a file's name, or {@code -} for standard input. */
  public static Input named(String argument) {
    Input input = fileOrStandardInput(argument);
    input.argument = argument;
    return input;
  }

  private static Input fileOrStandardInput(String argument) {
    if (argument.equals("-")) {
      return new Input("<stdin>", null, false, Pipes.OF_PROCESS::standardInput);
    }
    try {
      return of(Path.of(argument));
    } catch (InvalidPathException e) {
      throw new InputException(argument, 1, 1, "not a file name: " + e.getReason());
    }
  }

  /** A file of the folder that this input names. It is hashed if this one would be. */
  public Input member(Path file) {
    Input member = of(file);
    member.hashed = hashed;
    return member;
  }

  /** Text that came from no file, such as an option's value. */
  public static Input ofText(String name, String text) {
    return ofBytes(name, text.getBytes(StandardCharsets.UTF_8));
  }

  public static Input ofBytes(String name, byte[] bytes) {
    return new Input(name, null, true, () -> new ByteArrayInputStream(bytes));
  }

  /** The value of an option that takes text, or {@code @FILE}. */
  public static Input textOrFile(String option, String value) {
    return value.startsWith("@") ? named(value.substring(1)) : ofText(option, value);
  }

  public String name() {
    return name;
  }

  /** The name as it was typed, which for standard input is {@code -}. */
  public String argument() {
    return argument == null ? name : argument;
  }

  public Optional<Path> path() {
    return Optional.ofNullable(path);
  }

  /** The whole input, decoded, with {@code \n} for every line end. */
  public synchronized String text() {
    if (text == null) {
      try {
        // A large file is measured before it is kept, so that a small heap is enough to refuse it.
        boolean rereadable = path != null && Files.isRegularFile(path);
        byte[] bytes = utf8(rereadable ? SMALL_TEXT_BYTES : MAX_TEXT_BYTES);
        savedLineEnd = Encodings.lineEnd(bytes);
        text = Encodings.decode(bytes);
      } catch (IOException e) {
        throw unreadable(1, e);
      }
    }
    return text;
  }

  /** An edited copy of {@link #text}, with the line ends that the input was saved with. */
  public synchronized String withSavedLineEnds(String edited) {
    return edited.replace("\n", savedLineEnd);
  }

  /** All the text. Past {@code unmeasured} bytes, it is only counted, and then read again. */
  private byte[] utf8(int unmeasured) throws IOException {
    try (InputStream in = open()) {
      InputStream utf8 = Encodings.asUtf8(in);
      byte[] bytes = utf8.readNBytes(unmeasured);
      if (bytes.length < unmeasured || utf8.read() < 0) {
        return bytes;
      }
      long length = unmeasured + 1L;
      for (int count = 0; count >= 0; count = utf8.read(bytes)) {
        length += count;
        if (length > MAX_TEXT_BYTES) {
          throw error(
              1, 1, "the file is larger than the limit of " + (MAX_TEXT_BYTES >> 20) + " MiB");
        }
      }
    }
    return utf8(MAX_TEXT_BYTES);
  }

  /** The bytes, with gzip unpacked. The stream supports marks. */
  public InputStream open() throws IOException {
    bytesRead.set(0);
    InputStream raw = new Meter(opener.open());
    try {
      return Gzip.unpacked(raw);
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  /** An error at a line and column, both counted from 1. */
  public InputException error(long line, int column, String cause) {
    return new InputException(name, line, column, cause);
  }

  /** An error at an offset into {@link #text}. */
  public InputException errorAt(int offset, String cause) {
    return new InputException(placeAt(offset) + ": " + cause);
  }

  /** Notes a likely slip in the input as a whole. */
  public void warn(String cause) {
    warn(new Warning(name, cause));
  }

  /** Notes a likely slip at a line and column, both counted from 1. */
  public void warn(long line, int column, String cause) {
    warn(new Warning(name + ":" + line + ":" + column, cause));
  }

  /** Notes a warning once, however often the input is read. */
  public synchronized void warn(Warning warning) {
    warnings.add(warning);
  }

  /** Notes a likely slip at an offset into {@link #text}. */
  public void warnAt(int offset, String cause) {
    warn(new Warning(placeAt(offset), cause));
  }

  /** What its readers have warned of so far, in order. */
  public synchronized List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  private String placeAt(int offset) {
    String all = text();
    int end = Math.min(offset, all.length());
    int line = lineAt(end);
    int start = line == 1 ? 0 : lineEnds()[line - 2] + 1;
    return name + ":" + line + ":" + (1 + all.codePointCount(start, end));
  }

  /** The line, counted from 1, of an offset into {@link #text}. */
  public int lineAt(int offset) {
    int found = Arrays.binarySearch(lineEnds(), offset);
    return found < 0 ? -found : found + 1;
  }

  /** An audit may report an error for each entry of its log, so the lines are found only once. */
  private synchronized int[] lineEnds() {
    if (lineEnds == null) {
      String all = text();
      IntStream.Builder ends = IntStream.builder();
      for (int at = all.indexOf('\n'); at >= 0; at = all.indexOf('\n', at + 1)) {
        ends.add(at);
      }
      lineEnds = ends.build().toArray();
    }
    return lineEnds;
  }

  /** The error for a failure to read at a line. */
  public InputException unreadable(long line, IOException failure) {
    if (failure instanceof ClosedByInterruptException) {
      throw new CancellationException();
    }
    return error(line, 1, Encodings.cause(failure));
  }

  /** Asks for the SHA-256 to be taken while reading, so that it is of the very bytes read. */
  public void recordSource() {
    hashed = !inline;
  }

  /** The file's name, without its folder, and its hash, once it has been read to its end. */
  public Optional<Source> source() {
    String file = path == null ? name : String.valueOf(path.getFileName());
    return Optional.ofNullable(sha256).map(hash -> new Source(file, hash));
  }

  public long bytesRead() {
    return bytesRead.get();
  }

  /** The size on disk, or 0 where that is not known. */
  public long size() {
    return path == null ? 0 : path.toFile().length();
  }

  private static InputStream openFile(Path path, Pipes pipes) throws IOException {
    if (Files.isDirectory(path)) {
      throw new IOException("this is a folder, not a file");
    }
    pipes.claim(path);
    // FileInputStream reads pipes as well; the other call says better why a file cannot be opened.
    return Files.isReadable(path) ? new FileInputStream(path.toFile()) : Files.newInputStream(path);
  }

  /** Counts and hashes the bytes that pass, and lets a timeout end the reading. */
  private final class Meter extends InputStream {
    private final InputStream in;
    private @Nullable MessageDigest digest;

    Meter(InputStream in) {
      this.in = in;
      try {
        digest = hashed ? MessageDigest.getInstance("SHA-256") : null;
      } catch (NoSuchAlgorithmException e) {
        throw new IllegalStateException(e);
      }
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      int count = in.read(buffer, offset, length);
      bytesRead.addAndGet(Math.max(count, 0));
      if (digest != null && count >= 0) {
        digest.update(buffer, offset, count);
      } else if (digest != null) {
        sha256 = HexFormat.of().formatHex(digest.digest());
        digest = null;
      }
      return count;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
