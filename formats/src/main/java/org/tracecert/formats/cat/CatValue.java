package org.tracecert.formats.cat;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tracecert.formats.cat.CatSyntax.Lambda;
import org.tracecert.formats.cat.CatSyntax.Procedure;
import org.tracecert.formats.cat.CatSyntax.Site;

/**
 * What an expression stands for before any execution is known. A set of events or a relation is a
 * {@link CatTerm}. The other values exist only while the model is read.
 */
interface CatValue {
  /** What this is, for a message. */
  String kind();

  /** Whether an operation that does not take this value fails in herd7 as well. */
  default boolean isKnown() {
    return true;
  }

  /** {@code {}} and {@code _}, which are sets or relations as their use demands. */
  enum Untyped implements CatValue {
    NOTHING,
    EVERYTHING;

    @Override
    public String kind() {
      return this == NOTHING ? "'{}'" : "'_'";
    }
  }

  record Tag(String enumeration, String name) implements CatValue {
    @Override
    public String kind() {
      return "a tag";
    }
  }

  record Tuple(List<CatValue> parts) implements CatValue {
    @Override
    public String kind() {
      return "a tuple of " + parts.size();
    }

    @Override
    public boolean isKnown() {
      return parts.stream().allMatch(CatValue::isKnown);
    }
  }

  /** A set given by its members, of which it has some. Two terms in it may turn out equal. */
  record Listed(Set<CatValue> members) implements CatValue {
    @Override
    public String kind() {
      return isKnown() ? "a set of tags" : "a listed set";
    }

    @Override
    public boolean isKnown() {
      return members.stream().allMatch(Tag.class::isInstance);
    }
  }

  /** The scope is supplied late, so that it can hold the function itself. */
  record Closure(Lambda lambda, Supplier<CatScope> scope) implements CatValue {
    @Override
    public String kind() {
      return "a function";
    }
  }

  record Primitive(BiFunction<Site, CatValue, CatValue> meaning) implements CatValue {
    @Override
    public String kind() {
      return "a function";
    }
  }

  record Routine(Procedure procedure, CatScope scope) implements CatValue {
    @Override
    public String kind() {
      return "a procedure";
    }
  }

  /** A value that is never listed, since it depends on the execution. */
  interface Unlisted extends CatValue {
    @Override
    default boolean isKnown() {
      return false;
    }
  }

  /** The classes into which an equivalence divides a set of events. */
  record Classes(CatTerm events, CatTerm equivalence) implements Unlisted {
    @Override
    public String kind() {
      return "a set of classes of events";
    }
  }

  /** A set of relations, from which {@code with} can choose. */
  interface Alternatives extends Unlisted {
    @Override
    default String kind() {
      return "a set of relations that depends on the execution";
    }
  }

  /** The relations that order each class totally, as the transitive closure of a base allows. */
  record Orders(Classes classes, CatTerm base) implements Alternatives {}

  /** The subrelations with one pair that ends in each of the targets, or else one pair in all. */
  record Picks(CatTerm pairs, @Nullable CatTerm targets) implements Alternatives {}

  /** A set of sets of relations, which is known by the set that {@code cross} makes of it. */
  record Factors(Alternatives crossed) implements Unlisted {
    @Override
    public String kind() {
      return "a set of sets of relations";
    }
  }

  /** What stands for any member of a set, or depends on that member, while a function maps it. */
  interface PerMember extends Unlisted {
    @Override
    default String kind() {
      return "what depends on one member of a set";
    }
  }

  /** The number tells two walks through one set apart. */
  record Member(CatValue set, int number) implements PerMember {}

  /** The set or relation of just this event or pair. */
  record Singleton(Member member) implements PerMember {}

  /** The pairs of a relation that end in this event. */
  record Column(Member event, CatTerm relation) implements PerMember {}

  /** This member's share in {@link Factors}. */
  record Factor(Member member, Alternatives crossed) implements PerMember {}
}
