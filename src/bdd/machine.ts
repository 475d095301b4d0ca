// Every recursive BDD operation, as one loop over an explicit stack. So the depth of a BDD is no danger, garbage can be
// collected in the middle of an operation, and an interrupted operation goes on from where it stopped.
import type { Cache } from './cache.ts';
import { type Bdd, FALSE, hash, type NodeTable, TRUE } from './table.ts';

// A call is three integers (f, g, h), which are also its key in the cache. The third says which operation it is: one of
// these codes, a cube plus QUANTIFY for and-exists, or else the last operand of if-then-else.
export const AND = -1;
export const XOR = -2;
export const RESTRICT = -3;
/** Renaming number n has the code RENAME - n. */
export const RENAME = -4;
export const QUANTIFY = 2;

// A frame: [phase + sign of the result, f, g, h, level, then the high cofactors of f, g and h]. Once the low result is
// known, it takes the place of f's high cofactor.
const FRAME = 8;
const AWAIT_LOW = 0;
const AWAIT_HIGH = 2;
/** The frame's result is that of the call in progress. */
const AWAIT_RESULT = 4;
/** Restriction: the call in progress yields the care set without its top variable. */
const AWAIT_CARE = 6;

export const UNFINISHED = -1;

export class Machine {
  /** The calls that may be expanded before `run` stops. */
  fuel = 0;
  /** For and-exists: `quantified[level] === stamp` on the levels of the cube, the deepest of which is `lastLevel`. */
  quantified = new Int32Array(0);
  stamp = 0;
  lastLevel = 0;
  /** For renaming: the new level of each level. */
  newLevels: Int32Array = this.quantified;

  private stack = new Int32Array(16 * FRAME);
  private top = 0;
  // Either a call (f, g, h) is to be made, its result complemented if `sign` is 1, or `result` is to be returned.
  private f = 0;
  private g = 0;
  private h = 0;
  private sign = 0;
  private result = 0;

  constructor(
    private readonly table: NodeTable,
    private readonly cache: Cache,
  ) {}

  start(f: Bdd, g: Bdd, h: number): void {
    this.save(0, f, g, h, 0, UNFINISHED);
  }

  /** Forgets the operation in progress. */
  reset(): void {
    this.save(0, FALSE, FALSE, FALSE, 0, FALSE);
  }

  /** Shows every function that the operation in progress still needs. */
  forEachRoot(visit: (f: Bdd) => void): void {
    const { stack } = this;
    const roots = this.result === UNFINISHED ? [this.f, this.g, this.h] : [this.result];
    for (let at = 0; at < this.top; at += FRAME) roots.push(stack[at + 1], stack[at + 2], stack[at + 3], stack[at + 5]);
    for (const root of roots) if (root > 0) visit(root & ~QUANTIFY);
  }

  /** Works until it has the result, or until it is out of fuel, stack or nodes: then it returns UNFINISHED. */
  run(): Bdd {
    if (this.top === this.stack.length) this.growStack();
    const { table, stack, quantified, stamp, lastLevel } = this;
    const { nodes } = table;
    const { entries, shift } = this.cache;
    const room = (table.capacity - 2) | 0;
    let { top, f, g, h, sign, result, fuel } = this;

    work: for (;;) {
      while (result === UNFINISHED) {
        if (fuel <= 0 || top === stack.length) break work;

        // Settle the trivial cases, and bring the others to a normal form that shares cache entries.
        if (h === AND || (h > 0 && (h & QUANTIFY) !== 0)) {
          if (f > g) {
            const larger = f;
            f = g;
            g = larger;
          }
          if (f === g) f = TRUE;
          if (f === FALSE || (f ^ 1) === g || g === FALSE) result = FALSE;
          else if (h === AND) {
            if (f === TRUE) result = g;
          } else if (nodes[f & ~1] > lastLevel && nodes[g & ~1] > lastLevel) {
            h = AND;
            continue;
          }
        } else if (h <= RENAME) {
          sign ^= f & 1;
          f &= ~1;
          if (f === FALSE) result = FALSE;
        } else if (h === XOR) {
          sign ^= (f ^ g) & 1;
          const smaller = Math.min(f, g) & ~1;
          g = Math.max(f, g) & ~1;
          f = smaller;
          if (f === FALSE) result = g;
          else if (f === g) result = FALSE;
        } else if (h === RESTRICT) {
          sign ^= f & 1;
          f &= ~1;
          if (f === FALSE || g <= TRUE) result = f;
          else if (f === (g & ~1)) result = f === g ? TRUE : FALSE;
        } else {
          if ((f & 1) === 1) {
            const otherwise = g;
            f ^= 1;
            g = h;
            h = otherwise;
          }
          if (f === FALSE || g === h) result = h;
          else if (g <= TRUE || h <= TRUE) {
            const constant = h <= TRUE ? h : g;
            if (h > TRUE) f ^= 1;
            g = (h <= TRUE ? g : h) ^ constant;
            sign ^= constant;
            h = AND;
            continue;
          } else {
            const flip = h & 1;
            sign ^= flip;
            g ^= flip;
            h ^= flip;
          }
        }
        if (result !== UNFINISHED) {
          result ^= sign;
          break;
        }

        const entry = (hash(f, g, h) >>> shift) << 2;
        if (entries[entry] === f && entries[entry + 1] === g && entries[entry + 2] === h) {
          result = entries[entry + 3] ^ sign;
          break;
        }

        // Push a frame, and descend to the low cofactors.
        fuel = (fuel - 1) | 0;
        const frame = top;
        top = (top + FRAME) | 0;
        stack[frame] = AWAIT_LOW | sign;
        stack[frame + 1] = f;
        stack[frame + 2] = g;
        stack[frame + 3] = h;
        sign = 0;
        const fNode = f & ~1;
        const gNode = g & ~1;
        const fLevel = nodes[fNode];
        const gLevel = nodes[gNode];
        let level = Math.min(fLevel, gLevel);
        let hHigh = h;
        if (h > 0 && (h & QUANTIFY) === 0 && nodes[h] <= level) {
          level = nodes[h];
          hHigh = nodes[h + 2];
          h = nodes[h + 1];
        }
        let fHigh = f;
        let gHigh = g;
        if (fLevel === level) {
          fHigh = nodes[fNode + 2] ^ (f & 1);
          f = nodes[fNode + 1] ^ (f & 1);
        }
        if (gLevel === level) {
          gHigh = nodes[gNode + 2] ^ (g & 1);
          g = nodes[gNode + 1] ^ (g & 1);
        }
        stack[frame + 4] = level;
        stack[frame + 5] = fHigh;
        stack[frame + 6] = gHigh;
        stack[frame + 7] = hHigh;
        if (h === RESTRICT) {
          if (g === FALSE || gHigh === FALSE) {
            stack[frame] |= AWAIT_RESULT;
            if (g === FALSE) {
              f = fHigh;
              g = gHigh;
            }
          } else if (fLevel !== level) {
            stack[frame] |= AWAIT_CARE;
            f = g ^ 1;
            g = gHigh ^ 1;
            h = AND;
            sign = 1;
          }
        }
      }

      // Hand the result to the frame on top.
      if (top === 0 || table.used > room) break;
      const frame = (top - FRAME) | 0;
      const phase = stack[frame] & ~1;
      const level = stack[frame + 4];
      h = stack[frame + 3];
      sign = 0;
      const joins = h > 0 && (h & QUANTIFY) !== 0 && quantified[level] === stamp;
      if (phase === AWAIT_LOW) {
        if (!joins || result !== TRUE) {
          f = stack[frame + 5];
          g = stack[frame + 6];
          h = stack[frame + 7];
          stack[frame] |= AWAIT_HIGH;
          stack[frame + 5] = result;
          result = UNFINISHED;
          continue;
        }
      } else if (phase === AWAIT_HIGH) {
        const low = stack[frame + 5];
        const target = h <= RENAME ? this.newLevels[level] : level;
        if (joins) {
          stack[frame] ^= AWAIT_HIGH ^ AWAIT_RESULT;
          f = low ^ 1;
          g = result ^ 1;
          h = AND;
          sign = 1;
          result = UNFINISHED;
          continue;
        }
        if (h <= RENAME && (target >= nodes[low & ~1] || target >= nodes[result & ~1])) {
          stack[frame] ^= AWAIT_HIGH ^ AWAIT_RESULT;
          f = table.make(target, FALSE, TRUE);
          g = result;
          h = low;
          result = UNFINISHED;
          continue;
        }
        result = table.make(target, low, result);
      } else if (phase === AWAIT_CARE) {
        stack[frame] ^= AWAIT_CARE ^ AWAIT_RESULT;
        f = stack[frame + 1];
        g = result;
        result = UNFINISHED;
        continue;
      }
      f = stack[frame + 1];
      g = stack[frame + 2];
      const entry = (hash(f, g, h) >>> shift) << 2;
      entries[entry] = f;
      entries[entry + 1] = g;
      entries[entry + 2] = h;
      entries[entry + 3] = result;
      result ^= stack[frame] & 1;
      top = frame;
    }
    this.fuel = fuel;
    this.save(top, f, g, h, sign, result);
    return top === 0 ? result : UNFINISHED;
  }

  private save(top: number, f: Bdd, g: Bdd, h: number, sign: number, result: Bdd): void {
    this.top = top;
    this.f = f;
    this.g = g;
    this.h = h;
    this.sign = sign;
    this.result = result;
  }

  private growStack(): void {
    const stack = new Int32Array(4 * this.stack.length);
    stack.set(this.stack);
    this.stack = stack;
  }
}
