package io.github.extremal.cli.internal.command;

import io.github.extremal.Problem;
import io.github.extremal.cli.internal.output.Checked;
import io.github.extremal.cli.internal.output.LawsJson;
import io.github.extremal.cli.internal.output.LawsText;
import io.github.extremal.cli.internal.process.Terminal;
import io.github.extremal.laws.LawResult;
import io.github.extremal.laws.Laws;
import java.util.ArrayList;
import java.util.List;

/** {@code extremal check}. */
record CheckCommand(Arguments arguments, Batch batch, Terminal terminal) {
  Exit run() {
    long seed = arguments.integer(Flag.SEED).orElse(1L);
    List<Checked> rows = new ArrayList<>();
    Exit exit = Exit.OK;
    for (String file : arguments.files()) {
      if (terminal.unread().getAsBoolean()) {
        return exit.then(Exit.UNREAD);
      }
      exit = exit.then(batch.process(file, input -> check(input, seed, rows)));
    }
    if (!arguments.has(Flag.JSON) && !rows.isEmpty()) {
      LawsText.write(terminal.out(), rows, seed);
    }
    return exit;
  }

  private Exit check(Input input, long seed, List<Checked> rows) {
    Problem<?> problem = input.problem();
    List<LawResult> laws = Laws.check(batch.solver(), problem, seed);
    Checked checked = new Checked(input.file(), problem.problemClass().name(), laws);
    rows.add(checked);
    if (arguments.has(Flag.JSON)) {
      LawsJson.write(terminal.out(), checked, seed);
    }
    return checked.verdict() == LawResult.Verdict.FAILS ? Exit.FAULT : Exit.OK;
  }
}
