package io.github.extremal.cli;

import io.github.extremal.Problem;
import io.github.extremal.io.ModelReader;
import io.github.extremal.io.Source;
import io.github.extremal.language.ModFile;
import java.util.List;
import java.util.Map;

/** Reads {@code .mod} files: the linear part of AMPL and MathProg, with intervals. */
public final class ModReader implements ModelReader {
  /** A reader. Threads may share it. */
  public ModReader() {}

  @Override
  public boolean accepts(String fileName) {
    return ModelReader.hasExtension(fileName, "mod");
  }

  @Override
  public Problem<?> read(Source source) {
    return read(source, List.of(), Map.of());
  }

  /**
   * Reads a model as {@code --data} and {@code --param} would.
   *
   * @param data files of data for its sets and parameters
   * @param parameters values for parameters without subscripts, as they would be typed
   * @throws io.github.extremal.InputException if a text or a parameter is at fault
   */
  public Problem<?> read(Source model, List<Source> data, Map<String, String> parameters) {
    return ModFile.read(model, data, parameters).problem();
  }
}
