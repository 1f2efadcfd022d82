import { type Author, audit } from '@/lib/audit/audit';
import { dropCaches } from '@/lib/db/cache';
import { db } from '@/lib/db/client';
import { options } from '@/lib/options/options';
import { DEFAULT_OPTIONS, type Options } from '@/lib/options/schema';

/** Saves the options named, and audits each one that really changes. */
export async function updateOptions(author: Author, changes: Partial<Options>): Promise<Options> {
  await db().$transaction(async (tx) => {
    // One writer at a time, so that each audit entry names the true old value.
    await tx.$executeRaw`LOCK TABLE options IN SHARE ROW EXCLUSIVE MODE`;
    const stored = await tx.option.findMany();
    const before = new Map<string, unknown>(Object.entries(DEFAULT_OPTIONS));
    for (const { name, value } of stored) before.set(name, value);
    for (const [name, value] of Object.entries(changes)) {
      if (value === before.get(name)) continue;
      await tx.option.upsert({ where: { name }, create: { name, value }, update: { value } });
      await audit(tx, author, 'option.update', name, { from: before.get(name), to: value });
    }
  });
  dropCaches('options');
  return options();
}
