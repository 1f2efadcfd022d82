import { RulesPage } from '@/components/pricing/rules/rules-page';

export default function Page() {
  return <RulesPage />;
}
