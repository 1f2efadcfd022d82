import { ApiError } from '@/lib/errors';
import type { BillingRule, PriceBook } from '@/lib/pricing/book';
import { applyChanges, type PriceChanges, patchRule } from '@/lib/pricing/changes';
import { canonicalJson } from '@/lib/pricing/diff';
import { cnyPerUsdSchema, nameSchema, own, priceSchema } from '@/lib/pricing/fields';
import { findTerms } from '@/lib/pricing/terms';
import { videoScalesSchema } from '@/lib/pricing/video-scales';
import { validate } from '@/lib/validate';
import type { Entry, Imported, RuleValue } from './entries';
import { ruleInForce } from './in-force';
import type { RowStatus } from './options';
import { warningsFor } from './warnings';

export interface PreviewRow {
  name: string;
  /** `kept` is a row that differs and was left alone, under `keepExisting`. */
  status: RowStatus;
  line?: number;
  section?: Imported['section'];
  before?: unknown;
  after?: unknown;
  problem?: string;
  notes: string[];
}

type Changes = Required<Omit<PriceChanges, 'cnyPerUsd' | 'removeRules'>> & Pick<PriceChanges, 'cnyPerUsd'>;

/** One entry, checked: what it replaces, and how to write it. */
interface Step {
  before: unknown;
  after: unknown;
  /** The rule that it updates. */
  old?: BillingRule;
  write(changes: Changes): void;
}

function ruleStep(model: string, value: RuleValue, book: PriceBook, claimed: Set<BillingRule>): Step {
  const from = value.effectiveTime && Date.parse(value.effectiveTime);
  const old = from
    ? book.rules.find((rule) => rule.model === model && Date.parse(rule.effectiveTime) === from && !claimed.has(rule))
    : ruleInForce(book, model);
  if (old && claimed.has(old))
    throw new ApiError('invalid_request', 'The model is listed twice with different prices.');
  if (old) claimed.add(old);
  const patch = { ...value, model, id: old?.id };
  const shown = ({
    modelType,
    currency,
    pricingConfig,
    effectiveTime,
    expireTime,
    status,
  }: BillingRule): RuleValue => ({
    modelType,
    currency,
    pricingConfig,
    ...(from && { effectiveTime, expireTime, status }),
  });
  const after = shown(patchRule(old, patch, 0, new Date()));
  return { before: old && shown(old), after, old, write: (changes) => changes.rules.push(patch) };
}

function stepOf(name: string, imported: Imported, book: PriceBook, claimed: Set<BillingRule>): Step {
  validate(nameSchema, name);
  switch (imported.section) {
    case 'rules':
      return ruleStep(name, imported.value, book, claimed);
    case 'modelPrices': {
      const after = { price: validate(priceSchema, imported.value.price), currency: imported.value.currency };
      const price = own(book.modelPrices, name);
      const before = price === undefined ? undefined : { price, currency: own(book.modelCurrencies, name) ?? 'USD' };
      const write = (changes: Changes) => {
        changes.modelPrices[name] = after.price;
        changes.modelCurrencies[name] = after.currency;
      };
      return { before, after, write };
    }
    case 'groupRatios': {
      const after = validate(priceSchema, imported.value);
      return {
        before: own(book.groupRatios, name),
        after,
        write: ({ groupRatios }) => Object.assign(groupRatios, { [name]: after }),
      };
    }
    case 'videoScales': {
      const after = validate(videoScalesSchema, imported.value);
      return {
        before: own(book.videoScales, name),
        after,
        write: ({ videoScales }) => Object.assign(videoScales, { [name]: after }),
      };
    }
    case 'cnyPerUsd': {
      const after = validate(cnyPerUsdSchema, imported.value);
      return { before: book.cnyPerUsd, after, write: (changes) => Object.assign(changes, { cnyPerUsd: after }) };
    }
  }
}

/** Compares a source with the price book. An import adds and changes; it never removes. */
export function planImport(entries: Entry[], book: PriceBook, keepExisting: boolean) {
  const changes: Changes = { modelPrices: {}, modelCurrencies: {}, groupRatios: {}, videoScales: {}, rules: [] };
  const claimed = new Set<BillingRule>();
  const written: { row: PreviewRow; imported: Imported; ruleId?: number }[] = [];
  const firstFreeId = book.rules.reduce((highest, rule) => Math.max(highest, rule.id), 0) + 1;
  let freeId = firstFreeId;

  const rows = entries.map((entry): PreviewRow => {
    const { name, line, notes = [] } = entry;
    if ('problem' in entry) return { name, line, status: 'refused', problem: entry.problem, notes };
    try {
      const { before, after, old, write } = stepOf(name, entry, book, claimed);
      const row = { name, line, section: entry.section, before, after, notes };
      if (canonicalJson(before) === canonicalJson(after)) return { ...row, status: 'unchanged' };
      const pricesModel = entry.section === 'rules' || entry.section === 'modelPrices';
      const replaced = before !== undefined || (pricesModel && findTerms(book, name, '', Date.now()) !== undefined);
      if (replaced && keepExisting) return { ...row, status: 'kept' };
      write(changes);
      const saved: PreviewRow = { ...row, status: before === undefined ? 'added' : 'changed' };
      written.push({
        row: saved,
        imported: entry,
        ruleId: entry.section === 'rules' ? (old?.id ?? freeId++) : undefined,
      });
      return saved;
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      return { name, line, status: 'refused', problem: error.message, notes };
    }
  });

  const next = applyChanges(book, changes, new Date(), firstFreeId);
  for (const { row, imported, ruleId } of written) {
    row.notes = [...row.notes, ...warningsFor(row.name, imported, ruleId, book, next)];
  }
  return { rows, changes };
}
