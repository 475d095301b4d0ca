// What the system tells about processes. The figures come from Linux's /proc, and are undefined elsewhere.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

const TICKS_PER_SECOND = 100;

function readProc(path: string): string | undefined {
  try {
    return readFileSync(`/proc/${path}`, 'latin1');
  } catch {
    return undefined;
  }
}

/** The fields of `stat` from the state on. The name before them may hold anything. */
const statOf = (pid: number): string[] | undefined =>
  readProc(`${pid}/stat`)
    ?.replace(/^.*\) /s, '')
    .split(' ');

/** Tells a process from a later one with the same number. */
export const startTimeOf = (pid: number): string | undefined => statOf(pid)?.[19];

export function isAlive(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EPERM') return false;
  }
  return statOf(pid)?.[0] !== 'Z';
}

/** The CPU seconds of a process itself, and of the children that it has waited for. */
export function cpuOf(pid: number): { readonly own: number; readonly children: number } | undefined {
  const ticks = statOf(pid)?.slice(11, 15).map(Number);
  return ticks && { own: (ticks[0] + ticks[1]) / TICKS_PER_SECOND, children: (ticks[2] + ticks[3]) / TICKS_PER_SECOND };
}

/** Resident megabytes, now and at their highest. */
export function memoryOf(pid: number): { readonly now: number; readonly peak: number } | undefined {
  const [, peak, now] = /VmHWM:\s*(\d+).*\nVmRSS:\s*(\d+)/.exec(readProc(`${pid}/status`) ?? '') ?? [];
  return now === undefined ? undefined : { now: +now / 1024, peak: +peak / 1024 };
}

/** Starts this process's peak anew. Returns whether the system can. */
export function resetPeak(): boolean {
  try {
    writeFileSync('/proc/self/clear_refs', '5', { flag: 'r+' });
    return true;
  } catch {
    return false;
  }
}

/** A process and all below it. */
export function treeOf(pid: number): number[] {
  try {
    const lists = readdirSync(`/proc/${pid}/task`).map((task) => readProc(`${pid}/task/${task}/children`) ?? '');
    return [pid, ...lists.join(' ').split(' ').filter(Boolean).map(Number).flatMap(treeOf)];
  } catch {
    return [pid];
  }
}

/** The most stack that a process may ask for, as `prlimit` spells it. */
export const stackCeiling = (): string | undefined =>
  /^Max stack size +\S+ +(\S+)/m.exec(readProc('self/limits') ?? '')?.[1];

/** Kills a process that leads a group, with the group. It may have ended already. */
export function killGroup(pid: number): void {
  try {
    process.kill(process.platform === 'win32' ? pid : -pid, 'SIGKILL');
  } catch {}
}
