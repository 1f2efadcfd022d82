import Papa from 'papaparse';
import type { PriceBook } from '@/lib/pricing/book';
import { decimalText } from '@/lib/pricing/fraction';
import type { RulePrice, TokenTier } from '@/lib/pricing/rule-config';
import { findTerms } from '@/lib/pricing/terms';
import { ruleInForce } from '../in-force';
import { COLUMNS } from './headings';
import { FIELDS_BY_KIND, MODEL_PRICE_TYPE } from './layout';

type Cells = Record<string, string | undefined>;

/** What a spreadsheet would run as a formula, and what the import would take for a comment or a guard. */
const NEEDS_GUARD = /^[=+\-@#'"]/;

/** Splits a config into the cells that have a column, and the rest. */
function split(config: object, fieldByColumn: Record<string, string>): { cells: Cells; rest: Record<string, unknown> } {
  const rest = new Map<string, unknown>(Object.entries(config));
  const cells: Cells = {};
  for (const [column, field] of Object.entries(fieldByColumn)) {
    const price = rest.get(field);
    if (typeof price === 'number') cells[column] = decimalText(price);
    rest.delete(field);
  }
  return { cells, rest: Object.fromEntries(rest) };
}

function moreConfig(rest: object): Cells {
  return { more_config: Object.keys(rest).length > 0 ? JSON.stringify(rest) : undefined };
}

function fitColumns(tiers: TokenTier[]): boolean {
  const plain = tiers.every((tier) => (tier.thinking_input_price ?? tier.thinking_output_price) === undefined);
  return plain && tiers.at(-1)?.max_tokens === 0;
}

function ruleRows({ kind, pricingConfig }: RulePrice): Cells[] {
  if (kind !== 'token_tiered') {
    const { cells, rest } = split(pricingConfig, FIELDS_BY_KIND[kind]);
    return [{ ...cells, ...moreConfig(rest) }];
  }
  const { tiers, ...rest } = pricingConfig;
  if (!fitColumns(tiers)) return [moreConfig(pricingConfig)];
  return tiers.map((tier, index) => ({
    from_tokens: tiers.length > 1 ? String(tier.min_tokens) : undefined,
    ...split(tier, FIELDS_BY_KIND[kind]).cells,
    ...(index === 0 && moreConfig(rest)),
  }));
}

/** The price in force for each model, in the form that `readCsv` takes. */
export function writeCsv(book: PriceBook): string {
  const models = new Set([...Object.keys(book.modelPrices), ...book.rules.map((rule) => rule.model)]);
  const rows = [...models].sort().flatMap((model): Cells[] => {
    const rule = ruleInForce(book, model);
    if (rule)
      return ruleRows(rule).map((cells) => ({ model, type: rule.modelType, currency: rule.currency, ...cells }));
    const terms = findTerms(book, model, '', Date.now());
    if (terms?.price.kind !== 'model_price') return [];
    return [{ model, type: MODEL_PRICE_TYPE, currency: terms.currency, price: decimalText(terms.price.price) }];
  });
  const data = rows.map((cells) => COLUMNS.map((column) => cells[column] ?? ''));
  // Without the byte-order mark, Excel reads the file in the local code page.
  return `\ufeff${Papa.unparse({ fields: [...COLUMNS], data }, { escapeFormulae: NEEDS_GUARD })}\r\n`;
}
