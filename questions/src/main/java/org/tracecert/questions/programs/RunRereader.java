package org.tracecert.questions.programs;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.programs.InstructionPair;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.formats.Input;
import org.tracecert.formats.programs.WhileReader;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;
import org.tracecert.questions.Rereader;

/** Rereads a program, under the model and from the initial values that its certificate states. */
final class RunRereader implements Rereader<ProgramCertificate> {
  @Override
  public List<Input> ownFiles(ProgramCertificate certificate, List<Input> files) {
    List<Input> relations = relations(certificate, files);
    List<Input> programs = files.stream().filter(file -> !relations.contains(file)).toList();
    return programs.isEmpty()
        ? files
        : Stream.concat(ownProgram(certificate, programs).stream(), relations.stream()).toList();
  }

  @Override
  public Question<?> question(ProgramCertificate certificate, List<Input> files) {
    Input relation = relations(certificate, files).stream().findFirst().orElse(null);
    List<Input> rest = files.stream().filter(file -> !file.equals(relation)).toList();
    return new StatedRun(Rereader.onlyFile(rest, "the program"), relation, certificate.problem());
  }

  @Override
  public Optional<String> notReread(ProgramCertificate certificate, List<Input> files) {
    return certificate.problem().relation() != null && relations(certificate, files).isEmpty()
        ? Optional.of("the relation")
        : Optional.empty();
  }

  private static List<Input> relations(ProgramCertificate certificate, List<Input> files) {
    return certificate.problem().relation() == null
        ? List.of()
        : files.stream().filter(file -> file.name().endsWith(".rel")).toList();
  }

  private record StatedRun(Input program, @Nullable Input relation, ProgramProblem stated)
      implements Question<RunAnswer> {
    @Override
    public List<Input> inputs() {
      return relation == null ? List.of(program) : List.of(program, relation);
    }

    @Override
    public Posed<RunAnswer> read() {
      // A variable of the program that starts at 0 counts as not given, so that its warnings recur.
      Set<ProgramProblem.Declaration> byDefault =
          Set.copyOf(
              WhileReader.read(Input.ofText(program.name(), program.text()), stated.model())
                  .variables());
      Map<String, BigInteger> initial = new HashMap<>();
      stated.variables().stream()
          .filter(variable -> !byDefault.contains(variable))
          .forEach(variable -> initial.put(variable.name(), variable.initial()));
      List<InstructionPair> pairs = stated.relation();
      return RunQuestion.pose(
          pairs != null && relation == null
              ? RunQuestion.problem(program, ReorderingModel.WHILE, null, initial).under(pairs)
              : RunQuestion.problem(program, stated.model(), relation, initial),
          true);
    }
  }
}
