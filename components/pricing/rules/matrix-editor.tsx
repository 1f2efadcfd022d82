'use client';

import { useTranslations } from 'next-intl';
import { type ClipboardEvent, useState } from 'react';
import { usePhrase } from '@/components/i18n/phrases';
import { Alert } from '@/components/ui/alert';
import { formatAmount } from '@/components/ui/money-format';
import { type Matrix, type MatrixCell, matrixToTiers, SOUNDS, withCell } from '@/lib/pricing/matrix';
import { RESOLUTIONS } from '@/lib/pricing/rule-config';
import type { JsonPath } from '@/lib/pricing/text/read-json';
import { readMatrix } from '@/lib/pricing/text/read-matrix';
import { readNumber } from '@/lib/pricing/text/read-number';
import { recordOf, recordsOf } from '../editing/document';
import { NumberAt, useDocument } from '../editing/document-fields';
import { useTextProblems } from '../editing/price-input';
import { useRateText } from '../rates';
import { moveInMatrix } from './matrix-keys';

const DEFAULT_FIELD = 'default_price_per_second';
const CELLS = RESOLUTIONS.flatMap((resolution) => SOUNDS.map((sound): MatrixCell => ({ resolution, sound })));

type Edit = { cell: MatrixCell | 'default'; price: unknown };

/** Where a cell's price is in the config, which the JSON editor may have written as `tiers` or as either `matrix`. */
function pathOf(config: Record<string, unknown>, { resolution, sound }: MatrixCell): JsonPath {
  const list = config.matrix === undefined ? 'tiers' : 'matrix';
  if (list === 'matrix' && !Array.isArray(config.matrix)) return [list, String(resolution), sound];
  const index = recordsOf(config[list]).findIndex(
    (tier) => tier.resolution === resolution && tier.has_audio === SOUNDS.indexOf(sound),
  );
  return [list, index, 'price_per_second'];
}

export function MatrixEditor() {
  const t = useTranslations('pricing.matrix');
  const phrase = usePhrase();
  const problems = useTextProblems();
  const { get, set, errorAt, currency = 'CNY' } = useDocument();
  const [pasted, setPasted] = useState<{ tone: 'success' | 'danger'; message: string }>();
  const config = recordOf(get([]));
  const fallback = config[DEFAULT_FIELD];
  const unit = `${currency} / ${useRateText().unit('video')}`;

  function apply(edits: Edit[]) {
    const { matrix: _replaced, ...next } = config;
    let matrix: Matrix<unknown> = {};
    for (const { cell, price } of [...CELLS.map((cell) => ({ cell, price: get(pathOf(config, cell)) })), ...edits]) {
      if (cell === 'default') next[DEFAULT_FIELD] = price ?? undefined;
      else matrix = withCell(matrix, cell, price ?? null);
    }
    set([], { ...next, tiers: matrixToTiers(matrix) });
    setPasted(undefined);
  }

  function paste(event: ClipboardEvent, start: MatrixCell) {
    const text = event.clipboardData.getData('text/plain');
    if (readNumber(text).ok && !text.trim().includes('\t')) return;
    event.preventDefault();
    const reading = readMatrix(text, start, currency);
    if (!reading.ok) {
      const reason = problems.atLine(reading.issue.line, problems.describe(reading.issue));
      return setPasted({ tone: 'danger', message: t('notPasted', { reason }) });
    }
    apply(reading.prices);
    setPasted({ tone: 'success', message: t('pasted', { count: reading.prices.length }) });
  }

  function cellInput(cell: MatrixCell) {
    const path = pathOf(config, cell);
    const fallsBack = typeof fallback === 'number';
    const emptyHint = fallsBack ? t('fallsBack', { price: formatAmount(fallback, currency) }) : t('refused');
    return (
      <NumberAt
        hideLabel
        path={path}
        label={`${cell.resolution}p ${t(cell.sound)}`}
        placeholder={fallsBack ? String(fallback) : '—'}
        hint={(get(path) ?? undefined) === undefined ? emptyHint : '\u00a0'}
        onChange={(price) => apply([{ cell, price }])}
        onKeyDown={moveInMatrix}
        onPaste={(event) => paste(event, cell)}
      />
    );
  }

  const tiersError = errorAt(['tiers']) ?? errorAt(['matrix']);
  return (
    <>
      <table aria-label={t('title')} className="w-full table-fixed [&_td]:py-0.5 [&_td]:pl-2 [&_td]:align-top">
        <thead>
          <tr>
            <td className="w-14" />
            {SOUNDS.map((sound) => (
              <th key={sound} scope="col" className="pb-1 pl-2 text-left font-medium">
                {t(sound)} <span className="whitespace-nowrap font-normal text-muted text-xs">{unit}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="[&_th]:pt-2 [&_th]:text-left [&_th]:align-top [&_th]:font-medium">
          {RESOLUTIONS.map((resolution) => (
            <tr key={resolution}>
              <th scope="row">{resolution}p</th>
              {SOUNDS.map((sound) => (
                <td key={sound}>{cellInput({ resolution, sound })}</td>
              ))}
            </tr>
          ))}
          <tr>
            <th scope="row">{t('default')}</th>
            <td colSpan={SOUNDS.length}>
              <NumberAt
                hideLabel
                path={[DEFAULT_FIELD]}
                label={t('defaultPrice')}
                hint={t('defaultHint')}
                trailing={unit}
                onKeyDown={moveInMatrix}
              />
            </td>
          </tr>
        </tbody>
      </table>
      {tiersError && <Alert tone="danger">{phrase(tiersError)}</Alert>}
      {pasted && <Alert tone={pasted.tone}>{pasted.message}</Alert>}
      <p className="text-muted text-xs">{t('keys')}</p>
    </>
  );
}
