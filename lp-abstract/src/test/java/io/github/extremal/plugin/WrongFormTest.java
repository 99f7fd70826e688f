package io.github.extremal.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.extremal.Options;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.laws.Law;
import io.github.extremal.laws.LawResult;
import io.github.extremal.laws.LawResult.Verdict;
import io.github.extremal.laws.Laws;
import io.github.extremal.plugin.Ledge.Room;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.SlackClass;
import io.github.extremal.slack.SlackCone;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.SlackProblem;
import io.github.extremal.theory.Functional;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

/** Plug-ins with one fault each: no solve believes them, and a law names the method. */
class WrongFormTest {
  private enum Fault {
    NONE,
    /** A sample that says x >= floor + 1/2, which is no constraint. */
    SAMPLES,
    /** The sign of each row's right-hand side. */
    ROW,
    UNIT,
    VIOLATED,
    THROWS,
    /** A hook that never ends by itself. */
    SLOW
  }

  private record Halfway() implements Functional<Room> {
    @Override
    public double apply(Room room) {
      return 0.75 * room.below() - 0.25 * room.above();
    }

    @Override
    public String constraint() {
      return "floor";
    }
  }

  private record Wrong(Ledge sound, Fault fault) implements SlackProblem<Room>, SlackForm<Room> {
    @Override
    public ProblemClass<Point<Room>> problemClass() {
      return sound.problemClass();
    }

    @Override
    public List<String> variables() {
      return sound.variables();
    }

    @Override
    public double objective(double[] x) {
      return sound.objective(x);
    }

    @Override
    public SlackForm<Room> form() {
      return this;
    }

    @Override
    public double[] cost() {
      return sound.cost();
    }

    @Override
    public Room slack(double[] x, double t) {
      return sound.slack(x, t);
    }

    @Override
    public Room unit() {
      return fault == Fault.UNIT ? new Room(1, 0) : sound.unit();
    }

    @Override
    public List<Functional<Room>> samples(boolean all) {
      return fault == Fault.SAMPLES ? List.of(new Halfway()) : List.of();
    }

    @Override
    public double[] row(Functional<Room> functional) {
      if (fault == Fault.THROWS) {
        throw new IllegalStateException("no row");
      }
      double[] row = sound.row(functional);
      row[1] *= fault == Fault.ROW ? -1 : 1;
      return row;
    }

    @Override
    public Certificate<Room> certify(double[] x, Optional<double[]> interior, boolean prove) {
      while (fault == Fault.SLOW) {
        Deadline.poll();
      }
      return sound.certify(x, interior, prove);
    }
  }

  private static final class Ledges extends SlackClass<Room> {
    private final Fault fault;

    Ledges(Fault fault) {
      super("ledge", Room.class);
      this.fault = fault;
    }

    @Override
    @SuppressWarnings("unchecked") // The proxy implements the cone's interface.
    protected void configureClass() {
      SlackCone<Room> sound = new Ledge.Quadrant();
      bind(coneKey())
          .toInstance(
              (SlackCone<Room>)
                  java.lang.reflect.Proxy.newProxyInstance(
                      SlackCone.class.getClassLoader(),
                      new Class<?>[] {SlackCone.class},
                      (proxy, method, arguments) -> {
                        Object result = method.invoke(sound, arguments);
                        boolean wrong =
                            fault == Fault.VIOLATED
                                && method.getName().equals("violated")
                                && !((List<?>) result).isEmpty();
                        return wrong ? List.of(new Halfway()) : result;
                      }));
    }
  }

  private static Wrong ledge(Fault fault) {
    return new Wrong(new Ledge(new Ledges(fault), 3), fault);
  }

  private static Map<Law, String> failures(Fault fault) {
    return Laws.check(Solver.with(List.of()), ledge(fault), 1).stream()
        .filter(result -> result.verdict() == Verdict.FAILS)
        .collect(Collectors.toMap(LawResult::law, LawResult::detail));
  }

  @ParameterizedTest
  @org.junit.jupiter.params.provider.EnumSource(names = {"NONE", "SAMPLES", "ROW"})
  void theStatusIsTrueOrStalled(Fault fault) {
    Result result = Solver.with(List.of()).solve(ledge(fault));
    assertThat(result.status())
        .isIn(Status.OPTIMAL, fault == Fault.ROW ? Status.STALLED : Status.OPTIMAL);
    assertThat(result.objective().orElse(3))
        .isBetween(3 - 1e-12, result.status() == Status.OPTIMAL ? 3 + 1e-12 : 4);
    assertThat(result.bound().orElse(3)).isLessThanOrEqualTo(3);
  }

  @Test
  void eachFaultFailsTheLawThatNamesItsMethod() {
    assertThat(failures(Fault.NONE)).isEmpty();
    assertThat(failures(Fault.SAMPLES).get(Law.SAMPLES))
        .contains("on a point of the cone", "SlackForm.samples");
    assertThat(failures(Fault.ROW).get(Law.ROWS)).contains("but on slack() it is", "SlackForm.row");
    assertThat(failures(Fault.UNIT).get(Law.UNIT)).contains("not interior", "SlackForm.unit");
    assertThat(failures(Fault.VIOLATED).get(Law.FUNCTIONALS)).contains("PositiveCone.violated");
  }

  @Test
  void anExceptionIsReportedAsWhatItIs() {
    assertThatThrownBy(() -> Solver.with(List.of()).solve(ledge(Fault.THROWS)))
        .hasMessage("no row");
    assertThat(failures(Fault.THROWS).get(Law.LEMMA_1))
        .contains("IllegalStateException: no row", "Wrong.row");
  }

  @Test
  void aHookThatPollsTheDeadlineIsCutShortAndTheResultSaysSo() {
    Result result =
        Solver.with(List.of())
            .solve(ledge(Fault.SLOW), Options.defaults().withTimeLimit(Duration.ofMillis(300)));
    assertThat(result.status()).isEqualTo(Status.LIMIT);
    assertThat(result.feasibility().proved()).isFalse();
    assertThat(result.notes()).anyMatch(note -> note.contains("ran out of time"));
  }
}
