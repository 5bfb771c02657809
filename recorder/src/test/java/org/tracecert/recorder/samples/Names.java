package org.tracecert.recorder.samples;

/** A few events whose every line is known. */
public final class Names {
  private Names() {}

  static class Account {
    static int opened;
    final int number = opened++;
    int balance;

    synchronized void deposit() {
      balance++;
    }

    void depositTwice() {
      deposit();
      deposit();
    }
  }

  static final class Savings extends Account {}

  public static void main(String[] arguments) throws InterruptedException {
    for (int i = 0; i < 2; i++) {
      Savings savings = new Savings();
      Thread thread = new Thread(i == 0 ? savings::deposit : savings::depositTwice);
      thread.start();
      thread.join();
    }
  }
}
