package io.github.extremal.cli.internal.command;

import io.github.extremal.InputException;
import io.github.extremal.finite.MpsReader;
import io.github.extremal.io.ModelReader;
import io.github.extremal.io.Source;
import io.github.extremal.language.ModFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Chooses a file's reader by its name. A plug-in's comes before the built-in ones. */
final class Readers {
  private final List<ModelReader> added;
  private final Map<String, String> parameters;
  private final boolean exactly;
  private final List<Source> data = new ArrayList<>();

  Readers(List<ModelReader> added, Arguments arguments) {
    this.added = added;
    this.parameters = arguments.parameters();
    this.exactly = arguments.has(Flag.DIGITS);
    for (String file : arguments.all(Flag.DATA)) {
      data.add(Source.read(Arguments.path(file), file));
    }
  }

  Input read(String file) {
    Source source = Source.read(Arguments.path(file), file);
    for (ModelReader reader : added) {
      if (reader.accepts(file)) {
        return read(reader, source);
      }
    }
    if (ModelReader.hasExtension(file, "mod")) {
      ModFile model =
          exactly
              ? ModFile.readExactly(source, data, parameters)
              : ModFile.read(source, data, parameters);
      return new Input(source, model.problem(), Optional.of(model));
    }
    ModelReader mps = new MpsReader();
    if (mps.accepts(file)) {
      return read(mps, source);
    }
    throw new InputException(
        ModelReader.hasExtension(file, "dat")
            ? "this is a data file; give it after --data, beside its model"
            : "unknown format: the name must end in .mod or .mps, or be one that a --plugin reads");
  }

  private Input read(ModelReader reader, Source source) {
    if (!data.isEmpty() || !parameters.isEmpty()) {
      Flag flag = data.isEmpty() ? Flag.PARAM : Flag.DATA;
      throw new InputException(flag.spelling + " applies only to .mod files");
    }
    return new Input(source, reader.read(source), Optional.empty());
  }
}
