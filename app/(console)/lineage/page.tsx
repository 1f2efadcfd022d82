import { FamiliesPage } from '@/components/lineage/families-page';

export default function Page() {
  return <FamiliesPage scope="user" />;
}
