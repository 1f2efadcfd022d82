import type { Task } from '@/lib/db/generated/client';
import { ApiError } from '@/lib/errors';
import { accountOfTask } from '@/lib/tasks/content';
import { type Answer, adapterOf, askVendor, describeRefusal, type TaskRequest } from '@/lib/tasks/vendor';

/** Deletes something with the key that made it. What the vendor no longer has counts as deleted. */
export async function deleteAtVendor(made: Pick<Task, 'channelKeyId'>, request: TaskRequest): Promise<Answer> {
  const account = await accountOfTask(made);
  const answer = await askVendor(account, request).catch((cause) => {
    throw new ApiError('vendor_error', 'The vendor could not be reached.', { cause });
  });
  if (answer.ok || answer.status === 404) return answer;
  const { kind } = adapterOf(account).verdict(answer.status, answer.body);
  throw new ApiError(kind === 'client_error' ? 'invalid_request' : 'vendor_error', describeRefusal(answer));
}
