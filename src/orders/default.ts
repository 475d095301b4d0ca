import { nodeOf } from '../system/circuit.ts';
import type { System } from '../system/system.ts';

/** Variables in the order in which a depth-first walk of the circuit meets them. */
export function defaultOrder({ circuit, variables, initial, transitions }: System): number[] {
  const order = new Set<number>();
  const seen = new Uint8Array(circuit.size);
  const pending = [...transitions, ...initial].map(nodeOf).reverse();
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (seen[node]) continue;
    seen[node] = 1;
    if (circuit.isLeaf(node)) order.add(circuit.variable(node));
    else if (circuit.isGate(node)) pending.push(nodeOf(circuit.right(node)), nodeOf(circuit.left(node)));
  }
  for (const variable of variables.keys()) order.add(variable);
  return [...order];
}
