// Checks an SMV model: CTL and delays with BDDs, LTL and invariants in the race, and then the reasons for doubt.
import type { Findings, ModelJob } from '../check/language.ts';
import { now } from '../portfolio/board.ts';
import { type Allowance, allowance } from '../portfolio/machine.ts';
import { Solo } from '../portfolio/solo.ts';
import { coneOf } from './dependencies.ts';
import { Errors, flatten } from './flatten.ts';
import { instantiate } from './instantiate.ts';
import { Ledger } from './ledger.ts';
import { Machine, rootsOf } from './machine.ts';
import type { SmvOptions } from './options.ts';
import { bitName, readOrder, staticOrder } from './order.ts';
import { parseModules } from './parse.ts';
import { type Property, readProperties } from './properties.ts';
import { type Entry, type RacedQuestion, raceAll, readsTransition } from './races.ts';
import { replay } from './replay.ts';
import { requirementProperties } from './requirements.ts';
import { selfEntries, triggerEntries, tryTableaux } from './sanity.ts';
import { groupsOf, Sessions } from './sessions.ts';

/** The checks behind warnings get this many milliseconds, or as long as the verdicts took if that is more. */
const SANITY_TIME = 5000;

export async function checkSmv({ source, options, spent, select }: ModelJob<SmvOptions>): Promise<Findings> {
  const started = now() - 1000 * spent;
  const hierarchy = instantiate(parseModules(source));
  const errors = new Errors();
  const model = flatten(hierarchy, errors);
  const { requirements, order } = options;
  const all = requirements
    ? requirementProperties(requirements, hierarchy.names, errors)
    : readProperties(hierarchy, errors);
  errors.throwIfAny();
  const ledger = new Ledger(select(all));
  const { properties } = ledger;
  const atoms = properties.flatMap(({ question }) => question.terms);
  const triggerAtoms = properties.flatMap(({ triggers }) => triggers.flatMap(({ never }) => never.terms));
  const bits = staticOrder(model, [...rootsOf(model), ...atoms]);
  const machine = new Machine(model, order ? readOrder(order, model, bits, options.onWarning) : bits);

  const limits = allowance(options, started);
  const solo = new Solo(limits, options.signal);
  const sessions = new Sessions(machine, ledger, solo, options.reorder);
  const ending = await solo.run(machine.compile(atoms, triggerAtoms, solo));
  if (ending === 'done') {
    const check = new Check(machine, ledger, sessions, solo, limits, options);
    await check.decide();
    await check.doubt(Math.min(limits.deadline, now() + Math.max(SANITY_TIME, now() - started)));
  } else {
    ledger.giveUp(properties, ending);
    ledger.warnUndecided('the compilation of the model');
  }
  ledger.giveUp(
    properties.filter(({ question }) => question.kind === 'unsupported'),
    'unsupported',
  );

  const { reachableStates, figures } = sessions;
  const stateBits = bits.filter(({ variable }) => variable.role !== 'input').length;
  return {
    properties: ledger.results(),
    warnings: ledger.warnings.toSorted((a, b) => (a.property ?? -1) - (b.property ?? -1)),
    ...(options.stats && reachableStates !== undefined && { reachableStates: String(reachableStates) }),
    ...(options.stats && { stats: { stateBits, inputBits: bits.length - stateBits, ...figures } }),
    ...(options.reportOrder && { order: (sessions.order ?? machine.order).map(bitName) }),
  };
}

class Check {
  constructor(
    private readonly machine: Machine,
    private readonly ledger: Ledger,
    private readonly sessions: Sessions,
    private readonly solo: Solo,
    private readonly limits: Allowance,
    private readonly options: SmvOptions,
  ) {}

  async decide(): Promise<void> {
    const { machine, ledger, sessions, solo, limits, options } = this;
    const ofKind = (...kinds: string[]): Property[] =>
      ledger.properties.filter(({ question }) => kinds.includes(question.kind));
    // An invariant costs next to nothing where the reachable states are computed anyway.
    const riders = options.engines
      ? []
      : ofKind('invariant').filter(({ question }) => !readsTransition(question as RacedQuestion));
    const groups = groupsOf(
      machine.model,
      ofKind('ctl', 'min', 'max'),
      riders,
      Boolean(options.stats || options.reportOrder),
    );
    const racing = ofKind('ltl', 'invariant').length > 0;

    // Under a time limit the BDD work leaves half of it to the race, and goes on afterwards.
    const pending = groups.map((group) => ({ group, work: sessions.run(group) }));
    const runSessions = async (deadline: number, needed: number): Promise<void> => {
      while (pending.slice(0, needed--).length > 0) {
        const ending = await solo.run(pending[0].work, deadline);
        if (ending === 'timeout') return;
        if (ending === 'memory') ledger.giveUp(pending[0].group.properties, ending);
        pending.shift()?.work.return();
      }
    };
    const withProperties = groups.findLastIndex(({ properties }) => properties.length > 0) + 1;
    await runSessions(racing ? (now() + limits.deadline) / 2 : limits.deadline, withProperties);
    const raced = ofKind('ltl', 'invariant').filter((property) => ledger.verdictOf(property) === 'unknown');
    const entries = raced.map((property) => this.entryOf(property));
    for (const [entry, reason] of await raceAll(entries, limits, options))
      ledger.giveUp([raced[entries.indexOf(entry)]], reason);
    await runSessions(limits.deadline, pending.length);
    if (options.stats && sessions.reachableStates === undefined)
      ledger.warnUndecided('the count of the reachable states');
  }

  /** Looks for the reasons why a verdict may say nothing about the model. */
  async doubt(deadline: number): Promise<void> {
    const { machine, ledger, sessions, solo } = this;
    const isDecided = (property: Property): boolean =>
      property.kind !== 'compute' && ledger.verdictOf(property) !== 'unknown';
    const open = new Set(ledger.properties.filter(isDecided));
    await solo.run(tryTableaux(machine, ledger, open, solo), deadline);
    if (!sessions.isModelExamined) {
      const group = { cone: coneOf(machine.model, []), properties: [], isWhole: false };
      await solo.run(sessions.run(group), open.size > 0 ? (now() + deadline) / 2 : deadline);
      if (!sessions.isModelExamined) ledger.warnUndecided('the search for deadlocks and fair paths');
    }

    const owners = new Map<Entry, Property>();
    const undecided = new Set([...open].filter(({ kind }) => kind === 'ctl'));
    for (const property of ledger.properties.filter(isDecided)) {
      const needsTriggers = !sessions.triggersTried.has(property) && !ledger.holdsEmptily(property);
      if (needsTriggers && property.kind === 'ctl' && property.triggers.length > 0) undecided.add(property);
      if (open.has(property)) for (const entry of selfEntries(machine, ledger, property)) owners.set(entry, property);
      if (needsTriggers) for (const entry of triggerEntries(machine, ledger, property)) owners.set(entry, property);
    }
    const left = await raceAll(
      [...owners.keys()],
      { ...this.limits, deadline },
      { ...this.options, engines: undefined },
    );
    for (const entry of left.keys()) undecided.add(owners.get(entry) as Property);
    for (const property of undecided)
      ledger.warnUndecided('the check whether this property is trivial or vacuous', property);
  }

  private entryOf(property: Property): Entry {
    const { machine, ledger } = this;
    const question = property.question as RacedQuestion;
    return {
      question,
      slice: () => machine.slice(coneOf(machine.model, question.terms)),
      settle: (engine, witness, milliseconds) =>
        ledger.record(
          property,
          engine,
          { counterexample: witness && replay(machine.model, witness, question) },
          milliseconds,
        ),
    };
  }
}
