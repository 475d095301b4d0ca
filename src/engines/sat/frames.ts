// What IC3 has learnt about one target. A lemma at level i is a cube none of whose states can take a transition that
// meets the target within i + 1 steps. That is true wherever the search starts, so lemmas serve all later questions.
import type { Solver } from '../../cdcl/solver.ts';
import { type Cube, covers, signature } from './cube.ts';
import type { StepClauses } from './step.ts';
import { avoidNext } from './stepper.ts';

export interface Lemma {
  readonly cube: Cube;
  readonly signature: number;
  /** A successor that kept the lemma from rising. While it is not blocked, trying again is pointless. */
  obstacle?: Cube;
}

export class Frames {
  readonly levels: Lemma[][] = [];
  /** Assuming one of these switches on the lemmas of its level and all higher ones. */
  private readonly switches: number[] = [];

  constructor(
    private readonly solver: Solver,
    private readonly step: StepClauses,
    readonly target: number,
  ) {}

  /** The assumption that a transition meets the target, or enters a state not known to need more than `level` steps. */
  progress(level: number): number {
    return level === 0 ? this.target : this.switchOf(level - 1);
  }

  /** The highest level at which the cube is blocked, or -1. Levels below `from` are not searched. */
  blockedLevel(cube: Cube, from: number): number {
    const absent = ~signature(cube);
    for (let level = this.levels.length - 1; level >= from; level--) {
      for (const lemma of this.levels[level]) {
        if ((lemma.signature & absent) === 0 && covers(lemma.cube, cube)) return level;
      }
    }
    return -1;
  }

  add(cube: Cube, level: number): void {
    const on = this.switchOf(level);
    this.forgetCovered(cube, level);
    this.levels[level].push({ cube, signature: signature(cube) });
    this.solver.addClause([on ^ 1, this.target, ...avoidNext(this.step, cube)]);
  }

  /** Drops the lemmas up to `top` that say no more than the cube. */
  private forgetCovered(cube: Cube, top: number): void {
    const bits = signature(cube);
    const isCovered = (lemma: Lemma): boolean => (bits & ~lemma.signature) === 0 && covers(cube, lemma.cube);
    for (let level = 0; level <= top; level++) {
      const lemmas = this.levels[level];
      if (lemmas.some(isCovered)) this.levels[level] = lemmas.filter((lemma) => !isCovered(lemma));
    }
  }

  /** Removes and returns the cubes above `level`. */
  takeAbove(level: number): Cube[] {
    const cubes = this.levels.slice(level + 1).flatMap((lemmas) => lemmas.map(({ cube }) => cube));
    for (let higher = level + 1; higher < this.levels.length; higher++) this.levels[higher] = [];
    return cubes;
  }

  private switchOf(level: number): number {
    const { solver, switches } = this;
    while (switches.length <= level) {
      const on = solver.newVariable();
      solver.preferPhase(on ^ 1, true);
      if (switches.length) solver.addClause([switches[switches.length - 1] ^ 1, on]);
      switches.push(on);
      this.levels.push([]);
    }
    return switches[level];
  }
}
