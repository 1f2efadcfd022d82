import { own } from '@/lib/pricing/fields';
import type { JsonPath } from '@/lib/pricing/text/read-json';

// A form and a JSON editor share one document. The editor can put anything in it, so the form assumes nothing.

export interface DocumentIssue {
  message: string;
  path: readonly PropertyKey[];
}

export function valueAt(document: unknown, path: JsonPath): unknown {
  return path.reduce<unknown>((value, step) => own(recordOf(value), String(step)), document);
}

export function recordOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' ? { ...value } : {};
}

export function recordsOf(value: unknown): Record<string, unknown>[] {
  return Array.isArray(value) ? value.map(recordOf) : [];
}

/** An emptied field keeps its key, so it returns to the same line of the JSON when it is filled again. */
export function withValue(document: unknown, [step, ...rest]: JsonPath, value: unknown): unknown {
  if (step === undefined) return value;
  const child = withValue(valueAt(document, [step]), rest, value);
  if (typeof step === 'string') return { ...recordOf(document), [step]: child };
  return Object.assign(Array.isArray(document) ? [...document] : [], { [step]: child });
}
