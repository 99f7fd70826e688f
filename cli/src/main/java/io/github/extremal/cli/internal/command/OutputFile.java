package io.github.extremal.cli.internal.command;

import io.github.extremal.InputException;
import io.github.extremal.io.ModelReader;
import io.github.extremal.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** A file that {@code --report}, {@code --csv} or {@code --curves} is to write. */
record OutputFile(Flag flag, Path path) {
  /** How the file of this option is named when the user gives only its folder. */
  static String ending(Flag flag) {
    return flag == Flag.REPORT ? ".html" : flag == Flag.CSV ? ".csv" : "-curves.csv";
  }

  /** Refuses a place that cannot be written, or that holds a model. */
  void verify() {
    if (Files.isDirectory(path)) {
      throw refusal("this is a folder");
    }
    Path folder = Objects.requireNonNull(path.toAbsolutePath().getParent());
    if (!Files.isDirectory(folder)) {
      throw refusal("the folder " + path.getParent() + " does not exist");
    } else if ((!isDevice() && !Files.isWritable(folder))
        || (Files.exists(path) && !Files.isWritable(path))) {
      throw refusal("permission denied");
    } else if (Files.exists(path)
        && Stream.of("mod", "mps", "dat")
            .anyMatch(e -> ModelReader.hasExtension(path.toString(), e))) {
      // In "--report a.mod b.mod" the page's name was forgotten.
      throw replacesInput();
    }
  }

  /** Refuses to be written over this input. */
  void spare(Path input) {
    if (Files.exists(input) && isAt(input)) {
      throw replacesInput();
    }
  }

  /**
   * Whether a write to the other path, however it is spelled or linked, would replace this file.
   */
  boolean isAt(Path other) {
    try {
      return !isDevice()
          && (Files.exists(path)
              ? Files.isSameFile(path, other)
              : resolved(path).equals(resolved(other)));
    } catch (IOException e) {
      return false; // The other file, or its folder, does not exist.
    }
  }

  /** Writes it, and returns its path. */
  Path write(Report report) {
    try {
      switch (flag) {
        case CSV -> report.writeVariablesTo(path);
        case CURVES -> report.writeCurvesTo(path);
        default -> report.writeTo(path);
      }
      return path;
    } catch (IOException e) {
      throw refusal("cannot be written (" + e.getMessage() + ")");
    }
  }

  InputException refusal(String cause) {
    return new InputException(this + ": " + cause);
  }

  @Override
  public String toString() {
    return flag.spelling + " " + path;
  }

  private InputException replacesInput() {
    return refusal("this would replace an input file; choose a name such as out" + ending(flag));
  }

  private boolean isDevice() {
    return Files.exists(path) && !Files.isRegularFile(path);
  }

  private static Path resolved(Path file) throws IOException {
    return Objects.requireNonNull(file.toAbsolutePath().getParent())
        .toRealPath()
        .resolve(file.getFileName());
  }
}
