package org.tracecert.tests.record.samples;

/** The plain field that scenes hand over. */
final class Box {
  int content;

  void write() {
    content++;
  }

  int read() {
    return content;
  }
}
