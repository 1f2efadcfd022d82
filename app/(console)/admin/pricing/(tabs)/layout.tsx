import type { ReactNode } from 'react';
import { PricingFrame } from '@/components/pricing/pricing-frame';

export default function Layout({ children }: { children: ReactNode }) {
  return <PricingFrame>{children}</PricingFrame>;
}
