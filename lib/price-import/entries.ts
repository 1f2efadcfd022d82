import { ApiError } from '@/lib/errors';
import type { Currency } from '@/lib/pricing/money';
import type { ModelType } from '@/lib/pricing/rule-config';
import { TEXT_PROBLEMS, type TextProblem } from '@/lib/pricing/text/problems';

export interface RuleValue {
  modelType: ModelType;
  currency: Currency;
  pricingConfig: Record<string, unknown>;
  /** Only Tollgate's own export has these. A rule without them replaces the one in force. */
  effectiveTime?: string;
  expireTime?: string | null;
  status?: 0 | 1 | 2;
}

/** What a source says about one name. Not yet checked against the price book's limits. */
export type Imported =
  | { section: 'rules'; value: RuleValue }
  | { section: 'modelPrices'; value: { price: number; currency: Currency } }
  | { section: 'groupRatios' | 'cnyPerUsd'; value: number }
  | { section: 'videoScales'; value: unknown };

export type Entry = { name: string; line?: number; notes?: string[] } & (Imported | { problem: string });

export interface Reading {
  format: 'csv' | 'new-api' | 'tollgate' | 'catalogue';
  entries: Entry[];
  /** What was assumed or left out in reading the source as a whole. */
  notes: string[];
}

/** Refuses one row. The other rows are still read. */
export class RowProblem extends Error {}

export function entryOrRefusal(
  name: string,
  line: number | undefined,
  read: () => Imported & { notes?: string[] },
): Entry {
  try {
    return { name, line, ...read() };
  } catch (error) {
    if (error instanceof RowProblem) return { name, line, problem: error.message };
    throw error;
  }
}

export function textProblem(field: string, text: string, problem: TextProblem): RowProblem {
  return new RowProblem(`${field}: "${text.slice(0, 40)}" ${TEXT_PROBLEMS[problem]}`);
}

/** Refuses the whole file. `option` is the query parameter that would settle it. */
export function unreadable(message: string, option?: string): ApiError {
  return new ApiError('invalid_request', message, { issues: option ? [{ path: option, message }] : [] });
}
