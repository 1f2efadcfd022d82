import { calcPrice, findProvider, type ModelInfo, type ModelPrice, waitForUpdate } from '@pydantic/genai-prices';
import type { PriceBook } from '@/lib/pricing/book';
import { findTerms } from '@/lib/pricing/terms';
import { ruleFromCatalogue } from './catalogue-rule';
import { type Entry, type Reading, unreadable } from './entries';

export interface ServedModel {
  name: string;
  /** After the channel's mapping. */
  vendorName: string;
  baseUrl: string;
}

/** With no updater registered, this is the data inside the package. Nothing is downloaded. */
async function providers() {
  return (await waitForUpdate()) ?? [];
}

export async function catalogueProviders() {
  return (await providers()).map(({ id, name, models }) => ({ id, name, modelCount: models.length }));
}

/** The channel's own vendor first, since hosts of one open model charge differently. */
function findModel(name: string, baseUrl?: string): ModelInfo | undefined {
  const provider = baseUrl ? findProvider({ providerApiUrl: baseUrl }) : undefined;
  const at = (providerId?: string) => calcPrice({}, name, { providerId })?.model;
  // The catalogue does not know OpenAI's embedding models by their names alone.
  return (provider && at(provider.id)) ?? at() ?? at('openai');
}

function baseOf(price: ModelPrice[string]): number {
  return (typeof price === 'object' ? price.base : price) ?? 0;
}

function currentPrices({ prices }: ModelInfo): { prices: ModelPrice; notes: string[] } {
  if (!Array.isArray(prices)) return { prices, notes: [] };
  const today = new Date().toISOString();
  const notes: string[] = [];
  let current: ModelPrice = {};
  for (const { constraint, prices: offer } of prices) {
    if (constraint?.type === 'time_of_date') {
      notes.push('The price varies with the time of day. This is the highest.');
      if (baseOf(offer.output_mtok) > baseOf(current.output_mtok)) current = offer;
    } else if (constraint && constraint.start_date > today) {
      notes.push(`The vendor changes this price on ${constraint.start_date}.`);
    } else {
      current = offer;
    }
  }
  return { prices: current, notes: [...new Set(notes)] };
}

export function listPricesOf(name: string): { input: number; output: number } | undefined {
  const model = findModel(name);
  const { input_mtok, output_mtok } = model ? currentPrices(model).prices : {};
  const [input, output] = [baseOf(input_mtok), baseOf(output_mtok)];
  return input > 0 && output > 0 ? { input, output } : undefined;
}

function entryOf(name: string, model: ModelInfo): Entry {
  const { prices, notes } = currentPrices(model);
  const rule = ruleFromCatalogue(model.id, prices);
  if (!rule) return { name, problem: 'The catalogue has no price for it that a rule can hold.' };
  return { name, section: 'rules', value: rule.value, notes: [...notes, ...rule.notes] };
}

function exactNames({ id, match }: ModelInfo): string[] {
  return [id, ...('or' in match ? match.or : [match]).flatMap((logic) => ('equals' in logic ? [logic.equals] : []))];
}

export async function readProvider(id: string): Promise<Reading> {
  const provider = (await providers()).find((candidate) => candidate.id === id);
  if (!provider) throw unreadable(`The catalogue has no provider "${id}".`, 'provider');
  const models = provider.models.filter((model) => !model.deprecated);
  const byName = new Map(models.flatMap((model) => exactNames(model).map((name) => [name, model] as const)));
  return { format: 'catalogue', entries: [...byName].map(([name, model]) => entryOf(name, model)), notes: [] };
}

/** A model on several channels is looked up by the first that the catalogue knows. */
export function readServed(served: ServedModel[], book: PriceBook): Reading {
  const found = new Map<string, ModelInfo | undefined>();
  for (const { name, vendorName, baseUrl } of served)
    found.set(name, found.get(name) ?? findModel(vendorName, baseUrl));
  const entries = [...found].flatMap(([name, model]): Entry[] => {
    if (model) return [entryOf(name, model)];
    return findTerms(book, name, '', Date.now()) ? [] : [{ name, problem: 'The catalogue does not list this model.' }];
  });
  return { format: 'catalogue', entries, notes: [] };
}
