import { redirect } from 'next/navigation';
import { connection } from 'next/server';
import { SignUpForm } from '@/components/sign-in/sign-up-form';
import { publicStatus } from '@/lib/options/public-status';

export default async function SignUpPage() {
  // A build has no database to ask.
  await connection();
  const { signUpEnabled, demo } = await publicStatus();
  if (!signUpEnabled) redirect('/sign-in');
  return <SignUpForm demo={demo} />;
}
