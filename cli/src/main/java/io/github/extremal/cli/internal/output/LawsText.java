package io.github.extremal.cli.internal.output;

import io.github.extremal.laws.Law;
import io.github.extremal.laws.LawResult;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** The table of law by problem, and below it the reason for each cell that is not a pass. */
public final class LawsText {
  private LawsText() {}

  /** Writes it. */
  public static void write(PrintWriter out, List<Checked> problems, long seed) {
    TextTable table = new TextTable().words("problem").words("class");
    for (Law law : Law.values()) {
      table.words(law.title());
    }
    for (Checked problem : problems) {
      List<String> cells = new ArrayList<>(List.of(problem.file(), problem.problemClass()));
      problem.laws().forEach(law -> cells.add(cell(law.verdict())));
      table.row(cells);
    }
    table.write(out, "");
    problems.forEach(problem -> reasons(out, problem));
    Text.heading(
        out,
        "Seed "
            + seed
            + ". Hold: "
            + total(problems, LawResult.Verdict.HOLDS)
            + ". Fail: "
            + total(problems, LawResult.Verdict.FAILS)
            + ". Do not apply: "
            + total(problems, LawResult.Verdict.NOT_APPLICABLE)
            + ".");
  }

  private static void reasons(PrintWriter out, Checked problem) {
    if (problem.count(LawResult.Verdict.HOLDS) < problem.laws().size()) {
      Text.heading(out, problem.file());
    }
    for (LawResult law : problem.laws()) {
      if (law.verdict() == LawResult.Verdict.FAILS) {
        Text.paragraph(out, "  - ", law.detail());
      } else if (law.verdict() == LawResult.Verdict.NOT_APPLICABLE) {
        Text.paragraph(out, "  - ", law.law().title() + " does not apply: " + law.detail() + ".");
      }
    }
  }

  private static String cell(LawResult.Verdict verdict) {
    return switch (verdict) {
      case HOLDS -> "holds";
      case FAILS -> "FAILS";
      case NOT_APPLICABLE -> "n/a";
    };
  }

  private static long total(List<Checked> problems, LawResult.Verdict verdict) {
    return problems.stream().mapToLong(problem -> problem.count(verdict)).sum();
  }
}
