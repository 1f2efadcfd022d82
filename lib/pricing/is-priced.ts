import { ApiError } from '@/lib/errors';
import { priceCall } from './price-call';
import type { PriceTerms } from './terms';
import type { Usage } from './usage';

/** Whether these terms sell this combination of options. */
export function isPriced(terms: PriceTerms, usage: Usage): boolean {
  try {
    priceCall(terms, usage, 'estimated');
    return true;
  } catch (error) {
    if (error instanceof ApiError) return false;
    throw error;
  }
}
