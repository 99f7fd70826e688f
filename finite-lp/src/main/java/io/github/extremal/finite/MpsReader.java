package io.github.extremal.finite;

import io.github.extremal.finite.internal.mps.MpsFile;
import io.github.extremal.io.ModelReader;
import io.github.extremal.io.Source;

/** Reads linear programs in fixed or free MPS format. It tells the two apart by their content. */
public final class MpsReader implements ModelReader {
  /** A reader that threads may share. */
  public MpsReader() {}

  @Override
  public boolean accepts(String fileName) {
    return ModelReader.hasExtension(fileName, "mps");
  }

  @Override
  public FiniteLp read(Source source) {
    MpsFile file = MpsFile.read(source);
    return new FiniteLp(file.model(), file.sense(), file.constant());
  }
}
