package org.tracecert.recorder.jdk;

import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.runtime.Advice;

/** Says where in a class of the JDK an {@link Advice} runs, and which operands it gets. */
public final class JdkRule {
  /** Where the advice runs. */
  public enum Point {
    /** At the start and at each end of the method. The operands are its first two arguments. */
    AROUND,
    /** At the start of the method, with the same operands. */
    ENTRY,
    /** Before the method returns. The first operand is the result. */
    RETURN,
    /** Before a call. The operands are the last two of its receiver and arguments. */
    BEFORE_CALL,
    /** After a call. The first operand is the result, or the new object of a constructor. */
    AFTER_CALL,
    /** Round the read of a field. The first operand is the field's object. */
    AROUND_READ,
    /** Round the write of a field. The first operand is the field's object. */
    AROUND_WRITE,
    /** Before the read of a field. The first operand is the field's object. */
    BEFORE_READ,
    /** After the read of a field of reference type. The operands are the object and the value. */
    AFTER_READ,
    /** Before the write of a field. The first operand is the field's object. */
    BEFORE_WRITE
  }

  private final Point point;
  private final Advice advice;
  private Set<String> methods = Set.of();
  private Set<String> exceptions = Set.of();
  private List<String> endings = List.of("");
  private Set<String> members = Set.of();
  private String memberOwner = "";
  private @Nullable String field;
  private boolean elements;
  private boolean publicOnly;

  private JdkRule(Point point, Advice advice) {
    this.point = point;
    this.advice = advice;
  }

  private static Set<String> words(String names) {
    return names.isEmpty() ? Set.of() : Set.of(names.split(" "));
  }

  /** A rule for methods, whose names are separated by spaces. No name means all. */
  static JdkRule method(Point point, String names, Advice advice) {
    return new JdkRule(point, advice).in(names);
  }

  /** A method has at most one rule of this kind: the first that fits. */
  static JdkRule around(String names, Advice advice) {
    return method(Point.AROUND, names, advice);
  }

  /** A rule for the instructions that name one of these members of a class with this prefix. */
  static JdkRule instruction(Point point, String ownerPrefix, String names, Advice advice) {
    JdkRule rule = new JdkRule(point, advice);
    rule.memberOwner = ownerPrefix;
    rule.members = words(names);
    return rule;
  }

  JdkRule in(String names) {
    methods = words(names);
    return this;
  }

  JdkRule notIn(String names) {
    exceptions = words(names);
    return this;
  }

  /** Only in methods whose descriptor ends in one of these ways. */
  JdkRule ending(String... descriptorEnds) {
    endings = List.of(descriptorEnds);
    return this;
  }

  JdkRule onlyPublic() {
    publicOnly = true;
    return this;
  }

  /** The first operand is this field of the receiver, and the second is the first argument. */
  JdkRule withField(String name) {
    field = name;
    return this;
  }

  /** The operands are the first and the last argument of type {@code Object}. */
  JdkRule withElements() {
    elements = true;
    return this;
  }

  public Point point() {
    return point;
  }

  public Advice advice() {
    return advice;
  }

  public @Nullable String field() {
    return field;
  }

  public boolean takesElements() {
    return elements;
  }

  /** Whether the rule is for this method. */
  public boolean fitsMethod(String name, String descriptor, int modifiers) {
    boolean named = methods.isEmpty() ? !exceptions.contains(name) : methods.contains(name);
    if (!named || (publicOnly && (!Modifier.isPublic(modifiers) || name.equals("<init>")))) {
      return false;
    }
    for (String ending : endings) {
      if (descriptor.endsWith(ending)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the rule is for an instruction that names this member. */
  public boolean fitsMember(String owner, String name) {
    return members.contains(name) && owner.startsWith(memberOwner);
  }

  Set<String> methods() {
    return methods;
  }
}
