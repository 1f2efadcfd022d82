import { UserPage } from '@/components/users/user-page';

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <UserPage id={(await params).id} />;
}
