package io.github.extremal.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Module;
import com.google.inject.TypeLiteral;
import io.github.extremal.InputException;
import io.github.extremal.Listener;
import io.github.extremal.Options;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.Step;
import io.github.extremal.io.ModelReader;
import io.github.extremal.io.Source;
import io.github.extremal.plugin.Ledge.Room;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.SlackClass;
import io.github.extremal.slack.SlackProblem;
import io.github.extremal.slack.internal.SlackFormulation;
import io.github.extremal.theory.LinearProgram;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How the parts of a plug-in are found, and what is said when one is missing. */
public final class DiscoveryTest {
  private static final Options FROM_THE_TOP = Options.defaults().withStart(4).withTrace(true);
  private static final List<String> HEARD = new ArrayList<>();

  /** A class with only a cone. */
  static final class LedgeClass extends SlackClass<Room> {
    LedgeClass() {
      super("ledge", Room.class);
    }

    @Override
    protected void configureClass() {
      bind(coneKey()).to(Ledge.Quadrant.class);
    }
  }

  /** A class, a rule and a listener from a second module, and a reader. */
  public static final class LedgePlugin implements Plugin, ModelReader {
    @Override
    public List<Module> modules() {
      return List.of(
          new LedgeClass(),
          binder -> {
            new LedgeClass().addRule(binder).toInstance(DiscoveryTest::jump);
            ProblemClass.addListener(binder).toInstance(step -> HEARD.add(step.kind()));
          });
    }

    @Override
    public List<ModelReader> readers() {
      return List.of(this);
    }

    @Override
    public boolean accepts(String fileName) {
      return ModelReader.hasExtension(fileName, "ledge");
    }

    @Override
    public Problem<?> read(Source source) {
      return new Ledge(new LedgeClass(), Double.parseDouble(source.text()));
    }
  }

  /** The longest step down along a basis vector of N(A). */
  private static <X> Optional<Move<X>> jump(LocalGeometry<X> here) {
    LinearProgram<X> program = here.program();
    for (X vector : program.nullSpace().basis().orElseThrow()) {
      X down = program.space().scale(-program.cost(vector), vector);
      double step = program.cone().longestStep(here.point(), down, 0);
      if (step > 0 && Double.isFinite(step)) {
        X there = program.space().combine(1, here.point(), step, down);
        return Optional.of(Move.to("jump", program.geometryAt(there), () -> "It is lower."));
      }
    }
    return Optional.empty();
  }

  @Test
  void aConeAloneMakesASolver() {
    Result result = Solver.create().solve(new Ledge(new LedgeClass(), 3), FROM_THE_TOP);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow()).isCloseTo(3, within(1e-12));
    assertThat(result.steps()).map(Step::kind).contains("look-ahead").doesNotContain("jump");
  }

  @Test
  void theClassPathAddsAReaderARuleAndAListener(@TempDir Path folder) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(Plugin.class.getName()), LedgePlugin.class.getName());
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
      thread.setContextClassLoader(loader);
      ModelReader reader =
          ServiceLoader.load(Plugin.class).findFirst().orElseThrow().readers().get(0);
      Result result = Solver.create().solve(reader.read(Source.of("a.ledge", "3")), FROM_THE_TOP);
      assertThat(result.problemClass()).isEqualTo("ledge");
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      assertThat(result.steps()).map(Step::kind).containsExactly("jump");
      assertThat(HEARD).containsExactly("jump");
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private static void refuses(
      ProblemClass<Point<Room>> type, List<Module> extras, String... words) {
    assertThatThrownBy(() -> Solver.with(extras).solve(new Ledge(type, 3)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("the problem class " + type.name())
        .hasMessageContainingAll(words)
        .hasMessageNotContainingAny("Guice", "\n");
  }

  @Test
  void aMissingConeIsExplained() {
    SlackClass<Room> bare =
        new SlackClass<>("bare", Room.class) {
          @Override
          protected void configureClass() {}
        };
    refuses(bare, List.of(), "binds no cone", "coneKey()", "configureClass()");
  }

  @Test
  void aMissingFormulationIsExplained() {
    refuses(
        new ProblemClass<>("empty", new TypeLiteral<Point<Room>>() {}) {},
        List.of(),
        "binds no formulation",
        "formulationKey()");
  }

  @Test
  void aMissingRuleIsExplained() {
    ProblemClass<Point<Room>> still =
        new ProblemClass<>("still", new TypeLiteral<Point<Room>>() {}) {
          @Override
          protected void configure() {
            bind(formulationKey())
                .toInstance(new SlackFormulation<>(Ledge.Quadrant::new, SlackProblem::form));
          }
        };
    refuses(still, List.of(), "binds no descent rule", "addRule(binder())");
  }

  interface Printer extends Listener {}

  @Test
  void aPartThatCannotBeMadeIsNamed() {
    Module unbound = binder -> ProblemClass.addListener(binder).to(Printer.class);
    refuses(new LedgeClass(), List.of(unbound), "cannot be put together", "Printer");
    Module failing =
        binder ->
            ProblemClass.addListener(binder)
                .toProvider(
                    () -> {
                      throw new IllegalStateException("out of paper");
                    });
    refuses(new LedgeClass(), List.of(failing), "cannot be put together", "out of paper");
  }
}
