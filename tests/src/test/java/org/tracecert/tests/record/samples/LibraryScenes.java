package org.tracecert.tests.record.samples;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.pool2.BasePooledObjectFactory;
import org.apache.commons.pool2.PooledObject;
import org.apache.commons.pool2.impl.DefaultPooledObject;
import org.apache.commons.pool2.impl.GenericObjectPool;
import org.apache.commons.pool2.impl.GenericObjectPoolConfig;

/** Libraries that we did not write, each used by four threads: {@code NAME OPERATIONS}. */
public final class LibraryScenes {
  private LibraryScenes() {}

  static Map<String, Scene> all(int operations) {
    Map<String, Scene> all = new LinkedHashMap<>();
    all.put("pool", () -> pool(operations));
    all.put(
        "guava",
        () ->
            cache(
                operations,
                CacheBuilder.newBuilder()
                        .maximumSize(40)
                        .build(CacheLoader.from(LibraryScenes::load))
                    ::getUnchecked));
    all.put(
        "caffeine",
        () ->
            cache(
                operations,
                Caffeine.newBuilder().maximumSize(40).<Integer, Box>build(LibraryScenes::load)
                    ::get));
    return all;
  }

  /** Plays one scene, and prints how many nanoseconds it took. */
  public static void main(String[] arguments) throws Exception {
    long start = System.nanoTime();
    all(Integer.parseInt(arguments[1])).get(arguments[0]).play();
    System.out.println(System.nanoTime() - start);
  }

  private static Box load(Integer key) {
    Box box = new Box();
    box.content = key;
    return box;
  }

  private static void cache(int operations, Function<Integer, Box> cache)
      throws InterruptedException {
    Scene user =
        () -> {
          for (int i = 0; i < operations; i++) {
            int key = i % 4 == 0 ? i % 97 : i % 13;
            if (cache.apply(key).read() != key) {
              throw new IllegalStateException("the cache has mixed up its keys");
            }
          }
        };
    Scene.together(user, user, user, user);
  }

  private static void pool(int operations) throws InterruptedException {
    GenericObjectPoolConfig<Box> config = new GenericObjectPoolConfig<>();
    config.setMaxTotal(2);
    config.setJmxEnabled(false);
    BasePooledObjectFactory<Box> factory =
        new BasePooledObjectFactory<>() {
          @Override
          public Box create() {
            return load(0);
          }

          @Override
          public PooledObject<Box> wrap(Box box) {
            return new DefaultPooledObject<>(box);
          }
        };
    try (GenericObjectPool<Box> pool = new GenericObjectPool<>(factory, config)) {
      Scene user =
          () -> {
            for (int i = 0; i < operations; i++) {
              Box box = pool.borrowObject();
              box.write();
              pool.returnObject(box);
            }
          };
      Scene.together(user, user, user, user);
    }
  }
}
