'use client';

import { FileUp } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import type { GET } from '@/app/api/admin/prices/import/catalogue/route';
import { useApiQuery } from '@/components/api/hooks';
import { cn } from '@/components/ui/cn';
import { Field } from '@/components/ui/field';
import { Select, Textarea } from '@/components/ui/input';
import type { RouteData } from '@/lib/http/route';
import { MAX_FILE_BYTES } from '@/lib/price-import/options';
import { CATALOGUE_PATH } from './use-import';

const SAMPLE = 'model,input,output,cached_input\ngpt-4o,2.5,10,1.25';

export interface ChosenFile {
  name: string;
  /** A copy, so that a later change on the disk cannot slip past the preview. */
  bytes: Blob;
  chosenAtMs: number;
}

export function FileSource({ file, onChange }: { file?: ChosenFile; onChange: (file?: ChosenFile) => void }) {
  const t = useTranslations('priceImport.file');
  const [isDragging, setDragging] = useState(false);
  const [hasFailed, setFailed] = useState(false);

  async function choose(input: HTMLInputElement) {
    const [chosen] = input.files ?? [];
    if (!chosen) return;
    // One byte too many is enough for the server to refuse it by its size.
    const bytes = await chosen
      .slice(0, MAX_FILE_BYTES + 1)
      .arrayBuffer()
      .catch(() => undefined);
    // So that the same file can be chosen again after it was mended.
    input.value = '';
    setFailed(!bytes);
    onChange(bytes && { name: chosen.name, bytes: new Blob([bytes]), chosenAtMs: Date.now() });
  }

  return (
    <div
      className={cn(
        'relative grid justify-items-center gap-1 rounded-lg border border-line-strong border-dashed px-4 text-center outline-accent hover:bg-subtle has-focus-visible:outline-2',
        file ? 'py-3' : 'py-8',
        isDragging && 'border-accent bg-accent-soft',
      )}
    >
      {!file && <FileUp aria-hidden className="size-5 text-muted" />}
      <p className="wrap-anywhere font-medium">{file?.name ?? t('prompt')}</p>
      <p role={hasFailed ? 'alert' : undefined} className={cn('text-xs', hasFailed ? 'text-danger' : 'text-muted')}>
        {t(hasFailed ? 'unreadable' : file ? 'another' : 'formats')}
      </p>
      <input
        type="file"
        aria-label={t('label')}
        className="absolute inset-0 size-full cursor-pointer opacity-0"
        onChange={(event) => choose(event.target)}
        onDragEnter={() => setDragging(true)}
        onDragLeave={() => setDragging(false)}
        onDrop={() => setDragging(false)}
      />
    </div>
  );
}

export function TextSource({ text, onChange }: { text: string; onChange: (text: string) => void }) {
  const t = useTranslations('priceImport.text');
  return (
    <Field label={t('label')} hideLabel hint={t('hint')}>
      {(control) => (
        <Textarea
          {...control}
          rows={5}
          spellCheck={false}
          placeholder={SAMPLE}
          className="font-mono text-xs/5"
          value={text}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
    </Field>
  );
}

export function CatalogueSource({ provider, onChange }: { provider: string; onChange: (provider: string) => void }) {
  const t = useTranslations('priceImport.catalogue');
  const { data: providers = [] } = useApiQuery<RouteData<typeof GET>>(CATALOGUE_PATH);
  const options = [
    { value: '', label: t('served') },
    ...providers.map(({ id, name }) => ({ value: id, label: t('provider', { name }) })),
  ];
  return (
    <Field label={t('label')} hint={t('hint')}>
      {(control) => <Select {...control} className="max-w-sm" value={provider} onChange={onChange} options={options} />}
    </Field>
  );
}
