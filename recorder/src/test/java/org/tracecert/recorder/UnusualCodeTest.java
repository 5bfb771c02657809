package org.tracecert.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** Programs whose class files or class loaders are out of the ordinary. */
@Timeout(120)
class UnusualCodeTest {
  private static final AgentOptions EVERYTHING = new AgentOptions(null, List.of(), List.of(), true);

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private void compile(String into, Path... sources) {
    List<String> arguments = new ArrayList<>(List.of("-d", folder.resolve(into).toString()));
    Stream.of(sources).forEach(source -> arguments.add(source.toString()));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
  }

  private ChildRun run(Path java, String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(java.toString(), "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of(arguments));
    ChildRun run = ChildRun.recorded(folder, command, EVERYTHING);
    assertThat(run.exit()).as(run.err()).isZero();
    return run;
  }

  @Test
  void aNamedModule() throws Exception {
    compile(
        "shop",
        write("module-info.java", "module shop {}"),
        write(
            "shop/Till.java",
            """
        package shop;
        import java.lang.invoke.*;
        public class Till {
          private static int sold;
          public static void main(String[] arguments) throws Exception {
            sold = 4;
            MethodHandles.lookup().findStaticVarHandle(Till.class, "sold", int.class).getAndAdd(1);
          }
        }
        """));
    ChildRun run =
        run(Jvms.current(), "-p", folder.resolve("shop").toString(), "-m", "shop/shop.Till");

    assertThat(run.events())
        .extracting(event -> event.brief() + " " + event.value())
        .containsExactly("main w shop.Till.sold 4", "main rmw shop.Till.sold 5");
  }

  @Test
  void classesOfOneNameInSeveralLoaders() throws Exception {
    compile(
        "plugins",
        write(
            "Plugin.java",
            "public class Plugin { static int calls; public Plugin() { calls = 1; } }"));
    compile(
        "host",
        write(
            "Host.java",
            """
        import java.net.*;
        public class Host {
          public static void main(String[] arguments) throws Exception {
            URL[] path = {new java.io.File(arguments[0]).toURI().toURL()};
            ClassLoader sealed = new URLClassLoader(path, null) {
              protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                return name.startsWith("java.") ? super.loadClass(name, resolve) : findClass(name);
              }
            };
            for (ClassLoader loader : java.util.List.of(new URLClassLoader(path, null), new URLClassLoader(path, null), sealed)) {
              loader.loadClass("Plugin").getConstructor().newInstance();
            }
          }
        }
        """));
    ChildRun run =
        run(
            Jvms.current(),
            "-cp",
            folder.resolve("host").toString(),
            "Host",
            folder.resolve("plugins").toString());

    assertThat(run.about("calls")).containsExactly("main w Plugin.calls", "main w Plugin~2.calls");
    assertThat(run.err()).contains("the classes of a Host$1 are not recorded").hasLineCount(1);
  }

  @Test
  void aClassFileOfJava1AndAMethodNearTheSizeLimit() throws Exception {
    compile(
        "old",
        write(
            "Old.java",
            """
        public class Old {
          int count = 1;
          static synchronized void table(int[] cells) { %s }
          public static void main(String[] arguments) {
            Old old = new Old();
            synchronized (old) { old.count = arguments.length == 0 ? 2 : 3; }
            table(new int[1]);
          }
        }
        """
                .formatted("cells[0] = 1;".repeat(9000))));
    Path file = folder.resolve("old/Old.class");
    ClassNode type = new ClassNode();
    new ClassReader(Files.readAllBytes(file)).accept(type, ClassReader.SKIP_FRAMES);
    type.version = Opcodes.V1_1;
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    Files.write(file, writer.toByteArray());
    ChildRun run = run(Jvms.current(), "-cp", file.getParent().toString(), "Old");

    assertThat(run.events())
        .extracting(LoggedEvent::op)
        .containsExactly("w", "acq", "w", "rel", "acq", "rel");
    assertThat(run.err())
        .contains("Old.table is too large to record; its accesses to arrays are not in the log");
  }

  @Test
  void storesBeforeSuperVirtualThreadsAndScopesOfJdk25() throws Exception {
    assumeTrue(Jvms.newest().isPresent(), "there is no JDK 25");
    Path source =
        write(
            "Modern.java",
            """
        import java.util.concurrent.*;
        public class Modern {
          static class Base { Base() { look(); } void look() {} }
          static class Early extends Base {
            long size;
            Early() { size = 7; super(); }
            void look() { System.out.print(size); }
          }
          static int count;
          public static void main(String[] arguments) throws Exception {
            Early early = new Early();
            try (var pool = Executors.newVirtualThreadPerTaskExecutor()) {
              for (int i = 0; i < 2000; i++) {
                pool.submit(() -> {
                  Thread.sleep(1);
                  synchronized (early) { count++; early.wait(1); }
                  return null;
                });
              }
            }
            try (var scope = StructuredTaskScope.open()) {
              scope.fork(() -> count++);
              scope.join();
              System.out.print(" " + count);
            }
          }
        }
        """);
    ChildRun run =
        run(Jvms.newest().orElseThrow(), "--enable-preview", "--source", "25", source.toString());

    assertThat(run.out()).isEqualTo("7 2001");
    assertThat(run.about(".size"))
        .containsExactly(
            "main w Modern$Early@Modern.main:11/main.size",
            "main r Modern$Early@Modern.main:11/main.size");
    assertThat(run.events().stream().map(LoggedEvent::thread).distinct()).hasSize(2002);
    assertThat(run.about("/main.2001#")).hasSize(2).last().asString().startsWith("main vr ");
  }
}
