package org.tracecert.recorder;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.ClassNode;

/** Finds the jar to name in {@code -javaagent}. */
public final class AgentJar {
  private static @Nullable Path found;

  private AgentJar() {}

  /**
   * The recorder's own jar. Where its classes lie in a folder, as in an IDE, a jar that points
   * there.
   */
  public static synchronized Path find() throws IOException {
    if (found == null) {
      Path home = homeOf(RecorderAgent.class);
      found =
          Files.isDirectory(home)
              ? pointTo(
                  List.of(
                      home,
                      homeOf(ClassReader.class),
                      homeOf(ClassNode.class),
                      homeOf(AnalyzerAdapter.class)))
              : home;
    }
    return found;
  }

  /** A class of the boot class loader has no code source, but is a resource like any other. */
  private static Path homeOf(Class<?> type) throws IOException {
    String name = type.getName().replace('.', '/') + ".class";
    String address = String.valueOf(type.getResource("/" + name));
    String home = address.substring(0, Math.max(0, address.length() - name.length()));
    if (home.startsWith("jar:") && home.endsWith("!/")) {
      home = home.substring("jar:".length(), home.length() - "!/".length());
    }
    if (!home.startsWith("file:")) {
      throw new IOException("the recorder is not in a file, but at " + address);
    }
    return Path.of(java.net.URI.create(home));
  }

  private static Path pointTo(List<Path> classPath) throws IOException {
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.putValue("Premain-Class", RecorderAgent.class.getName());
    attributes.putValue("Can-Retransform-Classes", "true");
    attributes.putValue(
        "Boot-Class-Path",
        classPath.stream().map(path -> path.toUri().getRawPath()).collect(Collectors.joining(" ")));
    Path jar = Files.createTempFile("tracecert-recorder", ".jar");
    jar.toFile().deleteOnExit();
    try (OutputStream file = Files.newOutputStream(jar)) {
      new JarOutputStream(file, manifest).close();
    }
    return jar;
  }
}
