package org.tracecert.certificates.robustness;

/** Where a fence can go: at a state of a thread, ahead of every transition that leaves it. */
public record Place(int thread, int state) implements Comparable<Place> {

  @Override
  public int compareTo(Place other) {
    return thread != other.thread
        ? Integer.compare(thread, other.thread)
        : Integer.compare(state, other.state);
  }
}
