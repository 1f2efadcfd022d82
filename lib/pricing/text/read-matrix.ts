import Papa from 'papaparse';
import { type MatrixCell, SOUNDS, type Sound } from '../matrix';
import type { Currency } from '../money';
import { RESOLUTIONS, type Resolution } from '../rule-config';
import { currencyNamedIn, namesOtherCurrency } from './currency-words';
import type { TextIssue, TextProblem } from './problems';
import { decimalMarkOf, readNumber, toHalfWidth } from './read-number';

interface PastedPrice {
  cell: MatrixCell | 'default';
  /** Null empties the cell. */
  price: number | null;
}

type MatrixReading = { ok: true; prices: PastedPrice[] } | { ok: false; issue: TextIssue };

interface Label {
  resolution?: Resolution;
  sound?: Sound;
  isDefault?: boolean;
  /** Heads a column of 0s and 1s. */
  isSoundFlag?: boolean;
}

const BLANK = /^[-–—]?$/;

function labelOf(text: string): Label | undefined {
  if (/^has[_ ]?audio$|^是否/i.test(text)) return { isSoundFlag: true };
  if (/^(default|默认)/i.test(text)) return { isDefault: true };
  const lines = /^(\d+)\s?(p\b|$)/i.exec(text)?.[1];
  const resolution = RESOLUTIONS.find((known) => String(known) === lines);
  let sound: Sound | undefined;
  if (/silent|mute|(no|without)[ _-]?(audio|sound)|(audio|sound)[ _-]?off|无声|静音|[无不].*[音声]/i.test(text))
    sound = 'silent';
  else if (/audio|sound|有声|音频|声音/i.test(text)) sound = 'audio';
  if (lines && !resolution) return undefined;
  if (resolution) return sound ? { resolution, sound } : { resolution };
  return sound && { sound };
}

function splitCells(text: string): string[][] {
  const lines = text.split('\n');
  const oneColumn = lines.every((line) => !line.trim() || readNumber(line).ok || /^\s*\d+,\d+\s*$/.test(line));
  const delimiter = ['\t', ';'].find((mark) => text.includes(mark)) ?? (oneColumn ? '\t' : ',');
  const spaced = delimiter === ',' && lines.some((line) => /[^\s,] +[$¥]?\d+[.,]\d/.test(line));
  const rows = spaced ? lines.map((line) => line.trim().split(/ +/)) : Papa.parse<string[]>(text, { delimiter }).data;
  return rows.map((cells) => cells.map((cell) => cell.trim()));
}

/**
 * Reads cells copied from a spreadsheet. Row and column headings place the prices, in any order and either way round.
 * Prices with no headings fill the matrix from `start`.
 */
export function readMatrix(pasted: string, start: MatrixCell, currency: Currency): MatrixReading {
  const rows = splitCells(toHalfWidth(pasted).replace(/\r\n?/g, '\n').replace(/\n+$/, ''));
  const hints = { currency, decimalMark: decimalMarkOf(rows.flat()) };
  const looksLikePrice = (text: string) =>
    !labelOf(text) && /^\P{L}*\d\P{L}*$/u.test(text.replace(/[A-Z]{2,3}|[美元e]/g, ''));
  if (!rows.flat().some(looksLikePrice))
    return { ok: false, issue: { problem: 'noPrices', text: pasted.trim().slice(0, 40), line: 1 } };
  const misfit = rows.findIndex((cells) =>
    cells.some((text) => namesOtherCurrency(text) || (currencyNamedIn(text) ?? currency) !== currency),
  );
  if (misfit >= 0)
    return {
      ok: false,
      issue: { problem: 'otherCurrency', text: rows[misfit]?.join(' ').trim().slice(0, 40) ?? '', line: misfit + 1 },
    };

  // With nothing to name the rows, a row of empty cells holds its place. A line with no cells is only a gap.
  const isPlaced = rows.flat().some((text) => labelOf(text));
  const width = rows.find((cells) => cells.some(looksLikePrice))?.length;
  const isData = ([first = '', ...rest]: string[]) => {
    if ([first, ...rest].some(looksLikePrice)) return true;
    if (!rest.every((text) => BLANK.test(text))) return false;
    return isPlaced ? rest.length > 0 && labelOf(first) !== undefined : BLANK.test(first) && rest.length + 1 === width;
  };
  const firstDataRow = rows.findIndex(isData);
  const headings = rows
    .slice(0, firstDataRow)
    .findLast((cells) => cells.filter(Boolean).length > 1 || isHeading(cells));
  const columns = (headings ?? []).map(labelOf);
  const headed = columns.some((label) => label && !label.isSoundFlag);

  const prices = new Map<string, PastedPrice>();
  let rowIndex = RESOLUTIONS.indexOf(start.resolution);
  for (const [index, cells] of rows.entries()) {
    if (index < firstDataRow || (cells.every((text) => text === '') && !isData(cells))) continue;
    const refuse = (problem: TextProblem, text: string): MatrixReading => ({
      ok: false,
      issue: { problem, text: text.slice(0, 40), line: index + 1 },
    });
    const labels = cells.map((text, at): Label | undefined =>
      columns[at]?.isSoundFlag && /^[01]$/.test(text) ? { sound: SOUNDS[Number(text)] } : labelOf(text),
    );
    const row: Label = Object.assign({}, ...labels);
    const firstPrice = labels.findLastIndex(Boolean) + 1;
    const firstSound = row.resolution ? 0 : SOUNDS.indexOf(start.sound);

    for (const [at, text] of cells.entries()) {
      if (labels[at]) continue;
      const blank = BLANK.test(text);
      const reading = readNumber(text, hints);
      if (!blank && !reading.ok) return refuse(reading.problem, text);
      const place = { ...columns[at], ...row };
      const resolution = place.resolution ?? RESOLUTIONS[rowIndex];
      const sound = place.sound ?? SOUNDS[firstSound + at - firstPrice];
      const cell = place.isDefault ? 'default' : resolution && sound && { resolution, sound };
      const unheaded = headed && !columns[at] && !place.isDefault;
      const key = JSON.stringify(cell);
      if (blank && (!cell || cell === 'default' || unheaded || prices.has(key))) continue;
      if (unheaded) return refuse('unknownHeading', text);
      if (!cell) return refuse('outsideMatrix', text);
      if (prices.has(key)) return refuse('repeatedCell', text);
      prices.set(key, { cell, price: reading.ok ? reading.value : null });
    }
    rowIndex++;
  }
  return { ok: true, prices: [...prices.values()] };
}

/** A lone cell above the prices is a title, unless it is nothing but a label. */
function isHeading(cells: string[]): boolean {
  return cells.some((text) => /^(\d+p?|silent|audio|无声|有声)$/i.test(text));
}
