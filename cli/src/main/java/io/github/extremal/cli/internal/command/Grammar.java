package io.github.extremal.cli.internal.command;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The commands and their help. It uses no annotations, since reading them slows the start. */
final class Grammar {
  private static final String FILES =
      "A model (.mod), an MPS file (.mps) or a plug-in's format, gzipped or not.";
  private static final String POINT =
      "%nA POINT lists values in the order of declaration, as in -1,0,2.5, or names a JSON file"
          + " that 'solve --json' wrote.";

  private Grammar() {}

  /** The grammar for these arguments. If they begin with a command, it leaves out the others. */
  static CommandLine create(String... args) {
    CommandSpec root =
        command(
            "extremal",
            "Solve linear programs: finite, semi-infinite, over measures and in continuous time.",
            Set.of());
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    root.usageMessage()
        .synopsisSubcommandLabel("COMMAND")
        .commandListHeading("%nCommands:%n")
        .exitCodeListHeading("%nExit status (for several files, the first that is not 0):%n")
        .exitCodeList(exitStatuses())
        .footer("%n'extremal COMMAND --help' lists the options of a command.");
    List<String> names = List.of("solve", "inspect", "check");
    for (String name : args.length > 0 && names.contains(args[0]) ? List.of(args[0]) : names) {
      root.addSubcommand(
          name,
          switch (name) {
            case "solve" -> solve();
            case "inspect" -> inspect();
            default -> check();
          });
    }
    return new CommandLine(root)
        .setExpandAtFiles(false)
        .setPosixClusteredShortOptionsAllowed(false);
  }

  private static CommandSpec solve() {
    CommandSpec spec =
        command(
            "solve",
            "Solve each file, and prove that its answer is feasible.",
            EnumSet.complementOf(EnumSet.of(Flag.AT, Flag.SEED)));
    spec.usageMessage()
        .customSynopsis("extremal solve FILE... [OPTIONS]")
        .footer(
            POINT,
            "If an OUT names a folder, each FILE gets its own output there.",
            "Ctrl-C stops the solve and prints the best feasible point.",
            "%nExamples:",
            "  extremal solve examples/tan6.mod --param n=9 --json",
            "  extremal solve examples/tan3.mod --rule textbook --start 2,0,0 --trace");
    return spec.addPositional(files());
  }

  private static CommandSpec inspect() {
    CommandSpec spec =
        command(
            "inspect",
            "Say whether a point is feasible, extreme, degenerate and optimal, and why.",
            common(Flag.AT, Flag.TOLERANCE, Flag.CONTACT_TOLERANCE));
    spec.usageMessage()
        .customSynopsis("extremal inspect FILE --at POINT [OPTIONS]")
        .footer(POINT, "%nExample:", "  extremal inspect examples/square.mod --at 0,0,0");
    return spec.addPositional(files());
  }

  private static CommandSpec check() {
    CommandSpec spec =
        command(
            "check",
            "Test each problem's class against Lemmas 1 and 2 and the other laws.",
            common(Flag.SEED));
    spec.usageMessage()
        .customSynopsis("extremal check FILE... [OPTIONS]")
        .footer("%nExample:", "  extremal check examples/workshop.mod examples/tan3.mod");
    return spec.addPositional(files());
  }

  /** The options that every command has, and some others. */
  private static Set<Flag> common(Flag... others) {
    Set<Flag> flags = EnumSet.of(Flag.JSON, Flag.PARAM, Flag.DATA, Flag.PLUGIN);
    flags.addAll(List.of(others));
    return flags;
  }

  private static CommandSpec command(String name, String description, Set<Flag> flags) {
    CommandSpec spec = CommandSpec.create().name(name).interpolateVariables(false);
    spec.usageMessage()
        .description(description)
        .sortOptions(false)
        .longOptionsMaxWidth(24)
        .parameterListHeading("%n")
        .optionListHeading("%nOptions:%n");
    for (Flag flag : flags) {
      spec.addOption(flag.spec());
    }
    return spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
  }

  private static PositionalParamSpec files() {
    return PositionalParamSpec.builder()
        .paramLabel("FILE")
        .type(String[].class)
        .index("0..*")
        .arity("1..*")
        .required(true)
        .description(FILES)
        .build();
  }

  private static Map<String, String> exitStatuses() {
    Map<String, String> meanings = new LinkedHashMap<>();
    for (Exit exit : Exit.values()) {
      meanings.put(Integer.toString(exit.code), exit.meaning);
    }
    return meanings;
  }
}
