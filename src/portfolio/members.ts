// Who races on a formula, and with what share of the time.
import { ENCODING_NAMES } from '../encodings/names.ts';
import type { Member } from './contest.ts';

/** The engines on the compact encoding, with their weights in the default race. */
const ENGINES: readonly Member[] = [
  { name: 'bmc', weight: 1, start: 'light' },
  { name: 'ic3', weight: 1, start: 'light' },
  { name: 'explicit', weight: 0.5, start: 'light' },
  { name: 'bdd', weight: 1.2 },
];

/** In the default race the 30 encodings together weigh a fraction of one engine. */
const ENCODING_WEIGHT = 0.005;

/** Names the simplification that comes before the race. A list of engines without it races on the formula as written. */
export const REWRITE = 'rewrite';
const PAPER = 'paper';

export const ENGINE_NAMES: readonly string[] = [...ENGINES.map(({ name }) => name), REWRITE, PAPER];

export const isMemberName = (name: string): boolean =>
  ENGINE_NAMES.includes(name) || (ENCODING_NAMES as readonly string[]).includes(name);

const DEFAULT_MEMBERS: readonly Member[] = [
  ...ENGINES,
  ...ENCODING_NAMES.map((name) => ({ name, weight: ENCODING_WEIGHT })),
];

/** The members for a list of names; the default race for none. */
export function membersOf(names: readonly string[] = []): readonly Member[] {
  const chosen = new Set(names.flatMap((name) => (name === PAPER ? ENCODING_NAMES : name === REWRITE ? [] : name)));
  if (chosen.size === 0) return DEFAULT_MEMBERS;
  return [...chosen].map((name) => {
    if (!isMemberName(name) && !name.includes('+')) throw new RangeError(`there is no engine named "${name}"`);
    return { name, weight: 1, start: ENGINES.find((engine) => engine.name === name)?.start ?? 'first' };
  });
}

/** All members on BDDs are of one kind, since they share a kernel and a search. */
const kindOf = (name: string): string => (name.includes('/') ? 'bdd' : name);

/** BDDs seldom cope with more nodes than this, and lose weight in proportion. */
const LARGE_FOR_BDDS = 1000;

export function weighedFor(members: readonly Member[], nodes: number): readonly Member[] {
  if (nodes <= LARGE_FOR_BDDS) return members;
  return members.map((member) =>
    kindOf(member.name) === 'bdd' ? { ...member, weight: (member.weight * LARGE_FOR_BDDS) / nodes } : member,
  );
}

/** The members that may confirm an `unsat`: those of another kind than the last of `provers`, and if possible than all. */
export function membersUnlike(provers: readonly string[]): readonly Member[] {
  const unlike = (names: readonly string[]): Member[] =>
    DEFAULT_MEMBERS.filter((member) => names.every((name) => kindOf(name) !== kindOf(member.name)));
  const unlikeAll = unlike(provers);
  return unlikeAll.some(({ name }) => name !== 'bmc') ? unlikeAll : unlike(provers.slice(-1));
}
