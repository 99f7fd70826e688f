package io.github.extremal.benchmark;

import io.github.extremal.sip.SipProblem;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One contender on one model, for JMH. */
@State(Scope.Benchmark)
public class SipTrial {
  /** The parts of the time that count, which leave out the building of a peer's model. */
  @AuxCounters(AuxCounters.Type.EVENTS)
  @State(Scope.Thread)
  public static class Clock {
    public long solves;
    public long nanos;
    public long proofNanos;

    @Setup(Level.Iteration)
    public void reset() {
      solves = 0;
      nanos = 0;
      proofNanos = 0;
    }
  }

  @Param("tan6")
  public String model;

  @Param("EXTREMAL")
  public SipContender contender;

  private Supplier<SipContender.Run> solve;

  @Setup
  public void prepare() {
    solve = contender.prepare((SipProblem) SipModels.read(model));
  }

  @Benchmark
  public Object solve(Clock clock) {
    SipContender.Run run = solve.get();
    clock.solves++;
    clock.nanos += run.nanos();
    clock.proofNanos += run.proofNanos();
    return run;
  }
}
