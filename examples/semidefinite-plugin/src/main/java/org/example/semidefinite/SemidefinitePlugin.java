package org.example.semidefinite;

import com.google.inject.Module;
import io.github.extremal.io.ModelReader;
import io.github.extremal.plugin.Plugin;
import java.util.List;

/** What this jar adds to Extremal. */
public final class SemidefinitePlugin implements Plugin {
  @Override
  public List<Module> modules() {
    return List.of(new SemidefiniteClass());
  }

  @Override
  public List<ModelReader> readers() {
    return List.of(new SdpaReader());
  }
}
