package io.github.extremal.plugin;

import com.google.inject.Module;
import io.github.extremal.io.ModelReader;
import java.util.List;

/** What a jar adds, found by {@link java.util.ServiceLoader}. */
public interface Plugin {
  /** Guice modules: problem classes, and further descent rules or listeners. */
  default List<Module> modules() {
    return List.of();
  }

  /** File formats. */
  default List<ModelReader> readers() {
    return List.of();
  }
}
