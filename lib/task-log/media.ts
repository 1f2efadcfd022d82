import { db } from '@/lib/db/client';
import { responseOf } from '@/lib/relay/doors/web';
import { noSuchTask } from '@/lib/task-log/detail';
import { SUMMARY_COLUMNS } from '@/lib/task-log/summary';
import { type ContentQuery, taskContent } from '@/lib/tasks/content';

/** A task's video for the console's player, which has a session and no API key. */
export async function taskMedia(
  where: { id: string; userId?: number },
  { variant }: ContentQuery,
  { headers, signal }: Request,
): Promise<Response> {
  const select = { ...SUMMARY_COLUMNS, vendorTaskId: true, channelKeyId: true };
  const task = await db().task.findUnique({ where, select });
  if (!task) throw noSuchTask();
  return responseOf(await taskContent(task, { variant, range: headers.get('range'), signal }), signal);
}
