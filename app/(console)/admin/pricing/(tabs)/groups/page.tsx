import { GroupsPage } from '@/components/pricing/groups-page';

export default function Page() {
  return <GroupsPage />;
}
