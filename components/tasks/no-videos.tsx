import type { LucideIcon } from 'lucide-react';
import Link from 'next/link';
import { useTranslations } from 'next-intl';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/states';

/** An empty list that leads to a first video. */
export function NoVideos(props: { icon: LucideIcon; title: string; description: string }) {
  const t = useTranslations('tasks.empty');
  const action = (
    <Button asChild>
      <Link href="/playground?tab=video">{t('action')}</Link>
    </Button>
  );
  return <EmptyState {...props} action={action} />;
}
