import { ReferencePage } from '@/components/reference/reference-page';

export default function Page() {
  return <ReferencePage />;
}
