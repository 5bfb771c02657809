package org.tracecert.formats.robustness;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.TransitionProgram.Code;
import org.tracecert.certificates.robustness.TransitionProgram.Location;
import org.tracecert.certificates.robustness.TransitionProgram.Origin;
import org.tracecert.certificates.robustness.TransitionProgram.Transition;
import org.tracecert.formats.Input;
import org.tracecert.formats.programs.SourceStatement;
import org.tracecert.formats.programs.WhileReader;
import org.tracecert.formats.programs.WhileSource;
import org.tracecert.formats.programs.WhileSpelling;
import org.tracecert.formats.robustness.WhileThread.Node;

/** A While program as a robustness program, whose states are numbered and named by position. */
public final class WhileFile implements ProgramFile {
  private final Input input;
  private final WhileSpelling spelling;
  private final List<List<FenceSite>> sites = new ArrayList<>();
  private final TransitionProgram program;

  public WhileFile(Input input, Buffering model) {
    this.input = input;
    WhileSource source = WhileReader.loadsAndStores(input, model.name().toLowerCase(Locale.ROOT));
    spelling = new WhileSpelling(input);
    List<Location> locations = locations(source);
    List<Code> threads = new ArrayList<>();
    List<List<Origin>> origins = new ArrayList<>();
    for (SourceStatement body : source.threads()) {
      if (threads.size() == TrencherReader.MAX_THREADS) {
        throw input.errorAt(
            body.span().start(),
            "the program has more than the limit of " + threads.size() + " threads");
      }
      WhileThread thread = new WhileThread(input, source, model, threads.size());
      List<Node> nodes = new ArrayList<>(thread.nodes);
      Collections.reverse(nodes);
      nodes.sort(Comparator.comparingInt(node -> node.site.offset()));
      List<Origin> own = nodes.stream().map(node -> origin(node.site)).toList();
      threads.add(code("thread " + threads.size(), thread, nodes, own));
      origins.add(own);
      sites.add(nodes.stream().map(node -> node.site).toList());
    }
    program = new TransitionProgram(threads, locations, false, origins);
  }

  @Override
  public TransitionProgram program() {
    return program;
  }

  @Override
  public String withFences(List<Place> fences) {
    return new WhileFences(input.text(), spelling)
        .at(fences.stream().map(place -> sites.get(place.thread()).get(place.state())).toList());
  }

  static String tooLarge(BigInteger value) {
    return "robust computes with 32-bit integers, and "
        + Notation.brief(value.toString())
        + " does not fit into one";
  }

  private List<Location> locations(WhileSource source) {
    List<Location> locations = new ArrayList<>();
    for (int address = 0; address < source.variables().size(); address++) {
      WhileSource.Variable variable = source.variables().get(address);
      BigInteger initial = variable.initial();
      if (initial.bitLength() >= Integer.SIZE) {
        throw input.errorAt(spelling.offsetOf(initial.abs()), tooLarge(initial));
      } else if (variable.shared()) {
        locations.add(new Location(variable.name(), address, initial.intValue()));
      }
    }
    return locations;
  }

  private static Code code(
      String name, WhileThread thread, List<Node> nodes, List<Origin> origins) {
    Map<Node, Integer> numbers = new HashMap<>();
    nodes.forEach(node -> numbers.put(node, numbers.size()));
    List<Transition> transitions = new ArrayList<>();
    List<String> states = new ArrayList<>();
    Map<String, Integer> namesakes = new HashMap<>();
    for (Node node : nodes) {
      int from = states.size();
      for (WhileThread.Arc arc : node.arcs) {
        int to = Objects.requireNonNull(numbers.get(arc.target()));
        transitions.add(new Transition(from, to, arc.instruction()));
      }
      String position = origins.get(from).line() + ":" + origins.get(from).column();
      int earlier = namesakes.merge(position, 1, Integer::sum) - 1;
      states.add(earlier == 0 ? position : position + "+" + earlier);
    }
    return new Code(
        name, states, thread.registers.all(), nodes.indexOf(thread.initial), transitions);
  }

  private Origin origin(FenceSite site) {
    String text = input.text();
    int offset = site.offset();
    int column = 1 + text.codePointCount(text.lastIndexOf('\n', offset - 1) + 1, offset);
    return new Origin(input.lineAt(offset), column, Notation.brief(words(site)));
  }

  private String words(FenceSite site) {
    if (site instanceof FenceSite.End) {
      return "the end of the thread";
    }
    String statement = spelling.quote(site.statement());
    return site instanceof FenceSite.AfterBody ? "repeating " + statement : statement;
  }
}
