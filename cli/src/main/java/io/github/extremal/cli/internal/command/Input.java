package io.github.extremal.cli.internal.command;

import io.github.extremal.InputException;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.io.Source;
import io.github.extremal.language.ModFile;
import io.github.extremal.language.Printout;
import io.github.extremal.sip.Curve;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A file, read.
 *
 * @param model what else a {@code .mod} file says
 */
record Input(Source source, Problem<?> problem, Optional<ModFile> model) {
  String file() {
    return source.name();
  }

  List<String> warnings() {
    return model.map(ModFile::warnings).orElse(List.of());
  }

  /** The files that the model's tables were read from. */
  List<Path> tables() {
    return model.map(ModFile::tables).orElse(List.of());
  }

  /** The model's defined variables at a result's point, and if asked its named functions. */
  List<Curve> curves(Result result, boolean named) {
    List<Curve> curves = new ArrayList<>();
    model.ifPresent(mod -> curves.addAll(mod.definedVariables(result)));
    model.filter(mod -> named).ifPresent(mod -> curves.addAll(mod.namedFunctions(result)));
    return curves;
  }

  /** Runs the model's {@code display} and {@code printf}. */
  Printout run(Result result) {
    return model.map(mod -> mod.run(result)).orElse(new Printout("", List.of()));
  }

  /** The same fault at its constraint's declaration, where that is known. */
  InputException locate(InputException fault) {
    return model.map(mod -> mod.locate(fault)).orElse(fault);
  }
}
