import { z } from 'zod';
import type { Account } from '@/lib/channels/directory';
import type { Task } from '@/lib/db/generated/client';
import { ApiError } from '@/lib/errors';
import type { Reply } from '@/lib/http/call';
import { accountOfKey } from '@/lib/relay/routing';
import { openVendorCall } from '@/lib/tasks/vendor';
import { soraVideoPath } from '@/lib/vendors/sora/adapter';
import { resultUrlSchema } from '@/lib/vendors/task';

export const contentQuery = z.object({ variant: z.enum(['video', 'thumbnail', 'spritesheet']).optional() });
export type ContentQuery = z.infer<typeof contentQuery>;

const RELAYED_HEADERS = ['content-length', 'content-range', 'accept-ranges', 'etag', 'last-modified'];
/** The console serves these bytes from its own origin, so a vendor must not be able to make them a page. */
const MEDIA_TYPE = /^(video\/[\w.-]+|image\/(webp|jpeg|png))$/;

interface ContentRequest extends ContentQuery {
  range?: string | null;
  signal?: AbortSignal;
}

type Source = Pick<Task, 'status' | 'provider' | 'vendorTaskId' | 'channelKeyId' | 'resultUrls' | 'deletedAt'>;

const gone = () => new ApiError('not_found', 'The video has expired or was deleted at the vendor.');

function redirect(url: string | undefined): Reply {
  if (!url || !resultUrlSchema.safeParse(url).success || !URL.canParse(url)) throw gone();
  return { status: 302, headers: { location: new URL(url).href }, body: '' };
}

export async function accountOfTask({ channelKeyId }: Pick<Task, 'channelKeyId'>): Promise<Account> {
  const account = await accountOfKey(channelKeyId);
  if (!account) throw new ApiError('no_channel', 'The vendor key that made this is no longer available.');
  return account;
}

/** A finished video's bytes, streamed with the key that made it. A public result link is answered with a redirect. */
export async function taskContent(task: Source, { variant = 'video', range, signal }: ContentRequest): Promise<Reply> {
  if (task.deletedAt) throw gone();
  if (task.status !== 'succeeded' || !task.vendorTaskId) {
    throw new ApiError(
      'invalid_request',
      task.status === 'failed' ? 'The video failed.' : 'The video is not ready yet.',
    );
  }
  if (task.provider !== 'sora') return redirect(variant === 'video' ? task.resultUrls[0] : undefined);

  const path = `${soraVideoPath(task.vendorTaskId)}/content${variant === 'video' ? '' : `?variant=${variant}`}`;
  const request = { path, signal, headers: range ? { range } : undefined };
  const { response } = await openVendorCall(await accountOfTask(task), request).catch((cause) => {
    throw new ApiError('vendor_error', 'The vendor could not be reached.', { cause });
  });
  const { status } = response;
  if (status !== 200 && status !== 206 && status !== 416) {
    response.cancel();
    if (status >= 300 && status < 400) return redirect(response.headers.location);
    if (status === 404 || status === 410) throw gone();
    throw new ApiError('vendor_error', `The vendor answered ${status} for this video's content.`);
  }
  const type = response.headers['content-type']?.split(';')[0] ?? '';
  const headers: Reply['headers'] = {
    'content-type': MEDIA_TYPE.test(type) ? type : 'application/octet-stream',
    'x-content-type-options': 'nosniff',
    'cache-control': 'private, max-age=3600',
  };
  for (const name of RELAYED_HEADERS) if (response.headers[name]) headers[name] = response.headers[name];
  return { status, headers, body: response };
}
