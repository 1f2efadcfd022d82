'use client';

import { createContext, use } from 'react';
import type { Actor } from '@/lib/auth/actor';
import { ROLE } from '@/lib/auth/roles';

export const ViewerContext = createContext<Actor | null>(null);

/** Who is signed in. It only decides what to show: the server decides what is allowed. */
export function useViewer(): Actor & { isOperator: boolean } {
  const viewer = use(ViewerContext);
  if (!viewer) throw new Error('There is a viewer only inside the console shell');
  return { ...viewer, isOperator: viewer.role >= ROLE.admin };
}
