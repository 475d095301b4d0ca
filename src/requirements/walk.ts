// Walks towards a trigger from one that is known to occur, as through the transitions of a state machine. Each move
// keeps a known trace up to the last trigger, so the solver searches only a few steps.
import { holdsEach } from '../ltl/evaluate.ts';
import { type Formula, type FormulaStore, Op } from '../ltl/formula.ts';
import type { Trace } from '../ltl/trace.ts';
import type { Group } from './group.ts';
import { grafted, type Sample, sampleOf } from './samples.ts';
import { type Lead, type Path, STEPS_TO_GOAL } from './short-traces.ts';

const MOST_FORERUNNERS = 32;
/** A trigger that occurs later leaves a short trace no room to go on. */
const LATEST_START = 30;
const MOST_ENDINGS = 4;

/** The first step at which the formula holds. */
export function firstStep(store: FormulaStore, formula: Formula, trace: Trace): number | undefined {
  let low = 0;
  for (let high = trace.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (holdsEach(store, [store.make(Op.EventuallyWithin, formula, 0, 0, middle)], trace)[0]) high = middle;
    else low = middle + 1;
  }
  return low < trace.length ? low : undefined;
}

export class Walk {
  private readonly forerunners: readonly (readonly number[])[];

  /** `learn` takes a trace of the whole group, and enters it in `occurrences` for each trigger that it shows. */
  constructor(
    private readonly store: FormulaStore,
    private readonly group: Group,
    private readonly triggers: readonly (Formula | undefined)[],
    private readonly occurrences: ReadonlyMap<number, Sample>,
    private readonly learn: (sample: Sample) => void,
  ) {
    this.forerunners = forerunnersIn(store, group.formulas, triggers);
  }

  /** A trace of the whole group in which the member's trigger occurs, if the walk gets there. */
  async to(target: number): Promise<Sample | undefined> {
    const { occurrences } = this;
    const towards = new Map([[target, target]]);
    let start: number | undefined;
    for (const member of towards.keys()) {
      const steps = this.forerunners[member].map((other) => this.stepOf(other));
      if (Math.min(...steps) <= LATEST_START) start = this.forerunners[member][steps.indexOf(Math.min(...steps))];
      for (const other of this.forerunners[member]) if (!towards.has(other)) towards.set(other, member);
      if (start !== undefined) break;
    }
    for (let member = start; member !== undefined && !occurrences.has(target); member = towards.get(member)) {
      const next = towards.get(member) as number;
      if (occurrences.has(next)) continue;
      const trace = this.traceOf(member);
      if (!trace) return undefined;
      const lead = { trace, steps: this.stepOf(member), goal: this.triggers[next] as Formula };
      const sample = await this.move(lead);
      if (!sample) return undefined;
      this.learn(sample);
      if (!occurrences.has(next)) return undefined;
    }
    return occurrences.get(target);
  }

  private async move(lead: Lead): Promise<Sample | undefined> {
    for await (const path of this.group.openPaths(lead, this.triggers)) {
      const sample = this.close(path, lead);
      if (sample) return sample;
    }
    return this.group.follow(lead);
  }

  /**
   * Closing a loop within a few steps is a hard search. An open path is none, and where a trigger fires on it for the
   * second time, or one that a known trace has, the way on is likely to be the same as there.
   */
  private close({ trace, holding }: Path, lead: Lead): Sample | undefined {
    const firstAt = new Map<number, number>();
    for (let step = 0, tries = 0; step < trace.length && tries < MOST_ENDINGS; step++) {
      const member = holding[step].find((other) => firstAt.has(other) || this.occurrences.has(other));
      if (member !== undefined && step >= lead.steps + STEPS_TO_GOAL) {
        tries++;
        const loop = firstAt.get(member);
        const known = loop === undefined ? this.traceOf(member) : undefined;
        const from = this.stepOf(member);
        const whole =
          loop === undefined
            ? known && from < known.length && grafted(trace, step, known, from)
            : { ...trace, length: step, loop };
        if (whole && this.group.isSatisfiedBy(sampleOf(whole))) return sampleOf(whole);
      }
      for (const other of holding[step]) firstAt.set(other, step);
    }
    return undefined;
  }

  /** With the group's atoms, in their order. */
  private traceOf(member: number): Trace | undefined {
    const trace = this.occurrences.get(member)?.over(this.group.atoms);
    return trace && sampleOf(trace).over(this.group.atoms);
  }

  private stepOf(member: number): number {
    const trigger = this.triggers[member] as Formula;
    const trace = this.occurrences.get(member)?.over(this.store.atomsOf(trigger));
    return (trace && firstStep(this.store, trigger, trace)) ?? Number.POSITIVE_INFINITY;
  }
}

/** For each member, the others with a trigger that mention the rarest condition of its trigger. */
function forerunnersIn(
  store: FormulaStore,
  formulas: readonly Formula[],
  triggers: readonly (Formula | undefined)[],
): number[][] {
  const mentions = new Map<Formula, number[]>();
  formulas.forEach((formula, member) => {
    if (triggers[member] === undefined) return;
    for (const f of store.subformulas(formula)) if (!mentions.get(f)?.push(member)) mentions.set(f, [member]);
  });
  return triggers.map((trigger, member) => {
    const conditions = new Set(trigger === undefined ? [] : [trigger]);
    for (const f of conditions) if (store.op(f) === Op.And) conditions.add(store.left(f)).add(store.right(f));
    const lists = [...conditions].map((f) => mentions.get(f) ?? []).filter(({ length }) => length > 1);
    const rarest = lists.reduce((best, list) => (list.length < best.length ? list : best), lists[0] ?? []);
    return rarest.slice(0, MOST_FORERUNNERS).filter((other) => other !== member);
  });
}
