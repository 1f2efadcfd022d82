import { HistoryPage } from '@/components/pricing/history-page';

export default function Page() {
  return <HistoryPage />;
}
