import { text } from 'node:stream/consumers';
import { APP_DIR } from '@/cli/app-dir';
import { runLong } from '@/cli/long-command';
import { recoverAccount } from '@/lib/accounts/recover-account';
import { withExistingData } from '@/lib/runtime/existing-store';
import { randomToken } from '@/lib/secrets';

/** A password is never an argument, which the shell's history and the process list would show. */
export async function resetPassword(username: string, { stdin = false }): Promise<void> {
  const password = stdin ? (await text(process.stdin)).replace(/\r?\n$/, '') : randomToken(20);
  const { isDisabled } = await runLong(() =>
    withExistingData(APP_DIR, 'this version', () => recoverAccount(username, password)),
  );
  console.log(stdin ? `The password of ${username} is set.` : `New password of ${username}: ${password}`);
  if (isDisabled) console.log('The account is disabled, so it cannot sign in until an operator enables it.');
}
