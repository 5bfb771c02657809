package org.tracecert.recorder;

import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.net.URISyntaxException;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/** The entry point of {@code -javaagent}. */
public final class RecorderAgent {
  private RecorderAgent() {}

  /**
   * Starts the recorder. The JDK's classes call it, so the boot class loader must load it. The
   * manifest sees to that, unless the jar was renamed.
   */
  public static void premain(@Nullable String options, Instrumentation instrumentation)
      throws IOException, URISyntaxException, ReflectiveOperationException {
    if (RecorderAgent.class.getClassLoader() != null) {
      File jar =
          new File(RecorderAgent.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      instrumentation.appendToBootstrapClassLoaderSearch(new JarFile(jar));
    }
    Class.forName(RecorderAgent.class.getPackageName() + ".AgentInstaller", true, null)
        .getMethod("install", String.class, Instrumentation.class)
        .invoke(null, options, instrumentation);
  }
}
