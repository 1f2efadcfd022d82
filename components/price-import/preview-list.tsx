'use client';

import { TriangleAlert } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { usePhrase } from '@/components/i18n/phrases';
import { FactChanges } from '@/components/pricing/review/fact-changes';
import { Alert } from '@/components/ui/alert';
import { Badge, type Tone } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Segmented } from '@/components/ui/toggles';
import { ROW_STATUSES, type RowStatus } from '@/lib/price-import/options';
import { useImportedFacts } from './imported-facts';
import type { Preview } from './use-import';

type Row = Preview['rows'][number];

const ROWS_AT_A_TIME = 50;
const TONES: Record<RowStatus, Tone> = {
  refused: 'danger',
  changed: 'warning',
  added: 'success',
  kept: 'neutral',
  unchanged: 'neutral',
};

function PreviewRow({ row }: { row: Row }) {
  const t = useTranslations('priceImport');
  const phrase = usePhrase();
  const factsOf = useImportedFacts();
  const before = row.status === 'unchanged' ? [] : factsOf(row.section, row.before);
  return (
    <li className="wrap-anywhere grid grid-cols-1 gap-1 px-3 py-2">
      <div className="flex flex-wrap items-center gap-2">
        <span className="font-medium">{row.name.slice(0, 200)}</span>
        <Badge tone={TONES[row.status]}>{t(`status.${row.status}`)}</Badge>
        {row.line && <span className="ml-auto text-muted text-xs">{t('line', { line: row.line })}</span>}
      </div>
      {row.problem ? (
        <p className="text-danger">{phrase(row.problem)}</p>
      ) : (
        <FactChanges before={before} after={factsOf(row.section, row.after)} />
      )}
      {row.notes.map((note) => (
        <p key={note} className="flex gap-1.5 text-warning text-xs">
          <TriangleAlert aria-hidden className="mt-0.5 size-3 shrink-0" />
          {phrase(note)}
        </p>
      ))}
    </li>
  );
}

/** The rows of an import, those that need a look first. */
export function PreviewList({ preview: { rows, counts, notes } }: { preview: Preview }) {
  const t = useTranslations('priceImport');
  const phrase = usePhrase();
  const [chosen, setChosen] = useState<RowStatus | 'all'>('all');
  const [limit, setLimit] = useState(ROWS_AT_A_TIME);
  const present = ROW_STATUSES.filter((status) => counts[status] > 0);
  const filter = present.find((status) => status === chosen) ?? 'all';
  const rank = (row: Row) => ROW_STATUSES.indexOf(row.status) * 2 + (row.notes.length > 0 ? 0 : 1);
  const listed = rows
    .map((row, index) => ({ row, index }))
    .filter(({ row }) => filter === 'all' || row.status === filter)
    .sort((a, b) => rank(a.row) - rank(b.row));
  if (rows.length === 0) return <Alert>{t('nothing')}</Alert>;

  return (
    <div className="grid grid-cols-1 gap-3">
      {notes.length > 0 && (
        <Alert>
          {notes.map((note) => (
            <p key={note}>{phrase(note)}</p>
          ))}
        </Alert>
      )}
      <Segmented
        label={t('show')}
        value={filter}
        onChange={setChosen}
        options={(['all', ...present] as const).map((value) => ({
          value,
          label: `${t(`status.${value}`)} ${value === 'all' ? rows.length : counts[value]}`,
        }))}
      />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it */}
      <ul tabIndex={0} aria-label={t('preview')} className="max-h-[38vh] divide-y overflow-y-auto rounded-lg border">
        {listed.slice(0, limit).map(({ row, index }) => (
          <PreviewRow key={index} row={row} />
        ))}
        {listed.length > limit && (
          <li className="p-1">
            <Button variant="ghost" size="sm" onClick={() => setLimit(limit * 3)}>
              {t('more', { count: listed.length - limit })}
            </Button>
          </li>
        )}
      </ul>
    </div>
  );
}
