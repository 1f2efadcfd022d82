import { z } from 'zod';

export const rowId = z.coerce.number().int().min(1).max(2_147_483_647);
export const idParams = z.object({ id: rowId });

export const quotaAmount = z.int().nonnegative();

export const pageQuery = z.object({
  cursor: z.string().max(300).optional(),
  limit: z.coerce.number().int().min(1).max(200).default(50),
});

export interface Page<Item> {
  items: Item[];
  nextCursor: string | null;
}

/** Makes a page from rows that were fetched with `take: limit + 1`. */
export function pageOf<Item>(rows: Item[], limit: number, cursorOf: (last: Item) => string): Page<Item> {
  const items = rows.slice(0, limit);
  const last = items.at(-1);
  return { items, nextCursor: rows.length > limit && last ? cursorOf(last) : null };
}
