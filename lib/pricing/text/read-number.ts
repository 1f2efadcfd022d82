import { exact } from '../fraction';
import type { Currency } from '../money';
import type { TextProblem } from './problems';

export interface NumberHints {
  /** The mark that the text around it is known to use. It settles whether `1,234` is a thousand or one. */
  decimalMark?: '.' | ',';
  /** A sign of another currency is then refused. */
  currency?: Currency;
}

type NumberReading = { ok: true; value: number; currency?: Currency } | { ok: false; problem: TextProblem };

const LOOK_ALIKES: Record<string, string> = { '。': '.', '、': ',', '￥': '¥', '−': '-', '【': '[', '】': ']' };

/** Turns full-width characters and odd spaces into ASCII, one for one, so that offsets stay true. NFKC would also read 2² as 22. */
export function toHalfWidth(text: string): string {
  return text
    .replace(/[\uff01-\uff5e]/g, (char) => String.fromCharCode(char.charCodeAt(0) - 0xfee0))
    .replace(/[。、￥−【】]/g, (char) => LOOK_ALIKES[char] ?? char)
    .replace(/[\u00a0\u2000-\u200b\u202f\u3000\ufeff]/g, ' ');
}

const SIGNS: [RegExp, Currency][] = [
  [/^(US\$|USD|\$)|(US\$|USD|\$|美元)$/gi, 'USD'],
  [/^(CN¥|CNY|RMB|¥|人民币)|(CNY|RMB|¥|元)$/gi, 'CNY'],
];
const OTHER_SIGN = /\p{Sc}|\b(EUR|GBP|JPY|HKD)\b|[円欧港日]/iu;
const MAX_LENGTH = 64;

const PLAIN = /^(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d{1,2})?$/i;
const GROUPED = /^[1-9]\d{0,2}([., '])\d{3}(?:\1\d{3})*(?:(?!\1)[.,](\d+))?$/;
const THOUSANDS_OR_DECIMALS = /^[1-9]\d{0,2}([.,])\d{3}$/;

/** The digits with a point as their only mark, or why that cannot be told. */
function plainDigits(text: string, decimalMark: NumberHints['decimalMark']): { digits: string } | TextProblem {
  const loneMark = THOUSANDS_OR_DECIMALS.exec(text)?.[1];
  if (loneMark === ',' && decimalMark === '.') return { digits: text.replace(',', '') };
  if (loneMark && loneMark !== (decimalMark ?? '.')) return 'ambiguousNumber';
  if (PLAIN.test(text)) return { digits: `0${text}`.replace(',', '.').replace(/\.(?!\d)/, '') };
  const grouped = GROUPED.exec(text);
  if (!grouped?.[1]) return 'notNumber';
  return { digits: text.replaceAll(grouped[1], '').replace(',', '.') };
}

/** Reads a price as people write it: `0.0375`, `0,0375`, `１．５`, `¥ 2`, `1,234.5`, `2.2E-04`. */
export function readNumber(input: string, hints: NumberHints = {}): NumberReading {
  let text = toHalfWidth(input).trim();
  if (text.length > MAX_LENGTH) return { ok: false, problem: 'notNumber' };
  const [sign, currency] = SIGNS.find(([pattern]) => text.search(pattern) >= 0) ?? [];
  if (sign) text = text.replace(sign, '').trim();
  if (OTHER_SIGN.test(text) && /\d/.test(text)) return { ok: false, problem: 'unknownCurrency' };
  if (/^-\s*[\d.,]/.test(text)) return { ok: false, problem: 'negativeNumber' };

  const plain = plainDigits(text, hints.decimalMark);
  if (typeof plain === 'string') return { ok: false, problem: plain };
  if (currency && hints.currency && currency !== hints.currency) return { ok: false, problem: 'otherCurrency' };
  const value = Number(plain.digits);
  const [written, kept] = [exact(plain.digits), exact(value)];
  if (written.top * kept.bottom !== kept.top * written.bottom) return { ok: false, problem: 'tooPrecise' };
  return currency ? { ok: true, value, currency } : { ok: true, value };
}

/** The decimal mark that a set of cells proves it uses, if they agree. */
export function decimalMarkOf(cells: string[]): NumberHints['decimalMark'] {
  const marks = new Set<string | undefined>();
  for (const cell of cells) {
    const digits = /\d[\d.,]*/.exec(toHalfWidth(cell))?.[0] ?? '';
    if (!readNumber(cell).ok || THOUSANDS_OR_DECIMALS.test(digits)) continue;
    const mark = /([.,])\d+$/.exec(digits)?.[1];
    if (mark && digits.indexOf(mark) === digits.lastIndexOf(mark)) marks.add(mark);
  }
  if (marks.size !== 1) return undefined;
  return marks.has(',') ? ',' : '.';
}
