import { isDeepStrictEqual } from 'node:util';

/** `{name: {from, to}}` for each of the named fields that differs, or undefined if none does. */
export function changedFields(before: Record<string, unknown>, after: Record<string, unknown>, names: string[]) {
  const changed = names.filter((name) => !isDeepStrictEqual(before[name], after[name]));
  if (changed.length === 0) return undefined;
  return Object.fromEntries(changed.map((name) => [name, { from: before[name], to: after[name] }]));
}
