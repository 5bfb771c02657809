package org.tracecert.recorder.runtime;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.log.LogOp;

/**
 * Class initialisation. An initialiser is a strand of its own, and each strand that uses the class
 * reads its end. So the log does not say which thread happened to come first.
 *
 * <p>An initialiser is also after all that this thread did before. That is logged only as far as
 * the initialiser needs it, which is when it touches what others have touched.
 */
final class Initialisers {
  private static final Carrier.Step<ClassFacts> USE = Initialisers::acquire;

  private static int logged;

  private Initialisers() {}

  /** The class's facts, with those of the classes that are initialised with it. */
  static ClassFacts resolve(Carrier carrier, Class<?> type) {
    ClassFacts known = ClassFacts.find(type);
    if (known != null && known.initialisedWith != null) {
      return known;
    }
    Set<Class<?>> classes = new LinkedHashSet<>();
    if (!type.isInterface()) {
      Carrier.unrecorded(() -> addSupertypes(type, classes));
    }
    classes.add(type);
    carrier.perform(
        (self, site, subject) -> {
          ClassFacts[] facts = new ClassFacts[classes.size()];
          int next = 0;
          for (Class<?> each : classes) {
            facts[next++] = ClassFacts.of(each);
          }
          ClassFacts.of(subject).initialisedWith = facts;
        },
        Site.NONE,
        type);
    return Objects.requireNonNull(ClassFacts.find(type));
  }

  /** In the order of section 5.5 of the JVM's specification. */
  private static Set<Class<?>> addSupertypes(Class<?> type, Set<Class<?>> classes) {
    Class<?> parent = type.getSuperclass();
    if (parent != null && !ClassSelection.isJdk(parent)) {
      addSupertypes(parent, classes).add(parent);
    }
    for (Class<?> implemented : type.getInterfaces()) {
      if (!ClassSelection.isJdk(implemented)) {
        addSupertypes(implemented, classes);
        if (ClassShape.of(implemented).hasDefaults()) {
          classes.add(implemented);
        }
      }
    }
    return classes;
  }

  /** Orders the current strand after the initialisers that a use of the class has waited for. */
  static void use(ClassFacts type) {
    for (ClassFacts each : Objects.requireNonNull(type.initialisedWith)) {
      if (each.initialised != null) {
        Carrier carrier = Carrier.logging();
        if (carrier != null && !carrier.strand.initialisers.get(each.initialiserNumber)) {
          carrier.perform(USE, Site.NONE, each);
        }
      }
    }
  }

  private static void acquire(Carrier carrier, Site site, ClassFacts type) {
    Strand strand = carrier.strand;
    if (type.initialised != null && !strand.initialisers.get(type.initialiserNumber)) {
      strand.acquire(type.initialised, type.name + ".<clinit>:0");
      BitSet more = new BitSet();
      more.or(strand.initialisers);
      more.set(type.initialiserNumber);
      strand.initialisers = more;
    }
  }

  /** The carrier takes up the class's initialiser. */
  static void begin(Carrier carrier, Site site, ClassFacts type) {
    Strand strand = new Strand(type.name + ".<clinit>", site.location, Session.wholeRun());
    strand.initialises = type;
    strand.trigger = carrier.strand;
    carrier.strand = strand;
  }

  /** The carrier goes back to the strand that needed the class. */
  static void end(Carrier carrier, Site site, Strand trigger) {
    Strand strand = carrier.strand;
    ClassFacts type = strand.initialises;
    strand.trigger = null;
    carrier.strand = trigger;
    if (type != null && strand.events() > 0) {
      type.initialiserNumber = logged++;
      type.initialised = strand.end();
      acquire(carrier, site, type);
    }
  }

  /**
   * Notes a plain access, and first orders an initialiser after the accesses that it could race
   * with.
   */
  static void access(Carrier carrier, Identity target, boolean writes) {
    Strand strand = carrier.strand;
    if (strand.trigger != null) {
      order(carrier, target, writes);
    }
    if (writes) {
      if (target.writer != strand) {
        // Whoever reaches what a finished initialiser wrote is after that initialiser.
        target.severalWriters |= target.writer != null && finished(target.writer) == null;
        target.writer = strand;
      }
      target.writerForks = strand.forks;
    } else if (target.reader != strand && !target.severalReaders) {
      target.severalReaders = target.reader != null;
      target.reader = strand;
    }
  }

  private static void order(Carrier carrier, Identity target, boolean writes) {
    Strand strand = carrier.strand;
    Strand writer = target.writer;
    boolean othersRead =
        target.severalReaders || (target.reader != null && target.reader != strand);
    if (target.severalWriters || (writes && othersRead)) {
      strand.followTrigger();
      return;
    }
    if (writer == null || writer == strand) {
      return;
    }
    ClassFacts initialised = finished(writer);
    Strand user = strand;
    while (user.trigger != null) {
      user = user.trigger;
    }
    if (initialised != null) {
      acquire(carrier, Site.NONE, initialised);
    } else if (user.descendsFrom(writer, target.writerForks)) {
      // The writer's next fork is after the write, and is the same whichever descendant came first.
      String start = writer.name + "." + (target.writerForks + 1) + ".start";
      strand.log(LogOp.VOLATILE_READ, start, strand.origin);
    } else {
      strand.followTrigger();
    }
  }

  private static @Nullable ClassFacts finished(Strand strand) {
    ClassFacts type = strand.initialises;
    return type != null && type.initialised != null ? type : null;
  }
}
