/** An exact, non-negative rational number. Never reduced: a receipt takes few steps, and reducing costs more than it saves. */
export interface Fraction {
  readonly top: bigint;
  readonly bottom: bigint;
}

export const ZERO: Fraction = { top: 0n, bottom: 1n };

const DECIMAL = /^(\d+)(?:\.(\d+))?(?:e([+-]?\d{1,3}))?$/i;
const MAX_REMEMBERED = 4096;
const remembered = new Map<string | number, Fraction>();

function parseDecimal(text: string): Fraction {
  const match = DECIMAL.exec(text);
  if (!match) throw new RangeError(`Not a non-negative decimal: ${text}`);
  const [, whole = '', decimals = '', exponent = '0'] = match;
  const shift = Number(exponent) - decimals.length;
  const digits = BigInt(whole + decimals);
  return shift >= 0
    ? { top: digits * 10n ** BigInt(shift), bottom: 1n }
    : { top: digits, bottom: 10n ** BigInt(-shift) };
}

/** Reads `0.0375`, `"0.0375"` or `"0.07/0.042"`. A number means the decimal that it prints as, not its binary value. */
export function exact(value: string | number): Fraction {
  if (Number.isSafeInteger(value) && Number(value) >= 0) return { top: BigInt(value), bottom: 1n };
  let fraction = remembered.get(value);
  if (!fraction) {
    const [top = '', bottom = '1'] = String(value).split('/');
    fraction = divide(parseDecimal(top), parseDecimal(bottom));
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    remembered.set(value, fraction);
  }
  return fraction;
}

export function add(a: Fraction, b: Fraction): Fraction {
  if (a.top === 0n) return b;
  if (a.bottom === b.bottom) return { top: a.top + b.top, bottom: a.bottom };
  return { top: a.top * b.bottom + b.top * a.bottom, bottom: a.bottom * b.bottom };
}

export function multiply(a: Fraction, b: Fraction): Fraction {
  return { top: a.top * b.top, bottom: a.bottom * b.bottom };
}

export function divide(a: Fraction, b: Fraction): Fraction {
  if (b.top === 0n) throw new RangeError('Division by zero');
  return { top: a.top * b.bottom, bottom: a.bottom * b.top };
}

/** To the nearest whole number, halves away from zero. */
export function round({ top, bottom }: Fraction): bigint {
  return (2n * top + bottom) / (2n * bottom);
}

/** Plain decimal text with no exponent and no trailing zeros, rounded only if it needs more than `places` decimals. */
export function toDecimal(fraction: Fraction, places = 18): string {
  const scaled = round({ top: fraction.top * powerOfTen(places), bottom: fraction.bottom });
  const digits = scaled.toString().padStart(places + 1, '0');
  const point = digits.length - places;
  let end = digits.length;
  while (end > point && digits[end - 1] === '0') end--;
  return end === point ? digits.slice(0, point) : `${digits.slice(0, point)}.${digits.slice(point, end)}`;
}

const POWERS_OF_TEN = Array.from({ length: 19 }, (_, exponent) => 10n ** BigInt(exponent));

function powerOfTen(exponent: number): bigint {
  return POWERS_OF_TEN[exponent] ?? 10n ** BigInt(exponent);
}

/** A stored price as text: `1e-7` becomes `0.0000001`. */
export function decimalText(value: number): string {
  const text = String(value);
  return text.includes('e') ? toDecimal(exact(value), 340) : text;
}
