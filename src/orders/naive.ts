import type { VariableGraph } from './graph.ts';

/** The vertices in depth-first pre-order, which is how the graph numbers them. */
export const naiveOrder = (graph: VariableGraph): number[] => graph.children.map((_, vertex) => vertex);
