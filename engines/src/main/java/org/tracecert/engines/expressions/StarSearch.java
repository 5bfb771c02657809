package org.tracecert.engines.expressions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tracecert.certificates.expressions.AutomatonCertificate.Connected;
import org.tracecert.certificates.expressions.AutomatonCertificate.Disconnected;
import org.tracecert.certificates.expressions.AutomatonCertificate.Split;
import org.tracecert.certificates.expressions.AutomatonCertificate.Stars;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.engines.Budget;
import org.tracecert.kernel.expressions.Connectedness;

/** Whether an expression is star-connected (Definition 2.9), with the cases that show it. */
record StarSearch(Stars verdict, List<Split> splits) {
  /** Names the first star that is not connected, if there is one. */
  static StarSearch of(RegexWorkspace workspace, Budget budget) {
    List<Split> splits = new ArrayList<>();
    for (int entry = 0; entry < workspace.syntax.size(); entry++) {
      Node node = workspace.syntax.get(entry);
      if (node.op() == Node.Operator.STAR) {
        int star = entry;
        Optional<Connectedness.Disconnected> found =
            Connectedness.counterexample(
                workspace.entries[node.of()[0]],
                workspace.relation,
                budget::tick,
                tree ->
                    splits.add(new Split(star, tree.behind(), tree.ahead(), array(tree.cases()))));
        if (found.isPresent()) {
          return new StarSearch(
              new Disconnected(star, array(found.get().word()), array(found.get().ahead())),
              List.of());
        }
      }
    }
    return new StarSearch(new Connected(), splits);
  }

  private static int[] array(List<Integer> letters) {
    return letters.stream().mapToInt(letter -> letter).toArray();
  }
}
