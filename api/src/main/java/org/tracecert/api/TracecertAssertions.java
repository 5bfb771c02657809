package org.tracecert.api;

import java.nio.file.Path;

/**
 * Assertions for JUnit, or any framework that takes an {@link AssertionError} for a failure. The
 * message is the explanation, followed by the checker's statement.
 */
public final class TracecertAssertions {
  private TracecertAssertions() {}

  /** Asserts that two recorded executions are equivalent under the relation {@code memory}. */
  public static void assertEquivalent(Path expected, Path actual) {
    assertPasses(EquivQuery.of(expected, actual));
  }

  /** Asserts that two recorded executions are equivalent under the relation {@code memory}. */
  public static void assertEquivalent(EventLog expected, EventLog actual) {
    assertPasses(EquivQuery.of(expected.document(), actual.document()));
  }

  /** Answers and checks the query, and asserts that the result has {@link QueryResult#passed}. */
  public static <R extends QueryResult> R assertPasses(Query<?, R> query) {
    R result = query.answer();
    if (!result.passed()) {
      throw new AssertionError(result.toString());
    }
    return result;
  }
}
