package io.github.extremal.benchmark;

import io.github.extremal.Options;
import io.github.extremal.Tolerances;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.Slack;
import io.github.extremal.slack.internal.geometry.Cut;
import io.github.extremal.slack.internal.geometry.Frame;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import org.ojalgo.matrix.decomposition.QR;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.RawStore;

/**
 * What the frame would cost on ojAlgo. Its QR does not pivot, and so does not reveal the rank; its
 * singular value decomposition does.
 */
public final class FrameBenchmark {
  private static final Duration TRIAL = Duration.ofMillis(1500);

  private FrameBenchmark() {}

  public static void main(String[] args) {
    System.setProperty("shut.up.ojAlgo", "true");
    System.out.println("| model | solve, ms | frame, ms | ojAlgo's QR, ms | ojAlgo's SVD, ms |");
    System.out.println("|---|--:|--:|--:|--:|");
    for (String model : List.of("lowpass31", "lowpass101", "lowpass301")) {
      SipProblem problem = (SipProblem) SipModels.read(model);

      SlackProgram<Slack> program =
          (SlackProgram<Slack>) SipContender.SOLVER.program(problem, Tolerances.DEFAULT);
      List<Cut<Slack>> samples = program.samples();
      Supplier<RawStore> rows =
          () -> RawStore.wrap(samples.stream().map(Cut::a).toArray(double[][]::new));
      System.out.printf(
          Locale.ROOT,
          "| %s | %.2f | %.2f | %.2f | %.2f |%n",
          model,
          fastest(() -> SipContender.SOLVER.solve(problem, Options.defaults().withProof(false))),
          fastest(() -> Frame.of(problem.variables().size(), samples, List.of())),
          fastest(() -> qr(rows.get())),
          fastest(() -> svd(rows.get())));
    }
  }

  private static Object qr(RawStore rows) {
    QR<Double> qr = QR.R064.make(rows);
    qr.decompose(rows);
    return qr.getR();
  }

  private static Object svd(RawStore rows) {
    SingularValue<Double> svd = SingularValue.R064.make(rows);
    svd.decompose(rows);
    return svd.getV();
  }

  /** In milliseconds. */
  private static double fastest(Supplier<Object> work) {
    long least = Long.MAX_VALUE;
    for (long end = System.nanoTime() + TRIAL.toNanos(); System.nanoTime() < end; ) {
      long began = System.nanoTime();
      Objects.requireNonNull(work.get());
      least = Math.min(least, System.nanoTime() - began);
    }
    return least / 1e6;
  }
}
