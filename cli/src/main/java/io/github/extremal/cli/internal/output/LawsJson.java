package io.github.extremal.cli.internal.output;

import java.io.PrintWriter;

/** The laws on one problem as one line of JSON. */
public final class LawsJson {
  private LawsJson() {}

  /** Writes it. */
  public static void write(PrintWriter out, Checked checked, long seed) {
    JsonLine.line(
        out,
        json -> {
          json.head(checked.file(), checked.problemClass(), Text.word(checked.verdict()));
          json.integer("seed", seed);
          json.objects(
              "laws",
              checked.laws(),
              law -> {
                json.text("law", law.law().title());
                json.text("verdict", Text.word(law.verdict()));
                json.integer("cases", law.cases());
                json.text("detail", law.detail());
              });
        });
  }
}
