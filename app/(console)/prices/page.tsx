import { PriceListPage } from '@/components/pricing/price-list-page';

export default function Page() {
  return <PriceListPage />;
}
