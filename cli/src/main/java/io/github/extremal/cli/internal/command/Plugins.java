package io.github.extremal.cli.internal.command;

import io.github.extremal.InputException;
import io.github.extremal.Solver;
import io.github.extremal.io.ModelReader;
import io.github.extremal.plugin.Plugin;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import java.util.zip.ZipException;

/** What the plug-ins on the class path and in the jars of {@code --plugin} add. */
record Plugins(Solver solver, List<ModelReader> readers) {
  private static final String SERVICE = "META-INF/services/" + Plugin.class.getName();

  static Plugins load(List<String> jars) {
    ClassLoader loader = Plugins.class.getClassLoader();
    if (!jars.isEmpty()) {
      // It stays open: classes are loaded from it until the process ends.
      loader = new URLClassLoader(jars.stream().map(Plugins::verified).toArray(URL[]::new), loader);
    }
    List<com.google.inject.Module> modules = new ArrayList<>();
    List<ModelReader> readers = new ArrayList<>();
    try {
      for (Plugin plugin : ServiceLoader.load(Plugin.class, loader)) {
        modules.addAll(plugin.modules());
        readers.addAll(plugin.readers());
      }
    } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
      String where = jars.isEmpty() ? "the class path" : String.join(", ", jars);
      throw new InputException(where + ": a plug-in cannot be loaded: " + explain(e));
    }
    return new Plugins(Solver.with(modules), List.copyOf(readers));
  }

  private static URL verified(String name) {
    Path path = Arguments.path(name);
    String subject = "--plugin " + name + ": ";
    if (!Files.isRegularFile(path)) {
      throw new InputException(
          subject + (Files.isDirectory(path) ? "this is a folder, not a jar" : "no such file"));
    }
    try (JarFile jar = new JarFile(path.toFile())) {
      if (jar.getEntry(SERVICE) == null) {
        throw new InputException(subject + "the jar declares no plug-in: it has no " + SERVICE);
      }
      return path.toUri().toURL();
    } catch (ZipException e) {
      throw new InputException(subject + "this is not a jar, or it is damaged");
    } catch (IOException e) {
      throw new InputException(subject + "cannot be read (" + e.getMessage() + ")");
    }
  }

  private static String explain(Throwable fault) {
    String message = String.valueOf(fault.getMessage());
    if (fault instanceof UnsupportedClassVersionError) {
      return "it was compiled for a Java newer than this one, " + Runtime.version().feature();
    } else if (fault instanceof NoClassDefFoundError) {
      return "it needs the class " + message.replace('/', '.') + ", which is not in its jar";
    } else if (fault instanceof ServiceConfigurationError) {
      String cause = fault.getCause() == null ? "" : ": " + explain(fault.getCause());
      return message.replace(Plugin.class.getName() + ": ", "") + cause;
    }
    return fault.toString();
  }
}
