package io.github.extremal.cli.internal.command;

import picocli.CommandLine.Model.OptionSpec;

/** The options, in the order of the help, each with the name of its value and what it does. */
enum Flag {
  AT("--at", "POINT", "The point to inspect."),
  JSON("--json", "", "Print one JSON object for each file, on one line."),
  SEED("--seed", "N", "Seed the sampling of points and directions (default 1)."),
  TRACE("--trace", "", "Show every step, with its contacts and multipliers, and every round."),
  RULE(
      "--rule",
      "auto|textbook",
      "auto (the default) takes the fastest steps, textbook the paper's."),
  START("--start", "POINT", "Start from this point, which must be feasible."),
  WARM_START("--warm-start", "POINT", "Start from this point, or seek a feasible one from it."),

  PARAM("--param", "NAME=VALUE", "Set a parameter of a .mod file. May be repeated."),
  DATA("--data", "FILE", "Read data for a .mod file. May be repeated."),
  TOLERANCE("--tolerance", "T", "Stop at this relative gap (default 1e-9)."),
  CONTACT_TOLERANCE(
      "--contact-tolerance",
      "T",
      "Count a relative slack this small as zero in a given point (default 1e-11)."),
  DIGITS("--digits", "D", "Work and answer in D significant digits, up to 100."),
  MAX_ITERATIONS("--max-iterations", "N", "Stop after N descent steps."),
  TIME_LIMIT(
      "--time-limit",
      "SECONDS",
      "Stop reading and solving a file after this long. The proof gets up to 3 s more."),
  REPORT("--report", "OUT.html", "Write a page that shows the answer and each step."),
  CSV("--csv", "OUT.csv", "Write the variables, as name,value."),
  CURVES(
      "--curves",
      "OUT.csv",
      "Write each defined variable, slack and function of time, as name,at,value."),

  PLUGIN("--plugin", "JAR", "Load problem classes, rules and readers. May be repeated.");

  final String spelling;
  private final String label;
  private final String help;

  Flag(String spelling, String label, String help) {
    this.spelling = spelling;
    this.label = label;
    this.help = help;
  }

  OptionSpec spec() {
    OptionSpec.Builder option = OptionSpec.builder(spelling).description(help);
    if (label.isEmpty()) {
      return option.type(boolean.class).arity("0").build();
    }
    option.paramLabel(label).arity("1").required(this == AT);
    return this == PARAM || this == DATA || this == PLUGIN
        ? option.type(String[].class).build()
        : option.type(String.class).build();
  }
}
