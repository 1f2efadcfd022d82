const MAX_LENGTH = 200;

function inWords(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inWords).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return String(value ?? '—');
  if ('from' in value && 'to' in value) return `${inWords(value.from)} → ${inWords(value.to)}`;
  return `{${Object.entries(value)
    .map(([name, item]) => `${name}: ${inWords(item)}`)
    .join(', ')}}`;
}

/** An audit entry's detail on one line, with each change as `old → new`. */
export function summaryOf(detail: unknown): string {
  return inWords(detail)
    .replace(/^\{(.*)\}$/s, '$1')
    .slice(0, MAX_LENGTH);
}
