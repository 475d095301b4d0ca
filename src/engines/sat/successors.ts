// Adds edges to an explicit graph, one solver call for each.
import type { Solver } from '../../cdcl/solver.ts';
import { type Budget, reserveOrThrow } from '../engine.ts';
import type { Cube } from './cube.ts';
import { EARLIER, MARKS, NONE, type StateGraph, TO } from './graph.ts';
import { cubeBytes } from './reach.ts';
import { bitAt } from './rows.ts';
import type { StepClauses } from './step.ts';
import { avoidDead, avoidNext, progressLiteral, transitionSolver } from './stepper.ts';
import { TUNING } from './tuning.ts';

/** The state has no edge left that its earlier ones do not make needless. */
export const EXHAUSTED = -1;
/** The slice ended; ask again. */
export const INTERRUPTED = -2;

export class Successors {
  private solver: Solver;
  private readonly assumptions: number[] = [];
  private readonly bits: Int32Array;
  /** By word of a state, the variables that are no obligations, and so are assumed when false too. */
  private readonly exact: Int32Array;
  /** For each state that has been asked more than once: the literal that bans its edges, and the last one banned. */
  private readonly bans = new Map<number, { readonly literal: number; edge: number }>();
  private retired = 0;
  private readonly dead: Cube[] = [];

  constructor(
    private readonly step: StepClauses,
    private readonly graph: StateGraph,
    private readonly budget: Budget,
  ) {
    this.solver = transitionSolver(step, budget);
    this.bits = new Int32Array(graph.stateWords);
    this.exact = new Int32Array(graph.stateWords);
    for (let i = 0; i < step.stateCount; i++) if (!step.isObligation[i]) this.exact[i >> 5] |= 1 << i;
  }

  stateOf(cube: Cube): number {
    this.bits.fill(0);
    for (const literal of cube) if ((literal & 1) === 0) this.bits[literal >> 6] |= 1 << (literal >> 1);
    return this.graph.intern(this.bits);
  }

  cubeOf(state: number): Cube {
    return this.writeCube(state, []);
  }

  /** Makes the next edges try this justice before the others. */
  favour(justice: number): void {
    this.solver.prioritize(progressLiteral(this.step, this.step.transition.targets[justice]));
  }

  /** Adds one more edge of the state and returns its offset, or EXHAUSTED or INTERRUPTED. */
  addEdge(state: number): number {
    const { step, graph, assumptions } = this;
    assumptions.length = 0;
    if (graph.latestEdge(state) !== NONE) assumptions.push(this.banKnownEdges(state));
    const answer = this.solver.solve(this.writeCube(state, assumptions));
    if (answer !== 'sat') return answer === 'unsat' ? EXHAUSTED : INTERRUPTED;

    const { solver, bits } = this;
    const { stateCount } = step;
    for (let word = 0, i = 0; word < bits.length; word++) {
      let value = 0;
      const end = Math.min(stateCount, i + 32);
      for (; i < end; i++) if (solver.value(2 * (stateCount + i))) value |= 1 << i;
      bits[word] = value;
    }
    const edge = graph.addEdge(state, graph.intern(bits));
    this.writeValues(step.transition.targets, edge + MARKS);
    this.writeValues(step.observed, edge + MARKS + graph.markWords);
    return edge;
  }

  /**
   * Call straight after EXHAUSTED. When the state has no successor but dead ones, returns the part of it that is to
   * blame.
   */
  finish(state: number): Cube | undefined {
    const { solver } = this;
    const ban = this.bans.get(state);
    const core = ban && solver.failed(ban.literal) ? undefined : this.cubeOf(state).filter((l) => solver.failed(l));
    if (ban) {
      solver.addClause([ban.literal ^ 1]);
      this.bans.delete(state);
      if (++this.retired > TUNING.retiredVariables + this.dead.length / 8) this.restart();
    }
    return core;
  }

  /** Keeps all later edges out of the cube. */
  condemn(cube: Cube): void {
    reserveOrThrow(this.budget, cubeBytes(cube));
    this.dead.push(cube);
    this.solver.addClause(avoidDead(this.step, cube));
  }

  /** A new edge must enter a state that no known edge's target covers, or meet a justice which that edge misses. */
  private banKnownEdges(state: number): number {
    const { solver, step, graph } = this;
    const ban = this.bans.get(state) ?? { literal: solver.newVariable(), edge: NONE };
    solver.preferPhase(ban.literal ^ 1, true);
    const { words } = graph.edges;
    for (let edge = graph.latestEdge(state); edge !== ban.edge; edge = words[edge + EARLIER]) {
      const missed = step.transition.targets.filter((_, justice) => !bitAt(words, edge + MARKS, justice));
      solver.addClause([ban.literal ^ 1, ...avoidNext(step, this.cubeOf(words[edge + TO])), ...missed]);
    }
    ban.edge = graph.latestEdge(state);
    this.bans.set(state, ban);
    return ban.literal;
  }

  private restart(): void {
    this.solver.dispose();
    this.solver = transitionSolver(this.step, this.budget);
    for (const cube of this.dead) this.solver.addClause(avoidDead(this.step, cube));
    this.bans.clear();
    this.retired = 0;
  }

  private writeCube(state: number, cube: number[]): number[] {
    const { words, width } = this.graph.states;
    for (let word = 0; word < this.exact.length; word++) {
      const value = words[state * width + word];
      for (let rest = value | this.exact[word]; rest !== 0; rest &= rest - 1) {
        const bit = 31 - Math.clz32(rest & -rest);
        cube.push(2 * (32 * word + bit) + (~(value >>> bit) & 1));
      }
    }
    return cube;
  }

  private writeValues(literals: readonly number[], at: number): void {
    const { words } = this.graph.edges;
    for (let i = 0; i < literals.length; i++) if (this.solver.value(literals[i])) words[at + (i >> 5)] |= 1 << i;
  }
}
