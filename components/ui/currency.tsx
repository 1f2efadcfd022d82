'use client';

import { createContext, use } from 'react';
import type { CurrencyDisplay } from './money-format';

export const CurrencyContext = createContext<CurrencyDisplay | null>(null);

/** The currency that the console shows, and how quota converts to it. */
export function useCurrency(): CurrencyDisplay {
  const display = use(CurrencyContext);
  if (!display) throw new Error('Money can only be shown inside the console shell');
  return display;
}
