import { RedemptionsPage } from '@/components/redemptions/redemptions-page';

export default function Page() {
  return <RedemptionsPage />;
}
