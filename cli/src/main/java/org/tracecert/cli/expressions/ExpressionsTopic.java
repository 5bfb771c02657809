package org.tracecert.cli.expressions;

import java.util.List;
import java.util.Map;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Topic;

/** Membership, derivatives and automata for expressions. */
public final class ExpressionsTopic implements Topic {
  @Override
  public List<Map.Entry<String, Class<?>>> commands() {
    return List.of(
        Map.entry("member", MemberCommand.class),
        Map.entry("derive", DeriveCommand.class),
        Map.entry("automaton", AutomatonCommand.class));
  }

  @Override
  public List<CertificateView<?>> views() {
    return List.of(new MembershipView(), new DerivativesView(), new AutomatonView());
  }
}
