import type { Account } from '@/lib/channels/directory';
import type { Probe } from '@/lib/relay/probe';
import { adapterOf, askVendor, describeRefusal } from '@/lib/tasks/vendor';

/** Neither vendor has a call that is free and always succeeds. Asking for a task that does not exist tests the key. */
export const taskVendorProbe: Probe = {
  async test(account: Account) {
    const adapter = adapterOf(account);
    const answer = await askVendor(account, { path: adapter.statusPath('text2video', 'tollgate-key-test') });
    const keyWasTaken = answer.ok || adapter.verdict(answer.status, answer.body).kind === 'client_error';
    // Any web server answers 404, so only an error in the vendor's own shape shows that the address is right.
    const isVendor = adapter.isRefusal(answer.body) || adapter.report(answer.body) !== undefined;
    if (!keyWasTaken || !isVendor) throw new Error(describeRefusal(answer));
  },
};
