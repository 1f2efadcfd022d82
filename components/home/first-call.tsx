'use client';

import Link from 'next/link';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useApiQuery } from '@/components/api/hooks';
import type { Choices } from '@/components/playground/types';
import { Alert } from '@/components/ui/alert';
import { Card } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code-block';
import { Copyable } from '@/components/ui/copy-button';
import { Loaded } from '@/components/ui/states';
import { Tabs } from '@/components/ui/tabs';
import { samplesFor } from './samples';

const STEPS = [
  { name: 'keyStep', href: '/keys' },
  { name: 'sendStep', href: '/playground' },
  { name: 'receiptStep', href: '/logs' },
] as const;

const linkTo = (href: string) => (text: ReactNode) => (
  <Link href={href} className="link underline">
    {text}
  </Link>
);

function Instructions({ choices }: { choices: Choices }) {
  const t = useTranslations('reports.firstCall');
  const samples = samplesFor(location.origin, choices);
  return (
    <div className="grid grid-cols-1 gap-x-8 gap-y-4 lg:grid-cols-[2fr_3fr]">
      <div className="grid content-start gap-4">
        <ol className="grid list-decimal gap-2 pl-5 marker:text-muted">
          {STEPS.map(({ name, href }) => (
            <li key={name}>{t.rich(name, { link: linkTo(href) })}</li>
          ))}
        </ol>
        <div>
          <div className="text-muted">{t('baseUrl')}</div>
          <Copyable text={`${location.origin}/v1`} />
        </div>
      </div>
      {samples.length === 0 ? (
        <Alert className="self-start">{t('noModels')}</Alert>
      ) : (
        <Tabs
          label={t('language')}
          className="lg:-mt-2"
          tabs={samples.map(({ language, code }) => ({
            value: language,
            label: language,
            content: <CodeBlock code={code} />,
          }))}
        />
      )}
    </div>
  );
}

/** How to call this gateway, with a model that the viewer can really use. */
export function FirstCall({ hasCalled }: { hasCalled: boolean }) {
  const t = useTranslations('reports.firstCall');
  return (
    <Card title={t(hasCalled ? 'titleLater' : 'title')} description={t('description')}>
      <Loaded query={useApiQuery<Choices>('/api/user/playground')}>
        {(choices) => <Instructions choices={choices} />}
      </Loaded>
    </Card>
  );
}
