package org.tracecert.recorder;

import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.log.AgentWarnings;
import org.tracecert.recorder.log.RecordedLogWriter;
import org.tracecert.recorder.rewrite.MethodPatterns;
import org.tracecert.recorder.rewrite.RecordingTransformer;
import org.tracecert.recorder.runtime.ClassSelection;
import org.tracecert.recorder.runtime.Handles;
import org.tracecert.recorder.runtime.Session;

/** Opens the log and rewrites the JDK, before the program's first class is loaded. */
public final class AgentInstaller {
  private static final int BAD_INPUT = 2;
  private static final int NEWEST_TRIED_JDK = 25;

  private AgentInstaller() {}

  /**
   * Only {@link RecorderAgent} calls this. A bad option ends the JVM with one line and exit code 2.
   */
  public static void install(@Nullable String text, Instrumentation instrumentation)
      throws UnmodifiableClassException {
    try {
      if (Session.isStarted()) {
        throw new IllegalArgumentException("the agent is given twice");
      }
      AgentOptions options = AgentOptions.parse(text);
      start(options, options.out() == null ? null : open(options.out()), instrumentation);
    } catch (IllegalArgumentException | IOException e) {
      System.err.println("tracecert: " + e.getMessage());
      System.exit(BAD_INPUT);
    }
  }

  /** A folder gets a new file for each JVM, so that the forks of a build do not share one. */
  private static RecordedLogWriter open(String out) throws IOException {
    File file = new File(out).getAbsoluteFile();
    boolean folder = file.isDirectory() || out.endsWith("/") || out.endsWith(File.separator);
    File parent = folder ? file : file.getParentFile();
    if (parent != null && !parent.mkdirs() && !parent.isDirectory()) {
      throw new IOException(parent + ": cannot make this folder");
    }
    for (int run = 1; folder; run++) {
      file = new File(parent, RecordedCommand.logName(run, 0));
      folder = !file.createNewFile();
    }
    return new RecordedLogWriter(file);
  }

  private static void start(
      AgentOptions options, @Nullable RecordedLogWriter log, Instrumentation instrumentation)
      throws UnmodifiableClassException {
    if (Runtime.version().feature() > NEWEST_TRIED_JDK) {
      AgentWarnings.warn(
          "the recorder knows JDK 17 to " + NEWEST_TRIED_JDK + ", and may miss orders in this one");
    }
    ClassSelection selection = new ClassSelection(options.includes());
    MethodPatterns atomic = new MethodPatterns(options.atomic());
    RecordingTransformer transformer =
        new RecordingTransformer(selection, atomic, options.values());
    Handles.openModulesWith(instrumentation);
    Session.start(
        log, selection, options.values(), () -> warnOfSlips(options, transformer, atomic));
    instrumentation.addTransformer(transformer, true);
    // A class that is first loaded while another is rewritten does not reach the transformer.
    Set<Class<?>> done = new HashSet<>();
    for (List<Class<?>> due = due(instrumentation, transformer, done);
        !due.isEmpty();
        due = due(instrumentation, transformer, done)) {
      instrumentation.retransformClasses(due.toArray(new Class<?>[0]));
    }
  }

  private static List<Class<?>> due(
      Instrumentation instrumentation, RecordingTransformer transformer, Set<Class<?>> done) {
    List<Class<?>> due = new ArrayList<>();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      if (type.getClassLoader() == null
          && instrumentation.isModifiableClass(type)
          && transformer.observes(type.getName().replace('.', '/'))
          && done.add(type)) {
        due.add(type);
      }
    }
    return due;
  }

  private static void warnOfSlips(
      AgentOptions options, RecordingTransformer transformer, MethodPatterns atomic) {
    if (!transformer.recordedAny() && !options.includes().isEmpty()) {
      AgentWarnings.warn(
          "no class was recorded: no name starts with " + String.join(" or ", options.includes()));
    }
    for (String pattern : atomic.unused()) {
      AgentWarnings.warn("no recorded method matches the atomic pattern " + pattern);
    }
  }
}
