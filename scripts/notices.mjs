// Bundled libraries keep their credit.
import { readdirSync, readFileSync } from 'node:fs';

/** The licences of the packages that these bundled files come from. */
export function noticesOf(files) {
  const folders = new Set(files.flatMap((file) => file.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : ''}\n`;
  });
  return ['faircycle bundles these libraries.\n', ...notices].join(`\n${'-'.repeat(80)}\n`);
}
