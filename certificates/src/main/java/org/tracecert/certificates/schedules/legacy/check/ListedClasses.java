package org.tracecert.certificates.schedules.legacy.check;

import static org.tracecert.certificates.check.Rules.require;

import java.math.BigInteger;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.check.PvProgram;
import org.tracecert.certificates.schedules.check.Quota;

/** Counts the classes of a witness that lists them. */
public final class ListedClasses {
  private ListedClasses() {}

  public static BigInteger count(PvProgram program, Runs runs) {
    require(
        program.signals.length == 0,
        "answer-signals",
        "a program with a signal needs normal forms");
    require(
        program.forks == runs instanceof Runs.Forks,
        "answer-forks",
        "whole runs are listed exactly when a thread forks");
    if (runs instanceof Runs.Forks forks) {
      Quota entries = new Quota("fork-size", Limits.TABLE, "entries in the table of positions");
      return BigInteger.valueOf(ForkRules.count(program, forks.representatives(), entries));
    }
    return ClassRules.count(program, ((Runs.Classes) runs).branches());
  }
}
