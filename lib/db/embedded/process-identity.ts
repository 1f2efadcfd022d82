import { existsSync, readFileSync } from 'node:fs';
import { errorCodeOf } from '@/lib/db/errors';

/**
 * Names a running process, or gives undefined for a dead one. On Linux the name holds the start time, because in a
 * container or after a reboot the same pid soon belongs to another process.
 */
export function processIdentity(pid: number): string | undefined {
  try {
    if (!existsSync('/proc/self/stat')) return pid > 0 && process.kill(pid, 0) ? String(pid) : undefined;
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? undefined : `${pid} ${fields[19]}`;
  } catch (error) {
    return errorCodeOf(error) === 'EPERM' ? String(pid) : undefined;
  }
}
