// Times `lint` on generated sets of connected requirements. Build first.
//   npx esbuild bench/lint.ts --bundle --platform=node --log-level=error | node - [SIZE,SIZE…] [SHAPE…]
import { spawnSync } from 'node:child_process';
import { requirementSet, SHAPES } from './lint-sets.ts';

const [sizes = '100,300,1000', ...chosen] = process.argv.slice(2);
const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** Wall time and peak memory of the whole command. */
function run(input: string, options: string[]): { seconds: number; megabytes: number; stdout: string } {
  const start = performance.now();
  const command = ['--import', REPORT_MEMORY, 'dist/cli.js', 'lint', '-', '--json', ...options];
  const { stdout, stderr } = spawnSync(process.execPath, command, { input, encoding: 'utf8', maxBuffer: 2 ** 30 });
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024,
    stdout,
  };
}

console.log(['shape', 'size', 'verdict', 'consistency s', 'all checks s', 'MB', 'findings', 'undecided'].join('\t'));
for (const shape of chosen.length > 0 ? chosen : Object.keys(SHAPES)) {
  for (const size of sizes.split(',').map(Number)) {
    const { seconds, megabytes, stdout } = run(requirementSet(shape, size), ['--stats']);
    const { verdict, findings, stats } = JSON.parse(stdout);
    // Starting and reading count towards the verdict; the later checks do not.
    const later = Object.entries<number>(stats.seconds).reduce(
      (sum, [check, time]) => sum + (check === 'consistency' ? 0 : time),
      0,
    );
    const undecided = findings.filter(({ kind }: { kind: string }) => kind === 'undecided').length;
    const times = [seconds - later, seconds].map((time) => time.toFixed(2));
    console.log([shape, size, verdict, ...times, Math.round(megabytes), findings.length, undecided].join('\t'));
  }
}
