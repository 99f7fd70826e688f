package io.github.extremal.cli.internal.command;

import io.github.extremal.InputException;
import io.github.extremal.Problem;
import io.github.extremal.Tolerances;
import io.github.extremal.cli.internal.output.InspectionJson;
import io.github.extremal.cli.internal.output.InspectionText;
import io.github.extremal.cli.internal.process.Terminal;
import io.github.extremal.inspect.Inspection;
import java.util.List;

/** {@code extremal inspect}. */
record InspectCommand(Arguments arguments, Batch batch, Terminal terminal) {
  Exit run() {
    List<String> files = arguments.files();
    if (files.size() > 1) {
      throw new InputException("inspect takes one file, not " + String.join(" and ", files));
    }
    GivenPoint at = arguments.point(Flag.AT).orElseThrow();
    Tolerances tolerances = arguments.tolerances();
    return batch.process(files.get(0), input -> inspect(input, at, tolerances));
  }

  private Exit inspect(Input input, GivenPoint at, Tolerances tolerances) {
    Problem<?> problem = input.problem();
    Inspection inspection = Inspection.of(batch.solver(), problem, at.of(problem), tolerances);
    if (arguments.has(Flag.JSON)) {
      InspectionJson.write(terminal.out(), input.file(), problem, inspection);
    } else {
      InspectionText.write(terminal.out(), input.file(), problem, inspection);
    }
    return Exit.OK;
  }
}
