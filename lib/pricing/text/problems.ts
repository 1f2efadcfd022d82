/** Why typed, pasted or imported text could not be read. The console translates the codes. */
export const TEXT_PROBLEMS = {
  notNumber: 'is not a number',
  negativeNumber: 'is negative',
  ambiguousNumber: 'could be thousands or decimals; write it as 1234 or 1.2340',
  tooPrecise: 'has more digits than a price can keep',
  unknownCurrency: 'is in a currency other than USD or CNY',
  otherCurrency: 'is in a different currency from this price',
  syntax: 'is not valid JSON here',
  unfinished: 'ends before the JSON is complete',
  tooDeep: 'is nested too deeply',
  repeatedKey: 'appears twice',
  reservedKey: 'cannot be used as a name',
  noPrices: 'holds no prices',
  unknownHeading: 'is under a heading that is not a resolution, silent or audio',
  outsideMatrix: 'falls outside the matrix',
  repeatedCell: 'is a second price for the same cell',
} as const;

export type TextProblem = keyof typeof TEXT_PROBLEMS;

export interface TextIssue {
  problem: TextProblem;
  /** The text at fault. */
  text: string;
  /** From 1. */
  line: number;
}

export function describeIssue({ problem, text, line }: TextIssue): string {
  return `Line ${line}: "${text}" ${TEXT_PROBLEMS[problem]}`;
}
