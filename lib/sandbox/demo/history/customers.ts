import { createKey } from '@/lib/accounts/create-key';
import { audit, SYSTEM } from '@/lib/audit/audit';
import { ADMIN_USERNAME } from '@/lib/auth/roles';
import { db } from '@/lib/db/client';
import { type Caller, findCaller } from '@/lib/relay/caller';
import type { WorkloadName } from '@/lib/sandbox/demo/history/workloads';

export interface Profile {
  name: string;
  group: string;
  /** Where its working day falls. */
  utcOffsetHours: number;
  /** Calls on an ordinary weekday. */
  dailyCalls: Partial<Record<WorkloadName, number>>;
  /** Credited on the first day. With `topUpUsd`, more follows half-way through the month. */
  openingUsd: number;
  topUpUsd?: number;
  /** Days for which it has been a customer, if it is new. */
  ageDays?: number;
}

const profile = (
  name: string,
  group: string,
  utcOffsetHours: number,
  dailyCalls: Profile['dailyCalls'],
  funds: Pick<Profile, 'openingUsd' | 'topUpUsd' | 'ageDays'>,
): Profile => ({ name, group, utcOffsetHours, dailyCalls, ...funds });

export const PROFILES = {
  [ADMIN_USERNAME]: profile('', 'default', 0, { support: 5, drafting: 3, coding: 2 }, { openingUsd: 500 }),
  'ironleaf-labs': profile('Ironleaf Labs', 'vip', -8, { coding: 45, indexing: 5 }, { openingUsd: 150, topUpUsd: 200 }),
  'quillmark-legal': profile(
    'Quillmark Legal',
    'vip',
    -5,
    { drafting: 18, research: 10 },
    { openingUsd: 100, topUpUsd: 50 },
  ),
  'harborline-support': profile('Harborline Support', 'default', 0, { support: 30, ranking: 5 }, { openingUsd: 25 }),
  'lanternfish-studio': profile(
    'Lanternfish Studio',
    'default',
    8,
    { pictures: 8, drafting: 4 },
    { openingUsd: 100, topUpUsd: 100 },
  ),
  'papercrane-ads': profile(
    'Papercrane Ads',
    'default',
    9,
    { pictures: 6, narration: 5 },
    { openingUsd: 100, topUpUsd: 50 },
  ),
  'tidewater-data': profile('Tidewater Data', 'default', 1, { extraction: 18, indexing: 8 }, { openingUsd: 50 }),
  'bluefinch-learning': profile(
    'Bluefinch Learning',
    'default',
    5.5,
    { voiceChat: 6, narration: 6 },
    { openingUsd: 40 },
  ),
  'oakwire-podcasts': profile('Oakwire Podcasts', 'default', -5, { transcripts: 9 }, { openingUsd: 30 }),
  'meridian-resale': profile(
    'Meridian Resale',
    'partner',
    8,
    { support: 5, drafting: 6, coding: 12 },
    { openingUsd: 100, topUpUsd: 100 },
  ),
  'copperkit-games': profile(
    'Copperkit Games',
    'default',
    2,
    { coding: 22, pictures: 4 },
    { openingUsd: 150, ageDays: 12 },
  ),
  'saltmarsh-travel': profile(
    'Saltmarsh Travel',
    'default',
    10,
    { support: 6, research: 4 },
    { openingUsd: 50, ageDays: 20 },
  ),
  'fernhill-trial': profile('Fernhill (trial)', 'default', 1, { support: 10 }, { openingUsd: 2, ageDays: 4 }),
} satisfies Record<string, Profile>;

export type Username = keyof typeof PROFILES;

export interface Customer extends Profile {
  caller: Caller;
  /** From the range that is reserved for documentation. */
  address: string;
  joinedAt: Date;
}

/** Customers share the admin's password, so that a visitor can sign in as any of them. */
export async function openAccount(username: string, customer: Profile, joinedAt: Date): Promise<Customer> {
  const admin = await db().user.findUniqueOrThrow({ where: { username: ADMIN_USERNAME } });
  const { name: displayName, group } = customer;
  const { id: userId } = await db().user.upsert({
    where: { username },
    update: { createdAt: joinedAt },
    create: { username, displayName, group, createdAt: joinedAt, passwordHash: admin.passwordHash },
  });
  if (userId !== admin.id) await audit(db(), SYSTEM, 'user.create', userId, { username, group });
  const { id } = await createKey(SYSTEM, userId, { name: userId === admin.id ? 'Experiments' : 'Production' });
  await db().apiKey.update({ where: { id }, data: { createdAt: joinedAt } });
  const caller = await findCaller({ id });
  if (!caller) throw new Error(`The key of ${username} was not stored`);
  return { ...customer, caller, joinedAt, address: `192.0.2.${10 + 7 * userId}` };
}
