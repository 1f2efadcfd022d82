'use client';

import { useTranslations } from 'next-intl';
import { amountText } from '@/components/receipts/receipt-view';
import { tryPriceCall } from '@/lib/pricing/compare';
import { SOUNDS } from '@/lib/pricing/matrix';
import { type VideoVariant, videoVariants } from '@/lib/pricing/rates';
import { RESOLUTIONS } from '@/lib/pricing/rule-config';
import type { PriceTerms } from '@/lib/pricing/terms';
import { RateTable, useRateText } from './rates';

const KLING_SECONDS = [5, 10, 15];
const SORA_SECONDS = [4, 8, 12];
const CELL = 'px-3 py-1.5 text-right tabular-nums';

type Variant = Omit<VideoVariant, 'row'>;

export const MATRIX_VARIANTS = RESOLUTIONS.flatMap((resolution) =>
  SOUNDS.map(
    (sound): Variant => ({
      option: `${resolution}p`,
      tags: [sound === 'audio' ? 'sound' : 'silent'],
      usage: { resolution, hasAudio: sound === 'audio' },
    }),
  ),
);

/** What a video costs by action, mode and duration, worked out by the code that charges. */
function VideoGrid({ terms }: { terms: PriceTerms }) {
  const t = useTranslations('pricing.grid');
  const text = useRateText();
  const scales = terms.price.kind === 'model_price' ? terms.price.scales : undefined;
  const durations = scales?.[0]?.actions.includes('create') ? SORA_SECONDS : KLING_SECONDS;
  const sections = scales?.map((row) => ({
    title: text.actions(row.actions),
    isPerCall: row.per === 'call',
    variants: videoVariants([row]),
  })) ?? [{ title: '', isPerCall: false, variants: MATRIX_VARIANTS }];

  function priceOf({ usage }: Variant, seconds: number): string {
    const receipt = tryPriceCall(terms, { ...usage, seconds });
    return receipt ? amountText(receipt.amount, terms.currency) : '—';
  }

  return (
    <div className="overflow-hidden rounded-lg border">
      <table aria-label={t('title')} className="wrap-anywhere w-full">
        <thead className="bg-subtle text-muted text-xs">
          <tr>
            <th scope="col" className="px-3 py-1.5 text-left font-medium">
              {t('corner', { currency: terms.currency })}
            </th>
            {durations.map((seconds) => (
              <th key={seconds} scope="col" className={`${CELL} font-medium`}>
                {t('seconds', { seconds })}
              </th>
            ))}
          </tr>
        </thead>
        {sections.map(({ title, isPerCall, variants }) => (
          <tbody key={title} className="border-t">
            {title && (
              <tr>
                <th scope="rowgroup" colSpan={durations.length + 1} className="px-3 pt-2 text-left font-medium">
                  {title}
                </th>
              </tr>
            )}
            {variants.map((variant) => (
              <tr key={text.variant(variant)}>
                <th scope="row" className="px-3 py-1.5 text-left font-normal text-muted">
                  {text.variant(variant) || t('any')}
                </th>
                {isPerCall ? (
                  <td colSpan={durations.length} className={CELL}>
                    {priceOf(variant, 0)} / {text.unit('call')}
                  </td>
                ) : (
                  durations.map((seconds) => (
                    <td key={seconds} className={CELL}>
                      {priceOf(variant, seconds)}
                    </td>
                  ))
                )}
              </tr>
            ))}
          </tbody>
        ))}
      </table>
    </div>
  );
}

/** Every price of a model: a grid for video, and a list of unit prices otherwise. */
export function PriceSheet({ terms }: { terms: PriceTerms }) {
  const { price } = terms;
  const isVideo = price.kind === 'video_matrix' || (price.kind === 'model_price' && price.scales);
  return isVideo ? <VideoGrid terms={terms} /> : <RateTable terms={terms} />;
}
