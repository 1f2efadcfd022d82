import { APP_DIR } from '@/cli/app-dir';
import { runLong } from '@/cli/long-command';
import type { Watch } from '@/lib/backup/format';
import { checkLedger, type LedgerCheck } from '@/lib/ledger/check';
import { withExistingData } from '@/lib/runtime/existing-store';

function checkWatched({ progress, signal }: Watch): Promise<LedgerCheck> {
  return checkLedger((claim) => {
    signal.throwIfAborted();
    progress(`Checking ${claim}`);
  });
}

export function reportCheck({ ok, problems }: LedgerCheck): void {
  if (ok) console.log('The ledger is consistent: every balance follows from its entries.');
  else console.log(['The ledger is not consistent:', ...problems].join('\n  '));
  if (!ok) process.exitCode = 1;
}

export async function check(): Promise<void> {
  reportCheck(await runLong((watch) => withExistingData(APP_DIR, 'this version', () => checkWatched(watch))));
}
