/** The time and memory that a manager may spend. */
export interface Limits {
  expired(): boolean;
  reserve(bytes: number): boolean;
  release(bytes: number): void;
}

export class OutOfMemory extends Error {
  override readonly name = 'OutOfMemory';

  constructor() {
    super('the BDDs do not fit in the memory allowed');
  }
}

/** Counts what one manager has reserved, so that it can give it all back. */
export class Memory {
  private held = 0;

  constructor(private readonly limits: Limits) {}

  ask(bytes: number): boolean {
    if (!this.limits.reserve(bytes)) return false;
    this.held += bytes;
    return true;
  }

  demand(bytes: number): void {
    if (!this.ask(bytes)) throw new OutOfMemory();
  }

  release(bytes: number = this.held): void {
    this.held -= bytes;
    this.limits.release(bytes);
  }
}
