/**
 * An exact integer: a number if it is safe, and a bigint only otherwise. So `===` and `<` work on any two, and small
 * values cost no allocation.
 */
export type Int = number | bigint;

const SAFE = Number.MAX_SAFE_INTEGER;

export const toInt = (value: bigint): Int => (value >= -SAFE && value <= SAFE ? Number(value) : value);

export function add(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number') {
    const sum = a + b;
    if (sum <= SAFE && sum >= -SAFE) return sum;
  }
  return toInt(BigInt(a) + BigInt(b));
}

export function mul(a: Int, b: Int): Int {
  if (a === 0 || b === 0) return 0;
  if (typeof a === 'number' && typeof b === 'number') {
    const product = a * b;
    if (product <= SAFE && product >= -SAFE) return product;
  }
  return toInt(BigInt(a) * BigInt(b));
}

export const neg = (a: Int): Int => (a === 0 ? 0 : -a);
export const sub = (a: Int, b: Int): Int => add(a, neg(b));
export const abs = (a: Int): Int => (a < 0 ? -a : a);
export const min = (a: Int, b: Int): Int => (a < b ? a : b);
export const max = (a: Int, b: Int): Int => (a > b ? a : b);

/** In 0 to `modulus` - 1, for a positive modulus. */
export function mod(a: Int, modulus: Int): Int {
  if (typeof a === 'number' && typeof modulus === 'number') {
    const rest = a % modulus;
    return rest < 0 ? rest + modulus : rest + 0;
  }
  const rest = BigInt(a) % BigInt(modulus);
  return toInt(rest < 0n ? rest + BigInt(modulus) : rest);
}

/** For a positive divisor. */
export function floorDiv(a: Int, divisor: Int): Int {
  if (divisor === 1) return a;
  const multiple = sub(a, mod(a, divisor));
  if (typeof multiple === 'number' && typeof divisor === 'number') return multiple / divisor;
  return toInt(BigInt(multiple) / BigInt(divisor));
}

export const ceilDiv = (a: Int, divisor: Int): Int => neg(floorDiv(neg(a), divisor));

export function gcd(a: Int, b: Int): Int {
  let larger = abs(a);
  let smaller = abs(b);
  while (smaller !== 0) {
    const rest = mod(larger, smaller);
    larger = smaller;
    smaller = rest;
  }
  return larger;
}

/** The inverse of `a` modulo a positive number that is coprime to it. */
export function inverse(a: Int, modulus: Int): Int {
  let [rest, nextRest]: Int[] = [modulus, mod(a, modulus)];
  let [factor, nextFactor]: Int[] = [0, 1];
  while (nextRest !== 0) {
    const quotient = floorDiv(rest, nextRest);
    [rest, nextRest] = [nextRest, sub(rest, mul(quotient, nextRest))];
    [factor, nextFactor] = [nextFactor, sub(factor, mul(quotient, nextFactor))];
  }
  return mod(factor, modulus);
}
