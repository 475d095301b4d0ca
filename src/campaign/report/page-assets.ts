// The report's style and script. Without the script the page still shows its plots and the first problems.

export const ROWS_ON_A_PAGE = 25;

export const STYLE = `
main { max-width: 76rem; }
nav a { margin-right: .9rem; font-size: .9rem; }
p { margin: .3rem 0 .6rem; }
.tiles { display: flex; flex-wrap: wrap; gap: .6rem; margin: 1rem 0; }
.tiles div { flex: 1 1 8rem; padding: .55rem .8rem; border-radius: .5rem; background: var(--panel); }
.tiles b { display: block; font-size: 1.3rem; }
.tiles span { color: var(--faint); font-size: .85rem; }
th, td { padding: .22rem .55rem; font-size: .9rem; font-variant-numeric: tabular-nums; }
.n { text-align: right; white-space: nowrap; }
.n + :not(.n) { padding-left: 1.5rem; }
.zero { color: var(--faint); opacity: .55; }
button, select, input { font: inherit; color: inherit; }
th button, td button { all: unset; cursor: pointer; white-space: nowrap; }
button:focus-visible { outline: 2px solid var(--accent); }
th[aria-sort=ascending] button::after { content: ' ▲'; } th[aria-sort=descending] button::after { content: ' ▼'; }
#standings tbody tr:hover, tr.picked { background: var(--panel); } tr.picked { font-weight: 600; }
tfoot td { font-style: italic; }
.swatch { display: inline-block; width: .7em; height: .7em; margin-right: .45em; border-radius: 2px; }
.plots { display: flex; flex-wrap: wrap; gap: 1rem 1.25rem; align-items: flex-start; }
figure { margin: 0; max-width: 100%; }
.controls { display: flex; flex-wrap: wrap; gap: .5rem; align-items: center; margin-bottom: .6rem; }
.controls > :is(button, select, input) { padding: .2rem .55rem; max-width: 100%; border: 1px solid var(--line);
  border-radius: .35rem; background: var(--panel); }
.controls button:disabled { opacity: .45; }
#filter { flex: 0 1 24rem; }
.picking svg :is(.line, .bar) { opacity: .22; }
.picking svg .picked { opacity: 1; } .picking svg .line.picked { stroke: var(--text); stroke-opacity: 1; stroke-width: 2.8; }
#picked { position: fixed; right: 1rem; bottom: 1rem; padding: .35rem .8rem; border: 1px solid var(--line);
  border-radius: 1rem; background: var(--panel); cursor: pointer; }
.dispute { margin: .6rem 0; padding: .55rem .9rem; border-left: 4px solid var(--bad); background: var(--panel); }
.dispute pre { margin: .3rem 0; max-height: 16rem; overflow: auto; }
#problem-rows td:first-child, #crashes td { overflow-wrap: anywhere; min-width: 9rem; }
`;

export const SCRIPT = `
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const byId = (id) => document.getElementById(id);

// Picking a solver brings it out in every plot.
let picked = '';
function pick(rank) {
  picked = rank === picked ? '' : rank;
  for (const element of all('.picked')) element.classList.remove('picked');
  for (const element of picked ? all('.' + picked) : []) element.classList.add('picked');
  for (const button of all('#standings td button')) button.setAttribute('aria-pressed', !!button.closest('.picked'));
  document.body.classList.toggle('picking', picked !== '');
  byId('picked').hidden = !picked;
  if (picked) byId('picked').textContent = document.querySelector('tr.picked button').textContent + ' ✕';
}
for (const element of all('#standings tbody tr, svg .line:not(.rank--1), svg .bar'))
  element.addEventListener('click', () => pick([...element.classList].find((name) => name.startsWith('rank-'))));
byId('picked').addEventListener('click', () => pick(''));

function onSort(table, sort) {
  all('thead th', table).forEach((head, column) => head.addEventListener('click', () => {
    const sign = head.getAttribute('aria-sort') === 'descending' ? 1 : -1;
    for (const other of all('thead th', table)) other.removeAttribute('aria-sort');
    head.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
    sort(column, sign);
  }));
}
const collator = new Intl.Collator('en', { numeric: true });
const compare = (a, b) => (typeof a === 'string' ? collator.compare(a, b) : (a ?? 1e300) - (b ?? 1e300));
for (const table of all('table.sortable')) {
  onSort(table, (column, sign) => {
    const value = ({ cells: { [column]: cell } }) => (cell.dataset.value ? Number(cell.dataset.value) : cell.textContent);
    table.tBodies[0].append(...all('tbody tr', table).sort((a, b) => sign * compare(value(a), value(b))));
  });
}

const choosers = all('#comparisons select');
for (const chooser of choosers) {
  chooser.addEventListener('change', () => all('#pairs figure').forEach((figure, index) => {
    const place = choosers.findIndex(({ selectedIndex }) => selectedIndex === index);
    figure.hidden = place < 0;
    figure.style.order = place;
  }));
}

// The problems are data, and only one page of them is ever in the document.
const data = JSON.parse(byId('problem-data').textContent);
const rows = data.rows.map(([input, rest, family, size, verdict, best, seconds, solvedBy]) =>
  [data.inputs[input] + rest, data.families[family], size, verdict, data.solvers[best] ?? '', seconds, solvedBy]);
const time = (seconds) => seconds === null ? '' : seconds < 1 ? +(1000 * seconds).toPrecision(3) + ' ms' : +seconds.toPrecision(3) + ' s';
let shown = rows;
let first = 0;
function show() {
  byId('problem-rows').replaceChildren(...shown.slice(first, first + ${ROWS_ON_A_PAGE}).map((row) => {
    const line = document.createElement('tr');
    row.forEach((value, column) => Object.assign(line.insertCell(), {
      textContent: column === 5 ? time(value) : value.toLocaleString('en'),
      className: typeof value !== 'string' ? 'n' : column === 3 ? ({ disputed: 'bad', unknown: 'warn' }[value] ?? '') : '',
    }));
    return line;
  }));
  const last = Math.min(shown.length, first + ${ROWS_ON_A_PAGE});
  const [from, to, of] = [first + 1, last, shown.length].map((count) => count.toLocaleString('en'));
  byId('range').textContent = last === 0 ? 'No problem matches' : from + '–' + to + ' of ' + of;
  byId('previous').disabled = first === 0;
  byId('next').disabled = last === shown.length;
}
function select() {
  const words = byId('filter').value.toLowerCase().split(/\\s+/).filter(Boolean);
  const verdict = byId('verdict').value;
  shown = rows.filter((row) => (!verdict || row[3] === verdict) &&
    words.every((word) => (row[0] + ' ' + row[1] + ' ' + row[4]).toLowerCase().includes(word)));
  first = 0;
  show();
}
for (const id of ['filter', 'verdict']) byId(id).addEventListener('input', select);
for (const [id, step] of [['previous', -1], ['next', 1]])
  byId(id).addEventListener('click', () => { first += step * ${ROWS_ON_A_PAGE}; show(); });
onSort(byId('problem-table'), (column, sign) => { rows.sort((a, b) => sign * compare(a[column], b[column])); select(); });
select();
`;
