import { z } from 'zod';
import { ApiError, invalidField } from '@/lib/errors';
import { validate } from '@/lib/validate';
import { type BillingRule, billingRuleSchema, type PriceBook } from './book';
import { cnyPerUsdSchema, nameSchema, priceSchema } from './fields';
import { CURRENCIES } from './money';
import { PROBLEMS } from './problems';
import { ruleInputSchema, ruleSchema } from './rule-input';
import { videoScalesSchema } from './video-scales';

function mapOf<Value extends z.ZodType>(value: Value) {
  return z.record(nameSchema, value, {
    error: (issue) => (issue.code === 'invalid_key' ? PROBLEMS.name : PROBLEMS.object),
  });
}

/** `null` removes a name. */
const patchOf = <Value extends z.ZodType>(value: Value) => mapOf(value.nullable());

export const numberMapSchema = mapOf(priceSchema);
export const numberPatchSchema = patchOf(priceSchema);
export const rulePatchSchema = ruleInputSchema.partial();
export type RulePatch = z.infer<typeof rulePatchSchema>;

export const priceChangesSchema = z.strictObject({
  cnyPerUsd: cnyPerUsdSchema.optional(),
  modelPrices: numberPatchSchema.optional(),
  modelCurrencies: patchOf(z.enum(CURRENCIES)).optional(),
  videoScales: patchOf(videoScalesSchema).optional(),
  groupRatios: numberPatchSchema.optional(),
  /** With an `id`, a rule is updated and keeps the fields that are left out. Without, it is added. */
  rules: z.array(rulePatchSchema).max(10_000).optional(),
  removeRules: z.array(z.int()).max(10_000).optional(),
});

/** Any set of edits to the price book: a draft in the console, an import, or one API call. */
export type PriceChanges = z.infer<typeof priceChangesSchema>;

export const saveChangesSchema = z.strictObject({
  changes: priceChangesSchema,
  baseVersion: z.int().nonnegative().optional(),
  note: z.string().max(500).optional(),
});

function patched<Value>(map: Record<string, Value>, patch: Record<string, Value | null> = {}): Record<string, Value> {
  const entries = new Map(Object.entries(map));
  for (const [name, value] of Object.entries(patch)) {
    if (value === null) entries.delete(name);
    else entries.set(name, value);
  }
  return Object.fromEntries(entries);
}

/** `2025-01-01T08:00:00+08:00` becomes `2025-01-01T00:00:00Z`. */
function utc(time: string | Date): string {
  return new Date(time).toISOString().replace('.000Z', 'Z');
}

export function ruleNotFound(id: number): ApiError {
  return new ApiError('not_found', `There is no billing rule ${id}`);
}

/** The rule that `patch` makes of `old`, or a new one. Errors name fields from the rule's root. */
export function patchRule(old: BillingRule | undefined, patch: RulePatch, id: number, now: Date): BillingRule {
  if (old && patch.version !== undefined && patch.version !== old.version) {
    throw new ApiError(
      'stale_version',
      `Rule ${id} is now at version ${old.version}, not ${patch.version}. Read it again before you edit it.`,
    );
  }
  const { model = old?.model, modelType = old?.modelType, pricingConfig = old?.pricingConfig } = patch;
  const input = validate(ruleSchema, { ...patch, model, modelType, pricingConfig });
  const effectiveTime = utc(input.effectiveTime ?? (input.effectiveTime === null || !old ? now : old.effectiveTime));
  const expireTime = input.expireTime === undefined ? old?.expireTime : input.expireTime;
  // An expiry in the past just ends the rule; one still to come must leave it time to run.
  if (expireTime && Date.parse(expireTime) > now.getTime() && Date.parse(expireTime) <= Date.parse(effectiveTime)) {
    throw invalidField('expireTime', PROBLEMS.expiry);
  }
  return billingRuleSchema.parse({
    ...input,
    id,
    billingType: 'configurable',
    currency: input.currency ?? old?.currency ?? 'CNY',
    effectiveTime,
    expireTime: expireTime ? utc(expireTime) : null,
    status: input.status ?? old?.status ?? 1,
    version: (old?.version ?? 0) + 1,
  });
}

function atRule(index: number, error: unknown): unknown {
  if (!(error instanceof ApiError) || error.issues.length === 0) return error;
  const issues = error.issues.map(({ path, message }) => ({ path: `rules.${index}.${path}`, message }));
  return new ApiError(error.code, `rules.${index}.${error.message}`, { issues });
}

function patchedRules(book: PriceBook, changes: PriceChanges, now: Date, firstFreeId: number): BillingRule[] {
  const rules = new Map(book.rules.map((rule) => [rule.id, rule]));
  let freeId = firstFreeId;
  changes.rules?.forEach((patch, index) => {
    const id = patch.id ?? freeId++;
    if (patch.id !== undefined && !rules.has(id)) throw ruleNotFound(id);
    try {
      rules.set(id, patchRule(rules.get(id), patch, id, now));
    } catch (error) {
      throw atRule(index, error);
    }
  });
  for (const id of changes.removeRules ?? []) if (!rules.delete(id)) throw ruleNotFound(id);
  return [...rules.values()];
}

/** The book as it would be after `changes`. Saving, previews and the backtest all go through here. */
export function applyChanges(
  book: PriceBook,
  changes: PriceChanges,
  now: Date,
  firstFreeRuleId = book.rules.reduce((highest, rule) => Math.max(highest, rule.id), 0) + 1,
): PriceBook {
  const modelPrices = patched(book.modelPrices, changes.modelPrices);
  // A currency goes with its price, so that a later price for the same name does not inherit it unseen.
  const currencies = Object.entries(patched(book.modelCurrencies, changes.modelCurrencies)).filter(
    ([model, currency]) => currency !== 'USD' && Object.hasOwn(modelPrices, model),
  );
  return {
    version: book.version + 1,
    cnyPerUsd: changes.cnyPerUsd ?? book.cnyPerUsd,
    modelPrices,
    modelCurrencies: Object.fromEntries(currencies),
    videoScales: patched(book.videoScales, changes.videoScales),
    groupRatios: patched(book.groupRatios, changes.groupRatios),
    rules: patchedRules(book, changes, now, firstFreeRuleId),
  };
}
