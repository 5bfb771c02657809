package org.tracecert.kernel.reordering;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;

/**
 * Takes an instruction past its left context.
 *
 * <p>Without reordering actions this is the reorderable part (Definition 5.13), and on a word it is
 * Definitions 5.54 and 5.55. Where Definition 5.44 picks one word of the context, this keeps
 * together all words that change the instruction alike, so a loop gives finitely many results.
 */
final class Overtaking<S, I> {

  /** One way past a context: what remains of the context, and what the instruction has become. */
  record Passage<I>(Program<I> context, I instruction) {}

  /** Part of a left context, with the state in which θ is asked about what follows it. */
  record Prefix<S, I>(Program<I> program, S state) {}

  private final MemoryModel<S, I> model;

  Overtaking(MemoryModel<S, I> model) {
    this.model = model;
  }

  /** Every way in which {@code later} can run before {@code context}; none if it is blocked. */
  List<Passage<I>> pass(S state, Program<I> context, I later) {
    return switch (context.kind()) {
      case FAIL -> List.of();
      case SKIP -> List.of(new Passage<>(context, later));
      case INSTRUCTION -> passInstruction(state, context, later);
      case SEQUENCE -> passBoth(state, context, later, Program::sequence);
      case PARALLEL -> passBoth(state, context, later, Program::parallel);
      case CHOICE -> passEither(state, context, later);
      case STAR -> passLoop(state, context, later, List.of());
    };
  }

  private List<Passage<I>> passInstruction(S state, Program<I> context, I later) {
    I earlier = context.instruction();
    if (!model.mayOvertake(state, earlier, later)) {
      return List.of();
    }
    List<Passage<I>> passages = new ArrayList<>(1);
    for (I form : model.justifications(state, earlier, later)) {
      I changed = model.rightAction(state, earlier, form);
      Program<I> passed = changed.equals(earlier) ? context : Program.of(changed);
      passages.add(new Passage<>(passed, model.leftAction(state, earlier, form)));
    }
    return merged(passages);
  }

  private List<Passage<I>> passBoth(
      S state, Program<I> context, I later, BinaryOperator<Program<I>> join) {
    List<Passage<I>> passages = new ArrayList<>(1);
    for (Prefix<S, I> prefix : prefixes(state, context.left())) {
      for (Passage<I> near : pass(prefix.state(), context.right(), later)) {
        for (Passage<I> far : pass(state, prefix.program(), near.instruction())) {
          passages.add(new Passage<>(join.apply(far.context(), near.context()), far.instruction()));
        }
      }
    }
    return passages;
  }

  private List<Passage<I>> passEither(S state, Program<I> choice, I later) {
    List<Passage<I>> passages = new ArrayList<>(pass(state, choice.left(), later));
    passages.addAll(pass(state, choice.right(), later));
    return merged(passages);
  }

  /** The last rounds leave the instruction as it is; before them may come one that changes it. */
  private List<Passage<I>> passLoop(S state, Program<I> loop, I later, List<I> formsSeen) {
    if (formsSeen.contains(later)) {
      throw new IllegalArgumentException("the actions of a loop change " + later + " in a cycle");
    }
    List<Passage<I>> changing = new ArrayList<>();
    Program<I> lastRounds = Program.skip();
    for (Passage<I> round : merged(pass(state, loop.left(), later))) {
      if (round.instruction().equals(later)) {
        lastRounds = Program.star(round.context());
      } else {
        changing.add(round);
      }
    }
    List<Passage<I>> passages = new ArrayList<>(List.of(new Passage<>(lastRounds, later)));
    for (Passage<I> round : changing) {
      List<I> forms = new ArrayList<>(formsSeen);
      forms.add(later);
      Program<I> after = Program.sequence(round.context(), lastRounds);
      for (Passage<I> before : passLoop(state, loop, round.instruction(), forms)) {
        passages.add(
            new Passage<>(Program.sequence(before.context(), after), before.instruction()));
      }
    }
    return passages;
  }

  /** Joins the passages that end in the same instruction. */
  private static <I> List<Passage<I>> merged(List<Passage<I>> passages) {
    if (passages.size() < 2) {
      return passages;
    }
    Map<I, Program<I>> contexts = new LinkedHashMap<>();
    passages.forEach(way -> contexts.merge(way.instruction(), way.context(), Program::choice));
    return contexts.entrySet().stream().map(e -> new Passage<>(e.getValue(), e.getKey())).toList();
  }

  /**
   * A stable model takes a context whole. Any other takes it word by word, and follows the state.
   */
  List<Prefix<S, I>> prefixes(S state, Program<I> context) {
    if (model.stable()) {
      return List.of(new Prefix<>(context, state));
    }
    List<Prefix<S, I>> words = new ArrayList<>();
    switch (context.kind()) {
      case FAIL -> {}
      case SKIP -> words.add(new Prefix<>(context, state));
      case INSTRUCTION ->
          words.add(new Prefix<>(context, model.execute(state, context.instruction())));
      case CHOICE -> {
        words.addAll(prefixes(state, context.left()));
        words.addAll(prefixes(state, context.right()));
      }
      case SEQUENCE -> {
        for (Prefix<S, I> first : prefixes(state, context.left())) {
          for (Prefix<S, I> rest : prefixes(first.state(), context.right())) {
            words.add(
                new Prefix<>(Program.sequence(first.program(), rest.program()), rest.state()));
          }
        }
      }
      case STAR, PARALLEL ->
          throw new IllegalArgumentException("only a stable model can overtake " + context);
    }
    return words;
  }
}
