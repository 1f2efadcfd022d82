import { storableText } from '@/lib/db/storable';
import { isRecord } from '@/lib/http/json';
import { withoutSecret } from '@/lib/relay/attempt-failure';

const MAX_TEXT_LENGTH = 8192;
const MAX_ITEMS = 100;
const MAX_DEPTH = 12;
const MAX_VALUES = 2000;
const MAX_TOTAL_LENGTH = 100_000;
const BASE64_START = /^(data:[^,]{0,100};base64,|[A-Za-z0-9+/\r\n]{256})/;
const SECRET_NAME = /authorization|secret|password|api_?key|access_?key|token$/i;

export type StoredJson = string | number | boolean | StoredJsonItem[] | { [name: string]: StoredJsonItem };
type StoredJsonItem = StoredJson | null;

/** A bounded copy of a request or reply for the task log, with no files and no secrets. 64-bit numbers become text. */
export function redact(value: unknown, secret = ''): StoredJson {
  let valuesLeft = MAX_VALUES;
  let lengthLeft = MAX_TOTAL_LENGTH;

  function copyText(text: string): string {
    if (BASE64_START.test(text)) return `[base64, ${Math.ceil((text.length * 0.75) / 1024)} KB]`;
    const clean = storableText(withoutSecret(text, secret), MAX_TEXT_LENGTH);
    lengthLeft -= clean.length;
    return clean;
  }

  function copy(item: unknown, depth: number): StoredJsonItem {
    if (--valuesLeft < 0 || lengthLeft < 0 || depth > MAX_DEPTH) return '[cut]';
    if (typeof item === 'string') return copyText(item);
    if (typeof item === 'bigint') return String(item);
    if (typeof item === 'boolean' || (typeof item === 'number' && Number.isFinite(item))) return item;
    if (Array.isArray(item)) return item.slice(0, MAX_ITEMS).map((child) => copy(child, depth + 1));
    if (!isRecord(item)) return null;
    const fields = Object.entries(item).filter(([name, child]) => child !== undefined && name !== '__proto__');
    return Object.fromEntries(
      fields
        .slice(0, MAX_ITEMS)
        .map(([name, child]) => [
          storableText(name, 100),
          SECRET_NAME.test(name) ? '[secret]' : copy(child, depth + 1),
        ]),
    );
  }

  return copy(value, 0) ?? {};
}
