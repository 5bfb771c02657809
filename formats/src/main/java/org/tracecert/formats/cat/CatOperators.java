package org.tracecert.formats.cat;

import static org.tracecert.formats.cat.CatValue.Untyped.EVERYTHING;
import static org.tracecert.formats.cat.CatValue.Untyped.NOTHING;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.formats.cat.CatSyntax.Operator;
import org.tracecert.formats.cat.CatSyntax.Site;
import org.tracecert.formats.cat.CatValue.Classes;
import org.tracecert.formats.cat.CatValue.Column;
import org.tracecert.formats.cat.CatValue.Listed;
import org.tracecert.formats.cat.CatValue.Member;
import org.tracecert.formats.cat.CatValue.PerMember;
import org.tracecert.formats.cat.CatValue.Singleton;
import org.tracecert.formats.cat.CatValue.Tag;
import org.tracecert.formats.cat.CatValue.Tuple;
import org.tracecert.formats.cat.CatValue.Untyped;

/** What each operator of cat makes of the values of its operands. */
final class CatOperators {
  private static final int MAX_LISTED = 1_000;

  private final CatAlgebra terms;

  /** The tags of each {@code enum}. */
  final Map<String, CatValue> enumerations = new HashMap<>();

  CatOperators(CatAlgebra terms) {
    this.terms = terms;
  }

  static CatValue listed(Site site, Collection<? extends CatValue> members) {
    if (members.size() > MAX_LISTED) {
      throw CatError.refusal(site, "a listed set may have at most 1,000 members");
    }
    for (CatValue member : members) {
      if (member instanceof PerMember || member == EVERYTHING) {
        throw CatError.mismatch(site, "a listed set", member);
      }
    }
    return members.isEmpty() ? NOTHING : new Listed(new LinkedHashSet<>(members));
  }

  /** The value as a set of events or as a relation, or null if it is none. */
  @Nullable CatTerm asTerm(CatValue value, boolean isSet) {
    if (value instanceof Untyped) {
      return value == NOTHING ? terms.empty(isSet) : terms.all(isSet);
    }
    return value instanceof CatTerm term && term.isSet == isSet ? term : null;
  }

  CatTerm term(Site site, String what, CatValue value, boolean isSet) {
    CatTerm term = asTerm(value, isSet);
    if (term == null) {
      throw CatError.mismatch(site, what, value);
    }
    return term;
  }

  CatValue apply(Site site, Operator operator, List<CatValue> operands) {
    return switch (operator) {
      case EMPTY_RELATION -> terms.empty(false);
      case UNIVERSE -> EVERYTHING;
      case TUPLE -> new Tuple(operands);
      case SET -> insertAll(site, operands, NOTHING);
      case INSERTION -> {
        int last = operands.size() - 1;
        yield insertAll(site, operands.subList(0, last), operands.get(last));
      }
      case CROSS -> LibraryCross.function(this);
      case COMPLEMENT -> combine(site, Operator.DIFFERENCE, EVERYTHING, operands.get(0));
      case IDENTITY, INVERSE, PLUS, STAR, OPTION -> unary(site, operator, operands.get(0));
      case UNION, INTERSECTION, DIFFERENCE, SEQUENCE, PRODUCT -> {
        CatValue result = operands.get(0);
        for (CatValue operand : operands.subList(1, operands.size())) {
          result = combine(site, operator, result, operand);
        }
        yield result;
      }
    };
  }

  private CatValue unary(Site site, Operator operator, CatValue operand) {
    String what = "'" + operator.symbol + "'";
    if (operator == Operator.IDENTITY && eventOf(operand) instanceof Member event) {
      return new Column(event, terms.sameEvent);
    } else if (operator == Operator.IDENTITY) {
      return operand == NOTHING ? NOTHING : terms.identity(term(site, what, operand, true));
    }
    boolean reflexive = operator == Operator.STAR || operator == Operator.OPTION;
    if (operand == EVERYTHING || (operand == NOTHING && !reflexive)) {
      return operand;
    }
    CatTerm relation = term(site, what, operand, false);
    if (operator == Operator.INVERSE) {
      return terms.inverse(relation);
    }
    CatTerm steps = operator == Operator.OPTION ? relation : terms.closure(relation);
    return reflexive ? terms.union(steps, terms.sameEvent) : steps;
  }

  /** The event, if the value is one event or the set of just that one. */
  private static @Nullable CatValue eventOf(CatValue value) {
    CatValue member = value instanceof Singleton singleton ? singleton.member() : value;
    return member instanceof Member m && m.set() instanceof CatTerm set && set.isSet ? m : null;
  }

  CatValue combine(Site site, Operator operator, CatValue left, CatValue right) {
    CatValue result =
        switch (operator) {
          case SEQUENCE -> sequence(left, right);
          case PRODUCT -> product(left, right);
          default -> booleanOperation(site, operator, asSet(left), asSet(right));
        };
    if (result == null) {
      throw CatError.mismatch(site, "'" + operator.symbol + "'", left, right);
    }
    return result;
  }

  private @Nullable CatValue sequence(CatValue left, CatValue right) {
    if (left == NOTHING || right == NOTHING) {
      return NOTHING;
    }
    CatTerm first = asTerm(left, false);
    CatTerm second = asTerm(right instanceof Column column ? column.relation() : right, false);
    if (first == null || second == null) {
      return null;
    }
    CatTerm both = terms.sequence(first, second);
    return right instanceof Column column ? new Column(column.event(), both) : both;
  }

  private @Nullable CatValue product(CatValue left, CatValue right) {
    CatTerm sources = asTerm(left, true);
    if (sources != null && eventOf(right) instanceof Member event) {
      return new Column(event, terms.product(sources, terms.allEvents));
    }
    CatTerm targets = asTerm(right, true);
    return sources == null || targets == null ? null : terms.product(sources, targets);
  }

  private static CatValue asSet(CatValue value) {
    return value instanceof Tag ? new Listed(Set.of(value)) : value;
  }

  private @Nullable CatValue booleanOperation(
      Site site, Operator operator, CatValue left, CatValue right) {
    if (left instanceof Untyped || right instanceof Untyped) {
      return withUntyped(site, operator, left, right);
    } else if (left instanceof Listed first && right instanceof Listed second) {
      Set<CatValue> members = new LinkedHashSet<>(first.members());
      switch (operator) {
        case UNION -> members.addAll(second.members());
        case INTERSECTION -> members.retainAll(second.members());
        default -> members.removeAll(second.members());
      }
      boolean exact = operator == Operator.UNION || (first.isKnown() && second.isKnown());
      return exact ? listed(site, members) : null;
    } else if (left instanceof Column || right instanceof Column) {
      return withColumn(site, operator, left, right);
    } else if (left instanceof CatTerm a && right instanceof CatTerm b && a.isSet == b.isSet) {
      return switch (operator) {
        case UNION -> terms.union(a, b);
        case INTERSECTION -> terms.intersection(a, b);
        default -> terms.difference(a, b);
      };
    }
    return null;
  }

  private @Nullable CatValue withUntyped(
      Site site, Operator operator, CatValue left, CatValue right) {
    if (operator != Operator.DIFFERENCE) {
      CatValue neutral = operator == Operator.UNION ? NOTHING : EVERYTHING;
      if (left == neutral || right == neutral) {
        return left == neutral ? right : left;
      }
      return operator == Operator.UNION ? EVERYTHING : NOTHING;
    } else if (left == NOTHING || right instanceof Untyped) {
      return right == NOTHING ? left : NOTHING;
    } else if (right instanceof Listed set && set.members().iterator().next() instanceof Tag tag) {
      return combine(site, operator, enumerations.getOrDefault(tag.enumeration(), NOTHING), right);
    }
    return right instanceof CatTerm term ? terms.difference(terms.all(term.isSet), term) : null;
  }

  /** The result is a column if it lies within one. */
  private @Nullable CatValue withColumn(
      Site site, Operator operator, CatValue left, CatValue right) {
    Column column = (Column) (left instanceof Column ? left : right);
    CatValue other = left instanceof Column ? right : left;
    boolean within =
        other instanceof Column second
            ? second.event().equals(column.event())
            : operator == Operator.INTERSECTION
                || (operator == Operator.DIFFERENCE && left instanceof Column);
    if (!within) {
      return null;
    }
    CatValue whole = booleanOperation(site, operator, whole(left), whole(right));
    return whole instanceof CatTerm relation ? new Column(column.event(), relation) : null;
  }

  private static CatValue whole(CatValue value) {
    return value instanceof Column column ? column.relation() : value;
  }

  private CatValue insertAll(Site site, List<CatValue> members, CatValue set) {
    if (members.size() == 1 && members.get(0) instanceof Member member) {
      boolean isEvent = eventOf(member) != null;
      boolean empty = set == NOTHING || set == terms.empty(isEvent);
      if (empty && !(member.set() instanceof Classes)) {
        return new Singleton(member);
      }
    }
    if (set == EVERYTHING) {
      return set;
    } else if (set != NOTHING && !(set instanceof Listed)) {
      throw CatError.mismatch(site, "'++'", members.get(0), set);
    }
    Set<CatValue> all = new LinkedHashSet<>(members);
    if (set instanceof Listed others) {
      all.addAll(others.members());
    }
    return listed(site, all);
  }
}
