package io.github.extremal.cli.internal.command;

import io.github.extremal.InputException;
import io.github.extremal.Result;
import io.github.extremal.io.ModelReader;
import io.github.extremal.io.Source;
import io.github.extremal.report.Report;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Where {@code --report} puts each file's page. The places are checked before any solve. */
final class Reports {
  private final Map<String, Path> pages = new LinkedHashMap<>();

  /** Comments on what the command line adds to a model, which its text alone would not show. */
  private final StringBuilder overrides = new StringBuilder();

  /** Plans one page at the target, or if that is a folder, one in it for each file. */
  Reports(String target, Arguments arguments) {
    Path path = Arguments.path(target);
    List<String> files = arguments.files();
    if (Files.isDirectory(path)) {
      Set<String> taken = new HashSet<>();
      files.forEach(file -> pages.computeIfAbsent(file, f -> path.resolve(pageName(f, taken))));
    } else if (target.endsWith("/")) {
      throw refusal(path, "no such folder");
    } else if (files.size() > 1) {
      throw refusal(path, "a page shows one file; name an existing folder to get a page for each");
    } else {
      pages.put(files.get(0), path);
    }
    List<String> inputs = new ArrayList<>(files);
    for (Flag flag : List.of(Flag.DATA, Flag.PLUGIN)) {
      inputs.addAll(arguments.all(flag));
    }
    for (Flag flag : List.of(Flag.START, Flag.WARM_START)) {
      arguments.text(flag).ifPresent(inputs::add);
    }
    arguments.all(Flag.PARAM).forEach(value -> overrides.append("# --param " + value + "\n"));
    arguments.all(Flag.DATA).forEach(file -> overrides.append("# --data " + file + "\n"));
    pages.values().forEach(page -> verify(page, inputs));
  }

  /** Writes a file's page, and returns its place. */
  Path write(Input input, Result result) {
    Path page = Objects.requireNonNull(pages.get(input.file()));
    Source source = input.source();
    try {
      Report.of(input.problem(), result)
          .withSource(input.file(), overrides + source.verbatim(0, source.text().length()))
          .writeTo(page);
      return page;
    } catch (IOException e) {
      throw refusal(page, "cannot be written (" + e.getMessage() + ")");
    }
  }

  /** The file's name with {@code .html} for its extension, numbered if another file has that. */
  private static String pageName(String file, Set<String> taken) {
    String stem = new File(file).getName().replaceFirst("(?i)\\.[^.]*(\\.gz)?$", "");
    String name = stem;
    for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
      name = stem + "-" + copy;
    }
    return name + ".html";
  }

  private static void verify(Path page, List<String> inputs) {
    Path folder = Objects.requireNonNull(page.toAbsolutePath().getParent());
    if (!Files.isDirectory(folder)) {
      throw refusal(page, "the folder " + page.getParent() + " does not exist");
    } else if (Files.isDirectory(page)) {
      throw refusal(page, "this is a folder");
    } else if (!Files.isWritable(folder) || (Files.exists(page) && !Files.isWritable(page))) {
      throw refusal(page, "permission denied");
    } else if (Files.exists(page)) {
      // In "--report a.mod b.mod" the page's name was forgotten.
      String name = page.toString();
      boolean model =
          Stream.of("mod", "mps", "dat").anyMatch(e -> ModelReader.hasExtension(name, e));
      if (model || inputs.stream().anyMatch(input -> isSame(page, input))) {
        throw refusal(
            page, "the page would replace an input file; give it a name such as out.html");
      }
    }
  }

  private static boolean isSame(Path page, String input) {
    try {
      return Files.isSameFile(page, Path.of(input));
    } catch (IOException | InvalidPathException e) {
      // An input that cannot be found is reported in its turn.
      return false;
    }
  }

  private static InputException refusal(Path page, String cause) {
    return new InputException("--report " + page + ": " + cause);
  }
}
