package io.github.extremal.cli.internal.output;

import io.github.extremal.laws.LawResult;
import java.io.PrintWriter;

/** The laws on one problem as one line of JSON. */
public final class LawsJson {
  private LawsJson() {}

  /** Writes it. */
  public static void write(PrintWriter out, Checked checked, long seed) {
    JsonObject.line(checked.file(), checked.problemClass(), checked.verdict())
        .put("seed", seed)
        .put("laws", checked.laws().stream().map(LawsJson::law))
        .print(out);
  }

  private static JsonObject law(LawResult law) {
    return new JsonObject()
        .put("law", law.law().title())
        .put("verdict", law.verdict())
        .put("cases", law.cases())
        .put("detail", law.detail());
  }
}
