import type { VariableGraph } from './graph.ts';

/** The graph in Graphviz's language. `label` gives a vertex's lines of text, from its variables. */
export function graphToDot(graph: VariableGraph, label: (variables: readonly number[]) => readonly string[]): string {
  const node = (id: string, variables: readonly number[]): string =>
    `  ${id} [label="${label(variables).map(escapeLine).join('\\n')}"];`;
  return [
    'digraph variables {',
    '  node [shape=box];',
    ...graph.shared.map((variable, at) => node(`s${at}`, [variable])),
    ...graph.variables.map((variables, vertex) => node(`v${vertex}`, variables)),
    ...graph.children.flatMap((children, parent) => children.map((child) => `  v${parent} -> v${child};`)),
    '}',
    '',
  ].join('\n');
}

// Graphviz reads backslash sequences and HTML entities in a label.
const escapeLine = (line: string): string => line.replace(/["\\]/g, '\\$&').replace(/&(?=[#\w])/g, '&amp;');
