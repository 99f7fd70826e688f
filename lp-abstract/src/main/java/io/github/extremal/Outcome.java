package io.github.extremal;

import java.util.List;

/** How a solve ended, with evidence that was checked against the user's problem. */
public sealed interface Outcome {
  /** The kind of this outcome. */
  Status status();

  /**
   * The gap is closed.
   *
   * @param measure masses on the constraints, each written as a.x >= b, whose rows add up to the
   *     cost that is minimised and whose right-hand sides add up to the bound
   */
  record Optimal(List<Contact> measure) implements Outcome {
    /** Copies the measure. */
    public Optimal {
      measure = List.copyOf(measure);
    }

    @Override
    public Status status() {
      return Status.OPTIMAL;
    }
  }

  /**
   * No point is feasible.
   *
   * @param measure Farkas's masses, whose rows cancel and whose right-hand sides add up to more
   *     than zero
   */
  record Infeasible(List<Contact> measure) implements Outcome {
    /** Copies the measure. */
    public Infeasible {
      measure = List.copyOf(measure);
    }

    @Override
    public Status status() {
      return Status.INFEASIBLE;
    }
  }

  /**
   * The objective improves without end.
   *
   * @param ray a direction in which the result's point stays feasible and the objective improves
   */
  record Unbounded(Values ray) implements Outcome {
    @Override
    public Status status() {
      return Status.UNBOUNDED;
    }
  }

  /**
   * A limit or a cancellation ended the solve.
   *
   * @param reason which one
   */
  record Limit(String reason) implements Outcome {
    @Override
    public Status status() {
      return Status.LIMIT;
    }
  }

  /**
   * The solver can neither go on nor show that it is done.
   *
   * @param reason why
   */
  record Stalled(String reason) implements Outcome {
    @Override
    public Status status() {
      return Status.STALLED;
    }
  }
}
