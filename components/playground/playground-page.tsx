'use client';

import { useTranslations } from 'next-intl';
import { parseAsStringLiteral, useQueryState } from 'nuqs';
import { PageHeader } from '@/components/ui/page-header';
import { Segmented } from '@/components/ui/toggles';
import { ChatPanel } from './chat-panel';
import { WithChoices } from './choices';
import { VideoPanel } from './video-panel';

const TABS = ['chat', 'video'] as const;

export function PlaygroundPage() {
  const t = useTranslations();
  const title = t('shell.pages.playground');
  const [tab, setTab] = useQueryState('tab', parseAsStringLiteral(TABS).withDefault('chat'));
  const options = TABS.map((value) => ({ value, label: t(`playground.${value}.tab`) }));
  return (
    <>
      <PageHeader
        title={title}
        description={t('playground.description')}
        actions={<Segmented label={t('playground.kind')} value={tab} onChange={setTab} options={options} />}
      />
      <WithChoices>
        {(choices) => (
          // Both stay mounted, so that a look at one loses nothing that was typed in the other.
          <>
            <div hidden={tab !== 'chat'}>
              <ChatPanel {...choices} />
            </div>
            <div hidden={tab !== 'video'}>
              <VideoPanel {...choices} />
            </div>
          </>
        )}
      </WithChoices>
    </>
  );
}
