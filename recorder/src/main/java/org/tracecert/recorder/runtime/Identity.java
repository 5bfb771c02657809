package org.tracecert.recorder.runtime;

import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.log.LogText;

/**
 * The name of an object, and what the recorder keeps about it. An object of the JDK's concurrent
 * classes is observed only if it has an identity, that is, if recorded code made or called it.
 */
public final class Identity {
  private static final WeakTable<Identity> ALL = new WeakTable<>();
  private static final int LASTING = -1;

  /** The names in recent use. To keep each in its identity would double the memory per object. */
  private static final @Nullable Name[] RECENT = new Name[1 << 12];

  private record Name(Identity owner, int block, String text) {}

  private final String label;
  private final @Nullable String maker;
  private final int number;

  /** The recorded block that made it, 0 if none did, or {@link #LASTING}. */
  private final int block;

  /** What the observer of its class keeps. */
  public @Nullable Object state;

  @Nullable LockState monitor;

  /** The last strand to write it plainly, and how many children that had forked by then. */
  @Nullable Strand writer;

  int writerForks;
  boolean severalWriters;

  /** The strand that read it plainly, if only one did. */
  @Nullable Strand reader;

  boolean severalReaders;

  /** Something with a name of its own, such as a static field. */
  Identity(String name) {
    label = name;
    maker = null;
    number = 0;
    block = LASTING;
  }

  /** The next thing of this label that the strand makes. */
  public Identity(String label, Strand maker) {
    this.label = label;
    this.maker = maker.name;
    number = maker.count(label);
    if (maker.initialises != null || Session.wholeRun() != null) {
      block = LASTING;
    } else {
      block = maker.isLogged() ? Session.blockNumber : 0;
    }
  }

  /** The object's identity, if it has one. This needs no lock. */
  public static @Nullable Identity find(@Nullable Object object) {
    return ALL.get(object);
  }

  /** The object's identity. One that has none was made by unrecorded code, and is named here. */
  public static Identity of(Object object, Strand finder, String place) {
    Identity known = ALL.get(object);
    if (known != null) {
      return known;
    }
    if (object instanceof Class<?> type) {
      return nameConstant(object, ClassFacts.of(type).name + ".class");
    }
    String type = ClassFacts.of(object.getClass()).shortName;
    if (object instanceof Enum<?> constant) {
      return nameConstant(object, Session.unique(type + "." + LogText.escape(constant.name())));
    }
    if (LogValues.isLiteral(object)) {
      return nameConstant(object, Session.unique(type + ":" + LogValues.literal(object)));
    }
    return made(object, finder, place);
  }

  /** Names an object that has no name. */
  static Identity made(Object object, Strand maker, String place) {
    Identity identity = new Identity(ClassFacts.of(object.getClass()).labelAt(place), maker);
    ALL.put(object, identity);
    return identity;
  }

  static Identity nameConstant(Object object, String name) {
    Identity identity = new Identity(name);
    ALL.put(object, identity);
    return identity;
  }

  /** Makes this the identity of a hidden part of its object as well. */
  public void extendTo(Object part) {
    ALL.put(part, this);
  }

  /**
   * Such as {@code Account@Bank.main:12/main#2}: the second that {@code main} made on that line.
   */
  public String name() {
    if (maker == null) {
      return label;
    }
    int position = (31 * label.hashCode() + 1021 * maker.hashCode() + number) & (RECENT.length - 1);
    Name name = RECENT[position];
    if (name == null || name.owner() != this || name.block() != Session.blockNumber) {
      StringBuilder text = new StringBuilder(label.length() + maker.length() + 12);
      text.append(age()).append(label).append('/').append(maker);
      if (number > 1) {
        text.append('#').append(number);
      }
      name = new Name(this, Session.blockNumber, text.toString());
      RECENT[position] = name;
    }
    return name.text();
  }

  /** Each block counts from 1 again, so what is older than this one needs a mark. */
  private String age() {
    if (block == LASTING || block == Session.blockNumber) {
      return "";
    }
    return block == 0 ? "outside:" : "block" + block + ":";
  }
}
