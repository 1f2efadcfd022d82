import { z } from 'zod';

export const rowId = z.coerce.number().int().min(1).max(2_147_483_647);
export const idParams = z.object({ id: rowId });

export const quotaAmount = z.int().nonnegative();

export const pageQuery = z.object({
  cursor: z.string().max(300).optional(),
  limit: z.coerce.number().int().min(1).max(200).default(50),
});

/** For a list that pages by row id. */
export const idPageQuery = pageQuery.extend({ cursor: rowId.optional() });

/** The cursor of a table with 64-bit ids. */
export const serialCursor = z
  .string()
  .regex(/^\d{1,18}$/, 'Not a cursor of this list')
  .transform(BigInt);

export const searchText = z.string().trim().max(200).optional();

export const futureTime = z.iso
  .datetime({ offset: true, error: 'Must be a time in ISO 8601, with its zone', abort: true })
  .refine((text) => Date.parse(text) > Date.now(), 'Must be in the future')
  .transform((text) => new Date(text));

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
