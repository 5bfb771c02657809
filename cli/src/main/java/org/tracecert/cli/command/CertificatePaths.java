package org.tracecert.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.cli.Outputs;
import org.tracecert.formats.InputException;
import org.tracecert.questions.Question;

/** Where the certificates of a command go. */
final class CertificatePaths {
  private static final int LONGEST_STEM = 120;

  private CertificatePaths() {}

  /** One path per question. In a folder it is the question's name, numbered where names repeat. */
  static List<Path> of(String option, List<? extends Question<?>> questions, boolean several) {
    Path target = Outputs.writablePath(option);
    if (!several && !option.endsWith("/") && !Files.isDirectory(target)) {
      questions.forEach(question -> Outputs.requireNotInput(target, question.inputs()));
      return List.of(target);
    }
    if (Files.exists(target) && !Files.isDirectory(target)) {
      throw new InputException(
          target
              + ": cannot write: "
              + (several ? "several inputs need" : "the slash asks for")
              + " a folder, and this is a file");
    }
    String ending = target.toString().endsWith(".gz") ? ".cert.json.gz" : ".cert.json";
    Set<String> taken = new HashSet<>();
    List<Path> paths = new ArrayList<>();
    for (Question<?> question : questions) {
      String file =
          question
              .name()
              .substring(
                  Math.max(question.name().lastIndexOf('/'), question.name().lastIndexOf('\\'))
                      + 1);
      String stem = StringUtils.left(file.replaceAll("[^\\w.+-]", "_"), LONGEST_STEM);
      String name = stem;
      for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
        name = stem + "~" + copy;
      }
      paths.add(target.resolve(name + ending));
    }
    return paths;
  }
}
