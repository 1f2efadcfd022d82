import { z } from 'zod';
import { billingRuleSchema, type PriceBook } from './book';
import { own } from './fields';
import { CURRENCIES } from './money';
import { videoScalesSchema } from './video-scales';

function differenceIn<Section extends string, Value extends z.ZodType>(section: Section, value: Value) {
  return z.object({ section: z.literal(section), name: z.string(), before: value.nullable(), after: value.nullable() });
}

const differenceSchema = z.discriminatedUnion('section', [
  differenceIn('cnyPerUsd', z.number()),
  differenceIn('modelPrices', z.number()),
  differenceIn('modelCurrencies', z.enum(CURRENCIES)),
  differenceIn('videoScales', videoScalesSchema),
  differenceIn('groupRatios', z.number()),
  differenceIn('rules', billingRuleSchema),
]);

/** One entry of the book that was added (`before` is null), changed, or removed (`after` is null). A rule's name is its id. */
export type Difference = z.infer<typeof differenceSchema>;

/** JSON in which the order of an object's keys does not matter. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(value, (_key, item: unknown) =>
    item && typeof item === 'object' && !Array.isArray(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item,
  );
}

function diffMaps<Section extends string, Value>(
  section: Section,
  old: Record<string, Value>,
  next: Record<string, Value>,
) {
  return Object.keys({ ...old, ...next })
    .map((name) => ({ section, name, before: own(old, name) ?? null, after: own(next, name) ?? null }))
    .filter(({ before, after }) => before !== after && canonicalJson(before) !== canonicalJson(after));
}

export function diffBooks(old: PriceBook, next: PriceBook): Difference[] {
  const rulesOf = (book: PriceBook) => Object.fromEntries(book.rules.map((rule) => [rule.id, rule]));
  return [
    ...diffMaps('cnyPerUsd', { '': old.cnyPerUsd }, { '': next.cnyPerUsd }),
    ...diffMaps('groupRatios', old.groupRatios, next.groupRatios),
    ...diffMaps('modelPrices', old.modelPrices, next.modelPrices),
    ...diffMaps('modelCurrencies', old.modelCurrencies, next.modelCurrencies),
    ...diffMaps('videoScales', old.videoScales, next.videoScales),
    ...diffMaps('rules', rulesOf(old), rulesOf(next)),
  ];
}

/** The models whose price a difference can move: two, if a rule went from one model to another. */
export function modelsOf(difference: Difference): string[] {
  if (difference.section === 'cnyPerUsd' || difference.section === 'groupRatios') return [];
  if (difference.section !== 'rules') return [difference.name];
  return [...new Set([difference.after?.model, difference.before?.model])].filter((model) => model !== undefined);
}

/** The book with the contents of `old`, as the version after `current`. A rule that changes counts it as a save. */
export function restoredBook(current: PriceBook, old: PriceBook): PriceBook {
  const currentRules = new Map(current.rules.map((rule) => [rule.id, rule]));
  const rules = old.rules.map((rule) => {
    const now = currentRules.get(rule.id);
    if (now && canonicalJson({ ...rule, version: now.version }) === canonicalJson(now)) return now;
    return { ...rule, version: (now ?? rule).version + 1 };
  });
  return { ...old, rules, version: current.version + 1 };
}

/** What an operator would call the thing that changed. */
export function subjectOf(difference: Difference): string {
  return difference.section === 'cnyPerUsd' ? 'CNY/USD' : (modelsOf(difference)[0] ?? difference.name);
}
