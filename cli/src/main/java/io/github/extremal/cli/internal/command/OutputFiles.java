package io.github.extremal.cli.internal.command;

import io.github.extremal.InputException;
import io.github.extremal.Result;
import io.github.extremal.cli.internal.process.ProgressLine;
import io.github.extremal.cli.internal.process.Terminal;
import io.github.extremal.io.Source;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.report.Report;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The files that a solve writes for each model. Their places are checked before any solve. */
final class OutputFiles {
  private final Map<String, List<OutputFile>> byModel = new HashMap<>();
  private final List<OutputFile> all = new ArrayList<>();

  /** Comments on what the command line adds to a model, which its text alone would not show. */
  private final StringBuilder overrides = new StringBuilder();

  OutputFiles(Arguments arguments) {
    List<String> models = arguments.files();
    Set<String> taken = new HashSet<>();
    for (Flag flag : List.of(Flag.CSV, Flag.CURVES, Flag.REPORT)) {
      arguments.text(flag).ifPresent(target -> plan(flag, target, models, taken));
    }
    List<String> inputs = new ArrayList<>(models);
    for (Flag flag : List.of(Flag.DATA, Flag.PLUGIN)) {
      inputs.addAll(arguments.all(flag));
    }
    for (Flag flag : List.of(Flag.START, Flag.WARM_START)) {
      arguments.text(flag).ifPresent(inputs::add);
    }
    for (String input : inputs) {
      try {
        all.forEach(output -> output.spare(Path.of(input)));
      } catch (InvalidPathException e) {
        // An input that cannot be found is reported in its turn.
      }
    }
    arguments.all(Flag.PARAM).forEach(value -> overrides.append("# --param " + value + "\n"));
    arguments.all(Flag.DATA).forEach(file -> overrides.append("# --data " + file + "\n"));
  }

  boolean isEmpty() {
    return all.isEmpty();
  }

  /** Refuses a model whose tables an output would replace. They are known once it has been read. */
  void spare(Input input) {
    input.tables().forEach(table -> all.forEach(output -> output.spare(table)));
  }

  /**
   * Writes a model's files. Its result has been printed, so a failure here adds no line of JSON.
   */
  Exit write(Input input, Result result, Terminal terminal, Deadline deadline) {
    List<OutputFile> outputs = byModel.getOrDefault(input.file(), List.of());
    Exit exit = Exit.OK;
    for (OutputFile output : outputs) {
      if (output.flag() != Flag.REPORT && result.point().isEmpty()) {
        terminal.tell("extremal: " + output + ": not written, since the result has no point");
        continue;
      }
      try {
        Path written =
            ProgressLine.during(
                terminal,
                "writing",
                line -> deadline.during(() -> output.write(report(input, result, output.flag()))));
        terminal.tell("extremal: wrote " + written);
      } catch (Deadline.Passed passed) {
        terminal.tell("extremal: " + output + ": not written, since " + passed.reason());
        exit = exit.then(Exit.STOPPED);
      } catch (RuntimeException | OutOfMemoryError e) {
        exit = exit.then(Failure.of(e, "extremal").tell(terminal));
      }
    }
    return exit;
  }

  private Report report(Input input, Result result, Flag flag) {
    Source source = input.source();
    return Report.of(input.problem(), result)
        .withSource(input.file(), overrides + source.verbatim(0, source.text().length()))
        .withCurves(flag == Flag.CSV ? List.of() : input.curves(result, flag == Flag.REPORT));
  }

  /** Plans one file at the target, or if that is a folder, one in it for each model. */
  private void plan(Flag flag, String target, List<String> models, Set<String> taken) {
    Path path = Arguments.path(target);
    boolean folder = Files.isDirectory(path);
    if (!folder && (target.endsWith("/") || models.size() > 1)) {
      throw new OutputFile(flag, path)
          .refusal(
              target.endsWith("/")
                  ? "no such folder"
                  : "a file holds the answer to one model; name an existing folder to get one for each");
    }
    for (String model : new LinkedHashSet<>(models)) {
      OutputFile output =
          new OutputFile(flag, folder ? path.resolve(fileName(model, flag, taken)) : path);
      output.verify();
      for (OutputFile other : all) {
        if (other.flag() != flag && other.isAt(output.path())) {
          throw new InputException(other + " and " + output + " name the same file");
        }
      }
      all.add(output);
      byModel.computeIfAbsent(model, key -> new ArrayList<>()).add(output);
    }
  }

  /** The model's name with the option's ending, numbered if another output has that name. */
  private static String fileName(String model, Flag flag, Set<String> taken) {
    String stem = new File(model).getName().replaceFirst("(?i)\\.[^.]*(\\.gz)?$", "");
    String name = stem + OutputFile.ending(flag);
    for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
      name = stem + "-" + copy + OutputFile.ending(flag);
    }
    return name;
  }
}
