package org.tracecert.engines.expressions;

import java.util.List;
import java.util.Random;
import java.util.Set;

/** A relation and an expression on the letters a, b and c, and at times d. */
record RandomExpression(ExpressionAsker ask, String expression, int letters) {

  /** Half are symmetric, and independently half may have parallel composition. */
  static RandomExpression of(Random random, int largest) {
    int letters = random.nextInt(4) == 0 ? 4 : 3;
    boolean symmetric = random.nextBoolean();
    StringBuilder relation =
        new StringBuilder("letters " + ExpressionAsker.spaced("abcd".substring(0, letters)));
    for (int a = 0; a < letters; a++) {
      for (int b = symmetric ? a + 1 : 0; b < letters; b++) {
        if (a != b && random.nextInt(5) < 3) {
          relation
              .append(symmetric ? "\nindependent " : "\ncommute ")
              .append(ExpressionAsker.spaced(ExpressionBruteForce.spelled(a, b)));
        }
      }
    }
    String expression =
        expression(random, 2 + random.nextInt(largest - 1), letters, random.nextBoolean());
    return new RandomExpression(new ExpressionAsker(relation.toString()), expression, letters);
  }

  String word(Random random, int longest) {
    return ExpressionBruteForce.spelled(
        random.ints(random.nextInt(longest + 1), 0, letters).toArray());
  }

  /** A word of the language, or if it has no short one, any word. */
  String member(Random random, Set<String> language) {
    List<String> sorted = language.stream().sorted().toList();
    return sorted.isEmpty() ? word(random, 3) : sorted.get(random.nextInt(sorted.size()));
  }

  static String expression(Random random, int size, int letters, boolean parallel) {
    String text;
    if (size == 1) {
      int roll = random.nextInt(24);
      text =
          roll == 0 ? "0" : roll < 3 ? "1" : ExpressionBruteForce.spelled(random.nextInt(letters));
    } else {
      int left = 1 + random.nextInt(size - 1);
      String op = List.of(" ", " ", " + ", " + ", parallel ? " || " : " ").get(random.nextInt(5));
      text =
          "("
              + expression(random, left, letters, parallel)
              + op
              + expression(random, size - left, letters, parallel)
              + ")";
    }
    return random.nextInt(size == 1 ? 7 : 3) == 0 ? text + "*" : text;
  }
}
