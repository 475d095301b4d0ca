// Maximum cardinality search (Tarjan and Yannakakis): the vertex with the most ordered neighbours comes next. Among
// equals, it is the one that gained a neighbour last, which keeps a subformula together. The search is linear.
import { neighboursIn, type VariableGraph } from './graph.ts';

/** MCS-MAX starts each connected part of the graph at a vertex of the highest degree, and MCS-MIN of the lowest. */
export function mcsOrder(graph: VariableGraph, seed: 'max' | 'min'): number[] {
  const neighbours = neighboursIn(graph);
  const preference = (vertex: number): number => (seed === 'max' ? 1 : -1) * neighbours[vertex].length;
  const seeds = neighbours.map((_, vertex) => vertex).sort((a, b) => preference(a) - preference(b) || b - a);
  // A stack of vertices for each count of ordered neighbours. A vertex is met on its highest stack first, and its
  // entries on the lower ones are skipped.
  const stacks: number[][] = [seeds];
  const count = new Int32Array(neighbours.length);
  const ordered = new Uint8Array(neighbours.length);
  const order: number[] = [];
  while (order.length < neighbours.length) {
    const chosen = stacks[stacks.length - 1].pop();
    if (chosen === undefined) stacks.pop();
    if (chosen === undefined || ordered[chosen]) continue;
    ordered[chosen] = 1;
    order.push(chosen);
    for (const vertex of neighbours[chosen].toReversed()) {
      if (ordered[vertex]) continue;
      if (++count[vertex] === stacks.length) stacks.push([]);
      stacks[count[vertex]].push(vertex);
    }
  }
  return order;
}
