package org.tracecert.recorder.runtime;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.log.RecordedLogWriter;

/**
 * The releases of a synchroniser, such as a latch, that an acquire is ordered after.
 *
 * <p>Each release writes a token of its own. One variable for all would make the releases
 * dependent, and a reordering would have to keep only the last of them before the acquire. Tokens
 * are read in the order of their writers' names, which is the same in every run.
 */
public final class Signal {
  /** Past this many tokens a strand of the recorder reads them all, which bounds the memory. */
  private static final int MOST_TOKENS = 1 << 15;

  private static int summaries;

  private record Release(OrderToken token, long time) implements Comparable<Release> {
    @Override
    public int compareTo(Release other) {
      return token.writer.compareTo(other.token.writer);
    }
  }

  private final Map<String, Release> releases = new HashMap<>(2);

  /** When each strand last acquired. */
  private final Map<String, Long> acquired = new HashMap<>(2);

  private long time;

  /** Adds a token. It replaces its writer's last one, and those that the writer has read. */
  public void add(@Nullable OrderToken token) {
    if (token == null) {
      return;
    }
    Long seen = acquired.remove(token.writer);
    if (seen != null) {
      for (Iterator<Release> all = releases.values().iterator(); all.hasNext(); ) {
        if (all.next().time() <= seen) {
          all.remove();
        }
      }
    }
    if (releases.size() >= MOST_TOKENS) {
      summarise(token.log);
    }
    releases.put(token.writer, new Release(token, ++time));
  }

  private void summarise(RecordedLogWriter log) {
    Strand summary = new Strand("summary#" + ++summaries, Locations.NOWHERE, log);
    acquire(summary, summary.origin);
    releases.clear();
    add(summary.end());
  }

  /** Takes back the token of a release that failed. */
  public void withdraw(@Nullable OrderToken token) {
    Release release = token == null ? null : releases.get(token.writer);
    if (release != null && release.token() == token) {
      releases.remove(release.token().writer);
    }
  }

  /** Whether an acquire by the strand would log nothing. */
  public boolean isKnownTo(Strand strand) {
    return acquired.getOrDefault(strand.name, 0L) == time;
  }

  /** The tokens that an acquire would read. */
  public List<OrderToken> tokens() {
    List<OrderToken> tokens = new ArrayList<>();
    for (Release release : releases.values()) {
      tokens.add(release.token());
    }
    return tokens;
  }

  public boolean isEmpty() {
    return releases.isEmpty();
  }

  /** Orders the strand after each release that it has not read yet. */
  public void acquire(Strand strand, String location) {
    if (!strand.isLogged()) {
      return;
    }
    if (acquired.size() >= MOST_TOKENS) {
      acquired.clear();
    }
    Long seen = acquired.put(strand.name, time);
    List<Release> unread = new ArrayList<>(1);
    for (Release release : releases.values()) {
      if (seen == null || release.time() > seen) {
        unread.add(release);
      }
    }
    Collections.sort(unread);
    for (Release release : unread) {
      strand.acquire(release.token(), location);
    }
  }
}
