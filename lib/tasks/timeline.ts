import type { Transaction } from '@/lib/db/client';
import { storableJson } from '@/lib/db/storable';
import type { TimelineEntry } from '@/lib/tasks/model';

type TaskEvent = Omit<TimelineEntry, 'at'>;

export function stamped(events: TaskEvent[]): TimelineEntry[] {
  return events.map((event) => ({ at: new Date().toISOString(), ...event }));
}

export async function noteEvent(tx: Transaction, taskId: string, event: TaskEvent): Promise<void> {
  await tx.$executeRaw`
    UPDATE tasks SET timeline = timeline || ${storableJson(stamped([event]))}::text::jsonb WHERE id = ${taskId}`;
}
