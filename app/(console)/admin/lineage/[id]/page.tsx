import { FamilyPage } from '@/components/lineage/family-page';

export default function Page() {
  return <FamilyPage scope="admin" />;
}
