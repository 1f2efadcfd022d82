'use client';

import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useErrorText } from '@/components/api/error-text';
import { usePhrase } from '@/components/i18n/phrases';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { LoadingState } from '@/components/ui/states';
import { Tabs } from '@/components/ui/tabs';
import { Checkbox } from '@/components/ui/toggles';
import { usePausedValue } from '@/components/ui/typing-pause';
import { PreviewList } from './preview-list';
import { type Choices, ReadingOptions } from './reading-options';
import { CatalogueSource, type ChosenFile, FileSource, TextSource } from './sources';
import { CATALOGUE_PATH, IMPORT_PATH, type Source, useImport } from './use-import';

const TYPING_PAUSE_MS = 400;

type Tab = 'file' | 'text' | 'catalogue';

/** With `fillsGaps`, it opens on the list prices of the served models that have no price yet. */
export function ImportDialog({ onClose, fillsGaps = false }: { onClose: () => void; fillsGaps?: boolean }) {
  const t = useTranslations('priceImport');
  const common = useTranslations('common');
  const errorText = useErrorText();
  const phrase = usePhrase();
  const [tab, setTab] = useState<Tab>(fillsGaps ? 'catalogue' : 'file');
  const [file, setFile] = useState<ChosenFile>();
  const [text, setText] = useState('');
  const [provider, setProvider] = useState('');
  const [choices, setChoices] = useState<Choices>({});
  const [keepExisting, setKeepExisting] = useState(fillsGaps);
  const [skippedIn, setSkippedIn] = useState<unknown>();
  const isTyping = usePausedValue(text, TYPING_PAUSE_MS) !== text;

  const sources: Record<Tab, Source | undefined> = {
    file: file && { path: IMPORT_PATH, query: choices, body: file.bytes, bodyKey: String(file.chosenAtMs) },
    text:
      text.trim() && !isTyping
        ? { path: IMPORT_PATH, query: choices, body: new Blob([text]), bodyKey: text }
        : undefined,
    catalogue: { path: CATALOGUE_PATH, query: { provider } },
  };
  const { preview, save } = useImport(sources[tab], keepExisting, onClose);
  const shown = preview.error ? undefined : preview.data;
  const { added = 0, changed = 0, refused = 0 } = shown?.counts ?? {};
  // Leave to skip rows holds only for the preview in which they were seen.
  const skipsRefused = shown !== undefined && skippedIn === shown;
  const hasContent = tab === 'file' ? file !== undefined : tab === 'text' && text.trim() !== '';

  /** What was said about one file must not be assumed of the next. */
  function startOver() {
    setChoices({});
    save.reset();
  }
  const tabs = [
    {
      value: 'file' as const,
      content: (
        <FileSource
          file={file}
          onChange={(chosen) => {
            setFile(chosen);
            startOver();
          }}
        />
      ),
    },
    { value: 'text' as const, content: <TextSource text={text} onChange={setText} /> },
    { value: 'catalogue' as const, content: <CatalogueSource provider={provider} onChange={setProvider} /> },
  ].map((source) => ({ ...source, label: t(`tabs.${source.value}`) }));

  return (
    <Dialog
      title={t('title')}
      description={t('description')}
      size="lg"
      onClose={onClose}
      footer={
        <>
          {save.error && (
            <Alert tone="danger" className="w-full">
              {errorText(save.error)}
            </Alert>
          )}
          <Button onClick={onClose}>{common('cancel')}</Button>
          <Button
            variant="primary"
            disabled={added + changed === 0 || (refused > 0 && !skipsRefused)}
            loading={save.isPending}
            onClick={() => save.mutate(skipsRefused)}
          >
            {t('apply', { count: added + changed })}
          </Button>
        </>
      }
    >
      <Tabs
        label={t('source')}
        tabs={tabs}
        value={tab}
        onChange={(next) => {
          setTab(next);
          startOver();
        }}
      />
      {hasContent && (
        <ReadingOptions choices={choices} onChange={setChoices} isFile={tab === 'file'} error={preview.error} />
      )}
      {preview.error && (
        <Alert tone="danger">{preview.error.message ? phrase(preview.error.message) : errorText(preview.error)}</Alert>
      )}
      {!shown && !preview.error && (hasContent || tab === 'catalogue') && <LoadingState />}
      {shown && <PreviewList preview={shown} />}
      {(shown || keepExisting) && (
        <Field inline label={t('keepExisting')}>
          {(control) => <Checkbox {...control} checked={keepExisting} onChange={setKeepExisting} />}
        </Field>
      )}
      {refused > 0 && added + changed > 0 && (
        <Field inline label={t('skipRefused', { count: refused })} hint={t('skipHint')}>
          {(control) => (
            <Checkbox
              {...control}
              checked={skipsRefused}
              onChange={(skips) => setSkippedIn(skips ? shown : undefined)}
            />
          )}
        </Field>
      )}
    </Dialog>
  );
}
