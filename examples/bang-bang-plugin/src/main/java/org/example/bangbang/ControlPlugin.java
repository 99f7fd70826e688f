package org.example.bangbang;

import io.github.extremal.io.ModelReader;
import io.github.extremal.plugin.Plugin;
import java.util.List;

/** What this jar adds to Extremal. A problem brings its own class, so a reader is enough. */
public final class ControlPlugin implements Plugin {
  @Override
  public List<ModelReader> readers() {
    return List.of(new ControlReader());
  }
}
