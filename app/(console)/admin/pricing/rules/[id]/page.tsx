import { RulePage } from '@/components/pricing/rules/rule-page';

export default function Page() {
  return <RulePage />;
}
