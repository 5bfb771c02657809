package org.tracecert.certificates.equivalence.check;

import java.util.BitSet;
import java.util.function.IntBinaryOperator;

/**
 * Traces, as in chapter 4 of Maarand's thesis and in {@code Trace.agda}. A state is a word, and a
 * step turns u a b v into u b a v, where a and b are independent in the context after u. Two words
 * are <i>equivalent</i> if steps lead from one to the other (Definitions 4.1 and 4.2). A relation
 * is <i>consistent</i> if equivalent words have the same independent pairs after them (Definition
 * 4.3). Letters and contexts are numbers here; {@link EventRules} has the relations on logs.
 */
record TraceDefinition(RelationTable relation) {
  static final int START = 0;

  /** The context after a word. */
  int after(int start, int... word) {
    int context = start;
    for (int letter : word) {
      context = relation.next(context, letter);
    }
    return context;
  }

  /**
   * Definition 4.4: for a and b that are independent in context u, the letters c that break a
   * condition. A relation is <i>coherent</i> if there are never any.
   *
   * <ol>
   *   <li>If b, c are independent after ua and a, c after ub, then a, c are independent after u.
   *   <li>If b, c and a, c are independent after u, then a, c are independent after ub.
   *   <li>If b, c are independent after u and a, c after ub, then a, c are independent after u.
   * </ol>
   */
  BitSet breakers(int condition, int u, int a, int b) {
    BitSet before = relation.overtakers(u, a);
    BitSet after = relation.overtakers(relation.next(u, b), a);
    int contextOfB = condition == 1 ? relation.next(u, a) : u;
    BitSet breakers = (BitSet) relation.overtakers(contextOfB, b).clone();
    breakers.and(condition == 2 ? before : after);
    breakers.andNot(condition == 2 ? after : before);
    return breakers;
  }

  /**
   * Definitions 4.25 and 4.26: a word is a <i>lexicographic normal form</i> if no letter can move
   * left past a greater one. Returns the position of the first that can, or -1.
   */
  int firstUnsupported(int[] word) {
    BitSet unsupported = new BitSet();
    int context = START;
    for (int position = 0; position < word.length; position++) {
      int letter = word[position];
      if (unsupported.get(letter)) {
        return position;
      }
      unsupported.set(0, letter);
      unsupported.and(relation.overtakers(context, letter));
      context = relation.next(context, letter);
    }
    return -1;
  }

  /**
   * Definitions 4.5 to 4.7: in a <i>Foata normal form</i> each step increases, and the latest step
   * on which a letter depends is the one before its own. Whether it depends on a letter of a step
   * is asked in the context at the start of that step. Returns {@link Trace#foataScan} for a word.
   */
  IntBinaryOperator foataScan(int[] word) {
    return new IntBinaryOperator() {
      private int currentStep = -1;
      private int context = START;
      private int contextOfStep = START;
      private BitSet independentOfStep = new BitSet();
      private BitSet independentOfStepBefore = new BitSet();

      @Override
      public int applyAsInt(int event, int step) {
        if (step != currentStep) {
          currentStep = step;
          contextOfStep = context;
          independentOfStepBefore = independentOfStep;
          independentOfStep = new BitSet();
          independentOfStep.set(0, relation.letters());
        }
        int letter = word[event];
        if (!independentOfStep.get(letter)) {
          return step;
        }
        independentOfStep.and(relation.overtakers(contextOfStep, letter));
        context = relation.next(context, letter);
        return independentOfStepBefore.get(letter) ? step - 2 : step - 1;
      }
    };
  }
}
