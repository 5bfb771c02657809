package org.tracecert.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tracecert.formats.Warning;
import org.tracecert.questions.Result;
import org.tracecert.questions.Status;

/** What the answers to all questions have in common. */
public abstract class QueryResult {
  private final Result.Answered<?> result;

  QueryResult(Result.Answered<?> result) {
    this.result = result;
  }

  /** The command's verdict, such as {@code equivalent}. */
  public final String verdict() {
    return result.answer().verdict();
  }

  /** Whether the command would exit with 0: the property holds, or a whole result was computed. */
  public final boolean passed() {
    return result.status() == Status.SUCCESS;
  }

  /** The limit that stopped the search, if the result is only partial. */
  public final Optional<String> limit() {
    return result.answer().limit();
  }

  /** What the checker has verified, in its own words. It is empty if the checker was skipped. */
  public final Optional<String> statement() {
    return result instanceof Result.Proved<?> proved
        ? Optional.of(proved.proof().statement())
        : Optional.empty();
  }

  /** Likely slips in the inputs, each with its place and cause. */
  public final List<String> warnings() {
    return result.warnings().stream().map(Warning::text).toList();
  }

  public final Certificate certificate() {
    return new Certificate(result.file(), null);
  }

  /** The verdict, followed by its reason where a few lines can give one. */
  public String explanation() {
    return verdict();
  }

  /** The explanation, the warnings, and what was checked. */
  @Override
  public final String toString() {
    List<String> lines = new ArrayList<>(List.of(explanation()));
    lines.addAll(warnings());
    lines.add(statement().map(words -> "checked: " + words).orElse("not checked"));
    return String.join("\n", lines);
  }
}
