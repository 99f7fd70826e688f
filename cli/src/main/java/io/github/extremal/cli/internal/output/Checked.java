package io.github.extremal.cli.internal.output;

import io.github.extremal.laws.LawResult;
import java.util.List;

/** How the laws fared on one file. */
public record Checked(String file, String problemClass, List<LawResult> laws) {
  /** A failure if any law fails, and a pass only if some law applies. */
  public LawResult.Verdict verdict() {
    if (count(LawResult.Verdict.FAILS) > 0) {
      return LawResult.Verdict.FAILS;
    }
    return count(LawResult.Verdict.HOLDS) > 0
        ? LawResult.Verdict.HOLDS
        : LawResult.Verdict.NOT_APPLICABLE;
  }

  long count(LawResult.Verdict verdict) {
    return laws.stream().filter(law -> law.verdict() == verdict).count();
  }
}
