package org.tracecert.engines.expressions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.AutomatonCertificate.Automaton;
import org.tracecert.certificates.expressions.DerivativesCertificate;
import org.tracecert.certificates.expressions.Node;

/** Definitions 5.1 and 5.5 on sets of short words. Letter 0 is written a, letter 1 b, and so on. */
record ExpressionBruteForce(Alphabet alphabet, int longest) {

  Set<String> language(List<Node> table) {
    return language(table, table.size() - 1);
  }

  Set<String> language(List<Node> table, int entry) {
    int[] of = table.get(entry).of();
    return switch (table.get(entry).op()) {
      case ZERO -> Set.of();
      case ONE -> Set.of("");
      case LETTER -> longest == 0 ? Set.of() : Set.of(spelled(of));
      case SUM -> union(language(table, of[0]), language(table, of[1]));
      case SEQUENCE -> product(language(table, of[0]), language(table, of[1]), false);
      case PARALLEL -> product(language(table, of[0]), language(table, of[1]), true);
      case STAR -> star(language(table, of[0]));
    };
  }

  /** The words of any of the listed derivatives. */
  Set<String> language(DerivativesCertificate.Derivatives derivatives) {
    Set<String> all = Set.of();
    for (int[] list : derivatives.lists()) {
      Set<String> words = Set.of("");
      for (int entry : list) {
        words = product(words, language(derivatives.terms(), entry), false);
      }
      all = union(all, words);
    }
    return all;
  }

  Set<String> accepted(Automaton automaton) {
    return words().stream().filter(word -> accepts(automaton, word)).collect(Collectors.toSet());
  }

  static boolean accepts(Automaton automaton, String word) {
    BitSet states = new BitSet();
    states.set(0);
    for (char letter : word.toCharArray()) {
      BitSet next = new BitSet();
      for (int[] t : automaton.transitions()) {
        if (states.get(t[0]) && t[1] == letter - 'a') {
          next.set(t[2]);
        }
      }
      states = next;
    }
    return Arrays.stream(automaton.accepting()).anyMatch(states::get);
  }

  /** All words up to the length, shortest first. */
  List<String> words() {
    List<String> words = new ArrayList<>(List.of(""));
    for (int i = 0; i < words.size() && words.get(i).length() < longest; i++) {
      for (int a = 0; a < alphabet.size(); a++) {
        words.add(words.get(i) + spelled(a));
      }
    }
    return words;
  }

  static String spelled(int... word) {
    return Arrays.stream(word)
        .mapToObj(a -> Character.toString('a' + a))
        .collect(Collectors.joining());
  }

  /** What may follow the prefix in a word of the language. */
  static Set<String> after(String prefix, Set<String> language) {
    return language.stream()
        .filter(word -> word.startsWith(prefix))
        .map(word -> word.substring(prefix.length()))
        .collect(Collectors.toSet());
  }

  boolean maySwap(int earlier, int later) {
    int[] row = ((Alphabet.Table) alphabet).relation().swaps()[0][earlier - 'a'];
    return Arrays.stream(row).anyMatch(b -> b == later - 'a');
  }

  private Set<String> star(Set<String> round) {
    Set<String> words = Set.of("");
    for (int i = 0; i < longest; i++) {
      words = union(Set.of(""), product(round, words, false));
    }
    return words;
  }

  private Set<String> product(Set<String> firsts, Set<String> seconds, boolean shuffle) {
    Set<String> words = new HashSet<>();
    for (String u : firsts) {
      for (String v : seconds) {
        if (u.length() + v.length() <= longest) {
          merge("", u, v, shuffle, words);
        }
      }
    }
    return words;
  }

  private void merge(String done, String u, String v, boolean shuffle, Set<String> words) {
    if (u.isEmpty() || v.isEmpty()) {
      words.add(done + u + v);
      return;
    }
    merge(done + u.charAt(0), u.substring(1), v, shuffle, words);
    if (shuffle || u.chars().allMatch(a -> maySwap(a, v.charAt(0)))) {
      merge(done + v.charAt(0), u, v.substring(1), shuffle, words);
    }
  }

  private static Set<String> union(Set<String> some, Set<String> others) {
    Set<String> all = new HashSet<>(some);
    all.addAll(others);
    return all;
  }
}
