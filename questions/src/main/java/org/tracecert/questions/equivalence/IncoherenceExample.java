package org.tracecert.questions.equivalence;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.equivalence.RelationCertificate;

/** Which letters and context break consistency or coherence. */
public record IncoherenceExample(List<String> letters, Relation relation) {
  private static final int LONGEST_NAME = 60;

  /** A certificate states a name once and may use its number often, so long ones are cut short. */
  public static List<String> shortNames(Relation relation) {
    return relation.letters().stream()
        .map(name -> StringUtils.abbreviate(name, LONGEST_NAME))
        .toList();
  }

  /** No lines for a coherent relation. */
  public static List<String> lines(RelationCertificate certificate) {
    if (!(certificate.problem() instanceof RelationCertificate.Table table)) {
      return List.of();
    }
    IncoherenceExample text =
        new IncoherenceExample(shortNames(table.relation()), table.relation());
    if (certificate.witness() instanceof RelationCertificate.Inconsistency example) {
      return text.of(example);
    }
    return certificate.witness() instanceof RelationCertificate.Incoherence example
        ? text.of(example)
        : List.of();
  }

  private List<String> of(RelationCertificate.Inconsistency it) {
    int[] one = ArrayUtils.addAll(ArrayUtils.addAll(it.prefix(), it.a(), it.b()), it.suffix());
    int[] other = ArrayUtils.addAll(ArrayUtils.addAll(it.prefix(), it.b(), it.a()), it.suffix());
    return List.of(
        "consistency fails:",
        fact(it.a(), it.b(), it.prefix()) + ", and",
        fact(it.c(), it.d(), one) + ", but",
        fact(it.c(), it.d(), other));
  }

  private List<String> of(RelationCertificate.Incoherence it) {
    int[] u = it.prefix();
    int[] ub = ArrayUtils.add(u, it.b());
    return List.of(
        "coherence condition " + it.condition() + " fails:",
        fact(it.a(), it.b(), u) + ",",
        fact(it.b(), it.c(), it.condition() == 1 ? ArrayUtils.add(u, it.a()) : u) + ", and",
        fact(it.a(), it.c(), it.condition() == 2 ? u : ub) + ", but",
        fact(it.a(), it.c(), it.condition() == 2 ? ub : u));
  }

  private String fact(int a, int b, int[] prefix) {
    int context = 0;
    for (int letter : prefix) {
      context = relation.next()[context][letter];
    }
    String word = Arrays.stream(prefix).mapToObj(letters::get).collect(Collectors.joining(" "));
    return Printable.line(
        letters.get(a)
            + " and "
            + letters.get(b)
            + (ArrayUtils.contains(relation.swaps()[context][a], b)
                ? " are independent "
                : " are dependent ")
            + (prefix.length == 0 ? "at the start" : "after " + word)
            + " (context "
            + relation.contexts().get(context)
            + ")");
  }
}
