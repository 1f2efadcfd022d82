import type { ReactNode } from 'react';
import { PricingProvider } from '@/components/pricing/pricing-context';

export default function Layout({ children }: { children: ReactNode }) {
  return <PricingProvider>{children}</PricingProvider>;
}
