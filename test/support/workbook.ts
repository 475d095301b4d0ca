// A small xlsx writer, for the kinds of cells that spreadsheets save.
import { strToU8, zipSync } from 'fflate';
import { xml } from '../../src/report/markup.ts';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';

/** A cell is text, a number, a Boolean, a list of runs of rich text, `{ error }`, `{ computed }`, or null. A sheet that is null holds a chart. */
export function workbook(sheets, merged = []) {
  const strings = [];
  const cell = (value, at) => {
    if (value === null) return false;
    if (typeof value === 'number') return xml`<c r="${at}"><v>${value}</v></c>`;
    if (typeof value === 'boolean') return xml`<c r="${at}" t="b"><v>${Number(value)}</v></c>`;
    if (value.error) return xml`<c r="${at}" t="e"><v>${value.error}</v></c>`;
    if (value.computed) return xml`<c r="${at}" t="str"><f>Z1</f><v>${value.computed}</v></c>`;
    const run = (text) => xml`<t xml:space="preserve">${text}</t>`;
    strings.push(
      xml`<si>${Array.isArray(value) ? value.map((text) => xml`<r><rPr><b/></rPr>${run(text)}</r>`) : run(value)}</si>`,
    );
    return xml`<c r="${at}" t="s"><v>${strings.length - 1}</v></c>`;
  };
  const row = (cells, index) =>
    cells.length > 0 &&
    xml`<row r="${index + 1}">${cells.map((value, column) => cell(value, `${'ABCDEFGH'[column]}${index + 1}`))}</row>`;
  const merges =
    merged.length > 0 && xml`<mergeCells>${merged.map((range) => xml`<mergeCell ref="${range}"/>`)}</mergeCells>`;
  const names = Object.keys(sheets);
  const relation = (id, type, target) => xml`<Relationship Id="${id}" Type="${RELATIONS}/${type}" Target="${target}"/>`;
  const files = {
    '[Content_Types].xml': xml`<Types xmlns="${PACKAGE}/content-types"/>`,
    '_rels/.rels': xml`<Relationships xmlns="${PACKAGE}/relationships">${relation('w', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/workbook.xml': xml`<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>${names.map((name, i) => xml`<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': xml`<Relationships xmlns="${PACKAGE}/relationships">${names.map((name, i) => relation(`r${i}`, sheets[name] ? 'worksheet' : 'chartsheet', `worksheets/sheet${i + 1}.xml`))}${relation('s', 'sharedStrings', 'sharedStrings.xml')}</Relationships>`,
  };
  for (const [i, name] of names.entries())
    files[`xl/worksheets/sheet${i + 1}.xml`] =
      xml`<worksheet xmlns="${MAIN}"><sheetData>${(sheets[name] ?? []).map(row)}</sheetData>${merges}</worksheet>`;
  files['xl/sharedStrings.xml'] = xml`<sst xmlns="${MAIN}">${strings}</sst>`;
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, strToU8(`${content}`)])));
}
