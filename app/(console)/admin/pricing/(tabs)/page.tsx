import { ModelsPage } from '@/components/pricing/models/models-page';

export default function Page() {
  return <ModelsPage />;
}
