import { db, type Transaction } from '@/lib/db/client';
import type { VendorResource } from '@/lib/db/generated/client';
import { redact } from '@/lib/tasks/redact';
import type { ResourceKind } from '@/lib/vendors/kling/plan';
import type { TaskResult } from '@/lib/vendors/task';

interface Maker {
  userId: number;
  channelId: number;
  channelKeyId: number;
  taskId?: string | null;
}

interface NewResource extends Maker {
  kind: ResourceKind;
  vendorId: string;
  data?: object;
}

export function resourcesIn({ videos = [], elements = [], voices = [] }: TaskResult, maker: Maker): NewResource[] {
  const made = (kind: ResourceKind, vendorId: string): NewResource => ({ ...maker, kind, vendorId });
  return [
    ...videos.flatMap(({ id, url }) => (id && url ? made('video', id) : [])),
    ...elements.map(({ id }) => made('element', id)),
    ...voices.map(({ id }) => made('voice', id)),
  ];
}

export async function recordResources(tx: Transaction, resources: NewResource[]): Promise<void> {
  if (resources.length === 0) return;
  const data = resources.map((resource) => ({ ...resource, data: redact(resource.data ?? {}) }));
  await tx.vendorResource.createMany({ data, skipDuplicates: true });
}

/** The user's own resource; `taken` if the id is another user's or was deleted; undefined if we never saw it. */
export async function findResource(
  userId: number | undefined,
  kind: ResourceKind,
  vendorId: string,
): Promise<VendorResource | 'taken' | undefined> {
  const rows = await db().vendorResource.findMany({ where: { vendorId, kind } });
  const own = rows.find((row) => !row.deletedAt && (userId === undefined || row.userId === userId));
  return own ?? (rows.length > 0 ? 'taken' : undefined);
}
