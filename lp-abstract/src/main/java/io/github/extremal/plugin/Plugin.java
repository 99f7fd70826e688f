package io.github.extremal.plugin;

import com.google.inject.Module;
import java.util.List;

/** What a jar adds, found by {@link java.util.ServiceLoader}. */
public interface Plugin {
  /** Guice modules: problem classes, and further descent rules or listeners. */
  default List<Module> modules() {
    return List.of();
  }
}
