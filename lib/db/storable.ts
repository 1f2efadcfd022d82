// PostgreSQL stores neither NUL nor half of a surrogate pair. Both become U+FFFD.

export function storableText(text: string, maxLength = Number.POSITIVE_INFINITY): string {
  return text.slice(0, maxLength).toWellFormed().replaceAll('\0', '\ufffd');
}

export function isStorable(text: string): boolean {
  return text.isWellFormed() && !text.includes('\0');
}

export function storableJson(value: unknown): string {
  const json = JSON.stringify(value);
  if (!json.includes('\\u')) return json;
  return json.replace(/\\(?:\\|u0000|ud[89a-f][0-9a-f]{2})/g, (found) => (found === '\\\\' ? found : '\ufffd'));
}
