package org.tracecert.cli.expressions;

import java.util.List;
import java.util.Map;
import org.tracecert.cli.KindSupport;
import org.tracecert.cli.Question;

/** What this question adds to the command line. */
public final class ExpressionsQuestion implements Question {
  @Override
  public List<Map.Entry<String, Class<?>>> commands() {
    return List.of(
        Map.entry("member", MemberCommand.class),
        Map.entry("derive", DeriveCommand.class),
        Map.entry("automaton", AutomatonCommand.class));
  }

  @Override
  public List<KindSupport<?>> kinds() {
    return List.of(new MembershipSupport(), new DerivativesSupport(), new AutomatonSupport());
  }
}
