import { LRUCache } from 'lru-cache';
import { channelDirectory } from '@/lib/channels/directory';
import { ApiError } from '@/lib/errors';
import { isRecord } from '@/lib/http/json';
import { processWide } from '@/lib/process-wide';
import { Router } from '@/lib/relay/routing';
import { askVendor, describeRefusal } from '@/lib/tasks/vendor';
import { fieldsOf, listOf } from '@/lib/vendors/fields';
import type { ResourceRef } from '@/lib/vendors/kling/plan';

export const PRESET_LISTS = {
  element: ['presets-elements', 'advanced-presets-elements'],
  voice: ['presets-voices'],
};

const PAGE_SIZE = 500;
const MAX_PAGES = 10;

const lists = processWide('kling.presets', () => new LRUCache<string, unknown[]>({ max: 100, ttl: 10 * 60_000 }));

/** A whole list of presets, from a channel of the group. Empty if the vendor has no such list. */
export async function presetList(name: string, group: string): Promise<unknown[]> {
  const router = new Router(
    await channelDirectory(),
    { model: 'Kling', channelTypes: ['kling'], anyModel: true },
    group,
  );
  const target = router.next();
  if (!target) throw router.refusal();
  const cacheKey = `${target.channel.baseUrl} ${name}`;
  const known = lists().get(cacheKey);
  if (known) return known;

  const items: unknown[] = [];
  for (let page = 1; page <= MAX_PAGES && items.length === (page - 1) * PAGE_SIZE; page++) {
    const answer = await askVendor(target, { path: `/general/${name}?pageNum=${page}&pageSize=${PAGE_SIZE}` }).catch(
      (cause) => {
        throw new ApiError('vendor_error', 'The vendor could not be reached.', { cause });
      },
    );
    if (answer.status === 404) break;
    if (!answer.ok) throw new ApiError('vendor_error', describeRefusal(answer));
    items.push(...listOf(fieldsOf(answer.body).data));
  }
  lists().set(cacheKey, items);
  return items;
}

/** The libraries nest their entries differently, so an id counts wherever it stands. */
function mentions(value: unknown, field: string, id: string): boolean {
  if (Array.isArray(value)) return value.some((item) => mentions(item, field, id));
  if (!isRecord(value)) return false;
  return (typeof value[field] !== 'object' && String(value[field]) === id) || mentions(Object.values(value), field, id);
}

export async function isPreset({ kind, id }: ResourceRef, group: string): Promise<boolean> {
  if (kind !== 'element' && kind !== 'voice') return false;
  for (const name of PRESET_LISTS[kind]) if (mentions(await presetList(name, group), `${kind}_id`, id)) return true;
  return false;
}
