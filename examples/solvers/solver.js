// One random peeling for each graph, which meets the bound on average.
//
//     certify gate --serve 'node examples/solvers/solver.js' --promise mean-bound
const { createInterface } = require("node:readline");

function solve(vertices, arcs) {
  const label = vertices.map(() => Math.random());
  const out = vertices.map(() => 0);
  const into = vertices.map(() => 0);
  for (const [tail, head, weight] of arcs) {
    if (label[tail] < label[head]) out[tail] += weight;
    if (label[head] < label[tail]) into[head] += weight;
  }
  const peeling = [...vertices].sort((one, other) => label[one] - label[other]);
  const first = peeling.filter((vertex) => out[vertex] >= into[vertex]);
  const last = peeling.filter((vertex) => out[vertex] < into[vertex]);
  return {
    order: [...first, ...last.reverse()],
    ledger: peeling.map((vertex) => [vertex, out[vertex], into[vertex]]),
  };
}

createInterface({ input: process.stdin }).on("line", (line) => {
  const { id, vertices, arcs } = JSON.parse(line);
  console.log(JSON.stringify({ id, ...solve(vertices, arcs) }));
});
