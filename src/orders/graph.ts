/**
 * The parse DAG of a formula, cut down to the subformulas that have variables. Vertices are numbered in the order of a
 * depth-first walk, parents first and from left to right, and every heuristic breaks its ties by these numbers.
 */
export interface VariableGraph {
  /** The variables of each vertex. They stay together in every order. */
  readonly variables: readonly (readonly number[])[];
  /** The closest descendants of each vertex, once each. */
  readonly children: readonly (readonly number[])[];
  /** Variables that belong to no subformula, and that every part of the system reads. */
  readonly shared: readonly number[];
}

/** The graph without directions: each vertex's parents and children, in ascending order. */
export function neighboursIn({ children }: VariableGraph): number[][] {
  const neighbours = children.map((below) => [...below]);
  for (let parent = 0; parent < children.length; parent++) {
    for (const child of children[parent]) neighbours[child].push(parent);
  }
  for (const list of neighbours) list.sort((a, b) => a - b);
  return neighbours;
}

/** The variable order that follows from an order of the vertices. */
export const variablesInOrder = (graph: VariableGraph, vertices: readonly number[]): number[] =>
  graph.shared.concat(vertices.flatMap((vertex) => graph.variables[vertex]));
