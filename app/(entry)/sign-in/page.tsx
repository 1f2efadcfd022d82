import { SignInForm } from '@/components/sign-in/sign-in-form';
import { pageAfterSignIn } from '@/lib/auth/page-access';
import { publicStatus } from '@/lib/options/public-status';

export default async function SignInPage({ searchParams }: { searchParams: Promise<{ next?: unknown }> }) {
  const destination = pageAfterSignIn((await searchParams).next);
  return <SignInForm destination={destination} status={await publicStatus()} />;
}
