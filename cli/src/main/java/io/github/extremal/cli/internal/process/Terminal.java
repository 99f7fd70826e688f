package io.github.extremal.cli.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.extremal.cli.internal.output.Text;
import java.io.BufferedWriter;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * The streams of a command.
 *
 * @param out for results
 * @param err for warnings, errors and progress
 * @param interactive whether {@code err} is a screen on which a line can be redrawn
 * @param unread whether {@code out} has been found to be a pipe that its reader has closed
 */
public record Terminal(
    PrintWriter out, PrintWriter err, boolean interactive, BooleanSupplier unread) {
  /** The process's own streams, in UTF-8 whatever the locale. */
  public static Terminal ofProcess() {
    // Java cannot ask about standard error alone, so the launcher does.
    String told = System.getProperty("extremal.terminal");
    boolean screen = told == null ? hasConsole() : Boolean.parseBoolean(told);
    ResultStream results = new ResultStream(new FileOutputStream(FileDescriptor.out));
    return new Terminal(
        writer(results),
        writer(new FileOutputStream(FileDescriptor.err)),
        screen && !"dumb".equals(System.getenv("TERM")),
        results::isUnread);
  }

  /** Writes lines on standard error, after the results so far. */
  public void tell(String... lines) {
    out.flush();
    for (String line : lines) {
      err.append(Text.safe(line)).append('\n');
    }
    err.flush();
  }

  /** Before Java 22 only a terminal has a console. Since then the console must be asked. */
  private static boolean hasConsole() {
    Optional<Console> console = Optional.ofNullable(System.console());
    try {
      return console.isPresent()
          && Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console.get()));
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(new BufferedWriter(new OutputStreamWriter(stream, UTF_8)));
  }
}
