'use client';

import { Plus } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { z } from 'zod';
import { useIssueMessages } from '@/components/i18n/issue-messages';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { Segmented } from '@/components/ui/toggles';
import { own } from '@/lib/pricing/fields';
import { VIDEO_ACTIONS } from '@/lib/pricing/usage';
import { PLAIN_SCALES, videoScalesSchema } from '@/lib/pricing/video-scales';
import { recordsOf } from '../editing/document';
import { DocumentContext } from '../editing/document-fields';
import { JsonEditor } from '../editing/json-editor';
import { issuesOf, useJsonText } from '../editing/json-text';
import { usePricing } from '../pricing-context';
import { ScaleRowFields } from './scale-row-fields';

const VIEWS = ['form', 'json'] as const;

export function ScalesEditor({ model }: { model: string }) {
  const t = useTranslations('pricing');
  const { book, draftBook, edit } = usePricing();
  const messages = { error: useIssueMessages() };
  const [view, setView] = useState<(typeof VIEWS)[number]>('form');
  const [document, setDocument] = useState<unknown>(own(draftBook.videoScales, model) ?? PLAIN_SCALES);
  const issues = issuesOf(videoScalesSchema.safeParse(document, messages).error);
  const rows = recordsOf(document);
  const unused = VIDEO_ACTIONS.find((action) => !rows.some(({ actions }) => [actions].flat().includes(action)));

  function onChange(next: unknown) {
    setDocument(next);
    // Half-typed scales put the saved ones back, so that no keystroke on the way ends up in the draft.
    edit({ videoScales: { [model]: videoScalesSchema.safeParse(next).data ?? own(book.videoScales, model) ?? null } });
  }
  const json = useJsonText({ value: document, schema: z.array(z.unknown()), onChange, issues });

  return (
    <Section
      title={t('scales.title')}
      description={t('scales.description')}
      actions={
        <Segmented
          label={t('table.view')}
          options={VIEWS.map((value) => ({ value, label: t(`table.views.${value}`) }))}
          value={view}
          onChange={setView}
        />
      }
    >
      {view === 'json' ? (
        <JsonEditor json={json} label={t('scales.json')} />
      ) : (
        <DocumentContext value={{ document, onChange, issues }}>
          {rows.map((_row, index) => (
            <ScaleRowFields
              // biome-ignore lint/suspicious/noArrayIndexKey: a row is known only by its place
              key={index}
              index={index}
              onRemove={rows.length > 1 ? () => onChange(rows.toSpliced(index, 1)) : undefined}
            />
          ))}
          {unused && (
            <Button
              icon={Plus}
              className="w-fit"
              onClick={() => onChange([...rows, { actions: [unused], per: 'second', modes: { std: '1' } }])}
            >
              {t('scales.add')}
            </Button>
          )}
        </DocumentContext>
      )}
      {json.problems.length > 0 && (
        <Alert tone="danger" className="sticky bottom-0">
          {t('scales.notInDraft')}
        </Alert>
      )}
    </Section>
  );
}
