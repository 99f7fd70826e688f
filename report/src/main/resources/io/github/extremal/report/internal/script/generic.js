// Pictures that any class of problem has: its variables, and the weights of its contacts.

function variablesPicture({ variables, count: all }, stepping) {
  const items = variables.map(({ name, before, after }) =>
    stepping ? { name, before, after } : { name, after },
  );
  const part = `The ${variables.length} of ${all} variables that ${stepping ? "moved most" : "are largest"}`;
  return barPicture(all > variables.length ? part : "Variables", "value", items);
}

function weightsPicture({ contacts }) {
  const weighed = contacts.filter((line) => line.weight !== null);
  const items = weighed
    .sort((p, q) => Math.abs(q.weight) - Math.abs(p.weight))
    .slice(0, BARS)
    .map((line) => ({ name: `${line.number}: ${line.constraint}`, after: line.weight }));
  return barPicture(weighed.length > BARS ? "The largest weights" : "Weights", "weight", items);
}

/** The answer's variables, which open by themselves if they are few. */
function variablesTable({ variables, variableCount }) {
  if (!variables.length) return null;
  const ray = variables[0].ray !== null;
  const columns = [
    { title: "Variable", class: "text", cell: (variable) => variable.name },
    { title: "Value", cell: (variable) => variable.digits ?? number(variable.value, 12) },
    ray && { title: "Ray", cell: (variable) => number(variable.ray, 7) },
  ];
  const part =
    variableCount > variables.length ? `${variables.length} of ${variableCount}` : variableCount;
  return html(
    "details",
    { open: ray || variableCount <= 8, toggle: (event) => layOut(event.target) },
    html("summary", {}, ray ? "Variables and ray " : "Variables ", html("small", {}, part)),
    table("Variables", columns, variables),
  );
}
