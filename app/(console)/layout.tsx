import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { Shell } from '@/components/shell/shell';
import { sessionActor } from '@/lib/auth/actor';
import { publicStatus } from '@/lib/options/public-status';

export default async function ConsoleLayout({ children }: { children: ReactNode }) {
  const viewer = await sessionActor(await headers());
  if (!viewer) redirect('/sign-in');
  return (
    <Shell viewer={viewer} status={await publicStatus()}>
      {children}
    </Shell>
  );
}
