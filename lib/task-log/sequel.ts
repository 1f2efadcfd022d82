import type { Task } from '@/lib/db/generated/client';
import type { PriceBook } from '@/lib/pricing/book';
import { isPriced } from '@/lib/pricing/is-priced';
import { findTerms } from '@/lib/pricing/terms';
import { type Summarised, videoState } from '@/lib/task-log/summary';
import { resultOf } from '@/lib/tasks/stored';

/** How the owner can make a new video from this one. */
export interface Sequel {
  type: 'remix' | 'video-extend';
  videoId: string;
}

export function sequelOf(
  task: Summarised & Pick<Task, 'vendorTaskId' | 'result' | 'group'>,
  book: PriceBook,
): Sequel | null {
  const video = videoState(task);
  if (video === null || video === 'deleted') return null;
  // Sora's expiry ends the download alone, whereas Kling drops the video itself.
  if (task.provider === 'sora') return task.vendorTaskId ? { type: 'remix', videoId: task.vendorTaskId } : null;
  const videoId = resultOf(task).videos?.[0]?.id;
  const terms = findTerms(book, task.model, task.group, Date.now());
  if (task.provider !== 'kling' || video === 'expired' || !videoId || !terms) return null;
  const isSold = isPriced(terms, { action: 'video-extend', mode: task.mode ?? 'std', seconds: 5 });
  return isSold ? { type: 'video-extend', videoId } : null;
}
