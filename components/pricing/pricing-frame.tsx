'use client';

import { Plus } from 'lucide-react';
import Link from 'next/link';
import { useTranslations } from 'next-intl';
import { Fragment, type ReactNode, useState } from 'react';
import { TransferActions } from '@/components/price-import/transfer-actions';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { PageHeader } from '@/components/ui/page-header';
import { LinkTabs } from '@/components/ui/tabs';
import { diffBooks } from '@/lib/pricing/diff';
import { PresetsDialog } from './presets-dialog';
import { usePricing } from './pricing-context';
import { ReviewDialog } from './review/review-dialog';
import { SaveBar } from './save-bar';

const TABS = { models: '', rules: '/rules', groups: '/groups', history: '/history' } as const;

function DraftBar() {
  const t = useTranslations('pricing.draft');
  const { book, draftBook, changes, baseVersion, unreadable, discard } = usePricing();
  const [isReviewing, setReviewing] = useState(false);
  const count = diffBooks(book, draftBook).length;
  return (
    <>
      {(count > 0 || unreadable > 0) && (
        <SaveBar
          isBlocked={unreadable > 0}
          status={unreadable > 0 ? t('unreadable', { count: unreadable }) : t('count', { count })}
        >
          <Button onClick={discard}>{t('discard')}</Button>
          <Button variant="primary" disabled={unreadable > 0} onClick={() => setReviewing(true)}>
            {t('review')}
          </Button>
        </SaveBar>
      )}
      {isReviewing && (
        <ReviewDialog
          changes={changes}
          baseVersion={baseVersion}
          onClose={() => setReviewing(false)}
          onSaved={discard}
        />
      )}
    </>
  );
}

export function PricingFrame({ children }: { children: ReactNode }) {
  const t = useTranslations('pricing');
  const title = useTranslations('shell.pages')('pricing');
  const { book, discards } = usePricing();
  const [showsPresets, setShowsPresets] = useState(false);
  const tabs = (['models', 'rules', 'groups', 'history'] as const).map((tab) => ({
    href: `/admin/pricing${TABS[tab]}`,
    label: t(`tabs.${tab}`),
  }));
  return (
    <>
      <PageHeader
        title={title}
        description={t('description')}
        badge={<Badge>{t('version', { version: book.version })}</Badge>}
        actions={
          <>
            <TransferActions />
            <Button onClick={() => setShowsPresets(true)}>{t('presets.open')}</Button>
            <Button asChild variant="primary" icon={Plus}>
              <Link href="/admin/pricing/rules/new">{t('rules.new')}</Link>
            </Button>
          </>
        }
      />
      <LinkTabs label={title} tabs={tabs} />
      {/* The key clears half-typed text along with the draft. */}
      <Fragment key={discards}>{children}</Fragment>
      <DraftBar />
      {showsPresets && <PresetsDialog onClose={() => setShowsPresets(false)} />}
    </>
  );
}
