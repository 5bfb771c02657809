package org.tracecert.recorder.runtime;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.log.LogText;

/** An instruction of the program that calls the recorder. Rewritten code names it by its number. */
public final class Site {
  private static volatile Site[] all = new Site[1024];
  private static int count;

  /** Stands in where a step has no instruction. */
  static final Site NONE = new Site(Locations.NOWHERE, "", "", false);

  public final String location;

  /** The location without the package, as it stands in the names of objects. */
  final String place;

  /** The field, method or class that the instruction names. */
  final String member;

  final boolean writes;

  /** Whether it lies in the JDK, where only the program's own monitors count. */
  final boolean inJdk;

  /** What {@link #member} resolves to, once the instruction has run. */
  volatile @Nullable FieldFacts field;

  volatile @Nullable ClassFacts type;

  private Site(String location, String place, String member, boolean writes) {
    this.location = location;
    this.place = place;
    this.member = member;
    this.writes = writes;
    this.inJdk = location.startsWith("java.");
  }

  /** Adds a site, and gives its number. */
  public static int register(
      String className, String method, int line, String member, boolean writes) {
    return add(
        new Site(
            LogText.location(className, method, line).intern(),
            LogText.location(LogText.withoutPackage(className), method, line).intern(),
            member,
            writes));
  }

  private static synchronized int add(Site site) {
    Site[] sites = count == all.length ? Arrays.copyOf(all, 2 * count) : all;
    sites[count] = site;
    all = sites;
    return count++;
  }

  static Site numbered(int number) {
    return all[number];
  }
}
