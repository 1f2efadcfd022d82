import type { Transaction } from '@/lib/db/client';
import { stringifyJson } from '@/lib/http/json';

/** `id` is null for the gateway itself and for the command line. */
export interface Author {
  id: number | null;
  username: string;
}

export const SYSTEM: Author = { id: null, username: 'system' };
export const COMMAND_LINE: Author = { id: null, username: 'command line' };

/**
 * Records a management change in the transaction that makes it. `action` is `<target type>.<verb>`, such as
 * `user.create`. Keep secrets out of `detail`.
 */
export async function audit(
  tx: Transaction,
  author: Author,
  action: `${string}.${string}`,
  targetId: string | number,
  detail?: object,
): Promise<void> {
  await tx.auditLog.create({
    data: {
      actorId: author.id,
      actorName: author.username,
      action,
      targetType: action.slice(0, action.indexOf('.')),
      targetId: String(targetId),
      detail: detail && JSON.parse(stringifyJson(detail)),
    },
  });
}
